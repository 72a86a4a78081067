//! The bars, cards and marks around a game in progress.

mod bar;
mod captions;
mod celebration;
mod column;
mod flat_view;
mod game_menu;
mod hint_card;
mod hint_parts;
mod instruction;
mod key_editor;
mod key_faces;
mod keyboard;
mod lesson;
mod lesson_notation;
mod lesson_steps;
mod link_card;
mod macro_bar;
mod overlay;
mod resume_card;
mod review_link;
mod signposts;
mod solver_card;
mod stage_counter;
mod timeline;
mod timer_card;
mod touch_bar;
mod track;
mod twist_field;
mod twist_list;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        bar::plugin,
        timeline::plugin,
        overlay::plugin,
        captions::plugin,
        column::plugin,
        lesson::plugin,
        resume_card::plugin,
        flat_view::plugin,
        hint_card::plugin,
        macro_bar::plugin,
        signposts::plugin,
        stage_counter::plugin,
        solver_card::plugin,
        celebration::plugin,
    ));
    app.add_plugins((touch_bar::plugin, link_card::plugin, keyboard::plugin, timer_card::plugin));
}
