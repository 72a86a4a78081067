//! The solver, goals, hints, drills, reviews and the Lab, each as async tasks, and the aim and forecast of the macro in hand.

pub mod better_way;
pub mod choice;
pub mod drill;
pub mod forecast;
pub mod goal;
pub mod hint;
mod hint_marks;
pub mod in_hand;
mod job;
pub mod lab;
pub mod review;
pub mod solver;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        solver::plugin,
        goal::plugin,
        hint::plugin,
        hint_marks::plugin,
        in_hand::plugin,
        forecast::plugin,
        drill::plugin,
        lab::plugin,
        review::plugin,
        better_way::plugin,
    ));
}
