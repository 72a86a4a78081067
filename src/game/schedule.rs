//! The screens, and the steps of a frame.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    use FrameSet::*;

    app.init_state::<Screen>();
    let steps = (Input, Command, Load, Jump, Record, React, Animate, Project, Draw).chain();
    app.configure_sets(Update, steps.run_if(not(in_state(Screen::Loading))));
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Deserialize)]
pub enum Screen {
    #[default]
    Loading,
    Title,
    Campaign,
    Drills,
    Lab,
    Playing,
}

/// The steps of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FrameSet {
    /// Window events become commands and twist messages.
    Input,
    /// Commands become new games, jumps and more twist messages.
    Command,
    /// Another game takes the place of the current one, or the timeline moves.
    Load,
    /// Whatever was meant for the old position is dropped.
    Jump,
    /// The session takes the twist messages.
    Record,
    /// The solver and the hints look at the new position.
    React,
    /// The pieces and the camera move.
    Animate,
    /// The stickers become boxes in 3D.
    Project,
    /// The boxes become the mesh.
    Draw,
}
