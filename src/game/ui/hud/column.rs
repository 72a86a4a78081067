//! The column for a level's lesson, and for cards that would cover the puzzle: at the left, or on a narrow screen below.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::{
    assist::{
        hint::{HintDepth, Hints},
        solver::Solving,
    },
    play::current::Current,
    scene::celebration::Celebration,
    ui::tools::Tools,
    ui::widgets::{
        canvas::Canvas,
        order::{UiSet, draw_in_play},
        theme,
    },
};

/// Beside a puzzle that has this much more width than height, a card fits in the corner.
const ROOM_FOR_A_CARD: f32 = 400.0;
/// Under the puzzle: for a level's title and two lines of its task, and of the free height for its whole lesson.
const TASK_HEIGHT: f32 = 94.0;
const LESSON_SHARE: f32 = 0.48;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LessonFold>();
    draw_in_play(app, UiSet::Column, reserve);
}

/// On a narrow screen, the player can fold a lesson away, to give the puzzle its room.
#[derive(Resource, Default)]
pub struct LessonFold {
    pub is_folded: bool,
}

fn reserve(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    hints: Res<Hints>,
    solving: Res<Solving>,
    celebration: Res<Celebration>,
    fold: Res<LessonFold>,
    mut tools: ResMut<Tools>,
    mut had_card: Local<bool>,
) {
    let before = canvas.free;
    let has_hint = hints.depth() != HintDepth::Closed;
    let has_card = solving.0.is_some() || matches!(*celebration, Celebration::Showing(_));
    let is_card_new = !std::mem::replace(&mut *had_card, has_card || has_hint) && *had_card;
    let is_crowded = has_card && before.width() - before.height() < ROOM_FOR_A_CARD;
    if current.level.is_none() && !has_hint && !is_crowded {
        return;
    }
    if !canvas.is_narrow {
        let width = (0.28 * canvas.ctx.viewport_rect().width()).clamp(316.0, 400.0);
        canvas.dock(egui::Panel::left("column").exact_size(width).frame(theme::bar()), |_| {});
        canvas.column = Some(before.with_max_x(canvas.free.left() - 1.0));
    } else if tools.is_open {
        // There is room for one of the two, and the later has it.
        canvas.is_column_taken = true;
        tools.is_open = !is_card_new;
    } else {
        let height = match &current.level {
            None => canvas.last_card_height,
            Some(_) if fold.is_folded => canvas.last_card_height + TASK_HEIGHT,
            Some(_) => (canvas.last_card_height + TASK_HEIGHT).max(LESSON_SHARE * before.height()),
        };
        let height = height.max(TASK_HEIGHT).min(before.height() / 2.0).round();
        canvas.dock(egui::Panel::bottom("low column").exact_size(height).frame(theme::bar()), |_| {});
        canvas.column = Some(before.with_min_y(canvas.free.bottom() + 1.0));
    }
}
