//! The bars, cards and marks around a game in progress.

mod bar;
mod celebration;
mod flat_view;
mod game_menu;
mod hint_card;
mod lesson;
mod overlay;
mod solver_card;
mod timeline;
mod twist_field;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        bar::plugin,
        timeline::plugin,
        overlay::plugin,
        lesson::plugin,
        flat_view::plugin,
        hint_card::plugin,
        solver_card::plugin,
        celebration::plugin,
    ));
}
