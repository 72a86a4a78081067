//! The game: a Bevy plugin for each file.

mod animation;
mod assets;
mod autosave;
mod benchmark;
mod camera;
mod campaign;
mod command;
#[cfg(windows)]
mod console;
mod current;
mod drawing;
mod emphasis;
mod files;
mod filter;
mod grip;
mod hint;
mod input;
mod lab;
mod lookup;
mod macros;
mod notice;
mod pacing;
mod paste;
mod picking;
mod pieces;
mod projection;
mod quit;
mod records;
mod replay;
mod scramble;
mod settings;
mod signals;
mod solver;
mod spin;
mod storage;
#[cfg(test)]
mod tests;
mod triumph;
mod twists;
mod ui;
mod view;
mod window;
mod worker;

use bevy::prelude::*;
pub use window::play;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Screen {
    #[default]
    Loading,
    Title,
    Campaign,
    Lab,
    Playing,
}

/// The steps of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Step {
    Input,
    /// Commands become new games, jumps and twist messages.
    Command,
    Load,
    Jump,
    Record,
    /// The solver and the hints look at the new position.
    React,
    Animate,
    Project,
    Draw,
}

/// Everything that needs no window or graphics adapter.
fn logic(app: &mut App) {
    use Step::*;
    app.init_state::<Screen>();
    let steps = (Input, Command, Load, Jump, Record, React, Animate, Project, Draw).chain();
    app.configure_sets(Update, steps.run_if(not(in_state(Screen::Loading))));
    app.add_plugins((assets::plugin, settings::plugin, command::plugin, notice::plugin, input::plugin));
    app.add_plugins((
        current::plugin,
        twists::plugin,
        replay::plugin,
        solver::plugin,
        hint::plugin,
        triumph::plugin,
        files::plugin,
        paste::plugin,
        autosave::plugin,
        quit::plugin,
    ));
    app.add_plugins((
        campaign::plugin,
        filter::plugin,
        lab::plugin,
        lookup::plugin,
        macros::plugin,
        records::plugin,
        scramble::plugin,
    ));
    app.add_plugins((
        animation::plugin,
        pieces::plugin,
        view::plugin,
        camera::plugin,
        projection::plugin,
        emphasis::plugin,
    ));
}
