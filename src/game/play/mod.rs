//! The current session and what changes it: commands, the one road for twists, replay, macros and the clock.

pub mod clock;
pub mod command;
pub mod course;
pub mod current;
pub mod easel;
pub mod key_action;
pub mod macros;
pub mod notice;
pub mod paste;
pub mod replay;
pub mod scramble;
pub mod set_up;
pub mod settings;
pub mod splits;
pub mod twists;
pub mod win;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        settings::plugin,
        command::plugin,
        notice::plugin,
        current::plugin,
        twists::plugin,
        replay::plugin,
        easel::plugin,
        win::plugin,
        paste::plugin,
        macros::plugin,
        scramble::plugin,
        course::plugin,
        set_up::plugin,
        clock::plugin,
        splits::plugin,
    ));
}
