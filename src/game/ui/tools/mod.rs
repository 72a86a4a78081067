//! The panel at the right, with a tab for each tool.

mod coach;
mod filter;
mod goal;
mod goal_answers;
mod macros;
mod net;
mod painting;
mod panel;
mod settings;
mod solver;
mod times;

use bevy::prelude::*;
pub use panel::{Tab, Tools};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Tools>().add_plugins((
        coach::plugin,
        filter::plugin,
        goal::plugin,
        macros::plugin,
        net::plugin,
        settings::plugin,
        solver::plugin,
        times::plugin,
    ));
}
