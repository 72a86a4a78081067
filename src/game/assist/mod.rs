//! The solver, the hints and the Lab, each as async tasks.

pub mod choice;
pub mod hint;
mod job;
pub mod lab;
pub mod solver;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((solver::plugin, hint::plugin, lab::plugin));
}
