//! The panel at the right, with a tab for each tool.

mod coach;
mod filter;
mod filter_rule;
mod filter_sequences;
mod goal;
mod goal_answers;
mod macros;
mod net;
mod painting;
mod panel;
mod review;
mod review_plot;
mod sequence_editor;
mod settings;
mod solver;
mod times;
mod times_plot;
mod timing;
mod view_presets;

use bevy::prelude::*;
pub use panel::{Tab, Tools};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Tools>().add_plugins((
        coach::plugin,
        filter::plugin,
        goal::plugin,
        macros::plugin,
        net::plugin,
        painting::plugin,
        review::plugin,
        settings::plugin,
        solver::plugin,
        times::plugin,
    ));
}
