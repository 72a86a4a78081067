//! Ending the game, by the window's close button or by Quit. Whatever is unsaved is written as the world is dropped.

use bevy::{
    prelude::*,
    window::{RequestRedraw, WindowCloseRequested},
};

use crate::game::{play::command::Command, storage::autosave::Autosave};

/// A key that came just before the request takes two frames to become a recorded twist, and a win one more.
const LAST_FRAMES: u8 = 3;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, quit);
}

fn quit(
    mut closes: MessageReader<WindowCloseRequested>,
    mut commands: MessageReader<Command>,
    mut autosave: ResMut<Autosave>,
    mut exits: MessageWriter<AppExit>,
    mut redraws: MessageWriter<RequestRedraw>,
    mut frames_left: Local<Option<u8>>,
) {
    let is_closing = closes.read().count() > 0;
    if Command::Quit.is_among(&mut commands) || is_closing {
        frames_left.get_or_insert(LAST_FRAMES);
    }
    match &mut *frames_left {
        None => {}
        Some(0) => {
            // Now, because a small file that waits for its lock may be dropped first.
            autosave.save();
            exits.write(AppExit::Success);
        }
        Some(frames) => {
            *frames -= 1;
            redraws.write(RequestRedraw);
        }
    }
}
