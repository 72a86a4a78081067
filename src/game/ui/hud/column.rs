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

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Column, reserve);
}

fn reserve(
    mut canvas: ResMut<Canvas>,
    current: Res<Current>,
    hints: Res<Hints>,
    solving: Res<Solving>,
    celebration: Res<Celebration>,
    tools: Res<Tools>,
) {
    let before = canvas.free;
    let has_card = solving.0.is_some() || matches!(*celebration, Celebration::Showing(_));
    let is_crowded = has_card && before.width() - before.height() < ROOM_FOR_A_CARD;
    if current.level.is_none() && hints.depth() == HintDepth::Closed && !is_crowded {
        return;
    }
    if !canvas.is_narrow {
        let width = (0.28 * canvas.ctx.viewport_rect().width()).clamp(316.0, 400.0);
        canvas.dock(egui::Panel::left("column").exact_size(width).frame(theme::bar()), |_| {});
        canvas.column = Some(before.with_max_x(canvas.free.left() - 1.0));
    } else if !tools.is_open || has_card || hints.depth() != HintDepth::Closed {
        let has_lesson = current.level.is_some() && !tools.is_open;
        let height = height_below(before.height(), canvas.last_card_height, has_lesson);
        canvas.dock(egui::Panel::bottom("low column").exact_size(height).frame(theme::bar()), |_| {});
        canvas.column = Some(before.with_min_y(canvas.free.bottom() + 1.0));
    }
}

/// Under the puzzle, of the `free` height. It grows for a tall card, so that a level's task stays on show above that.
fn height_below(free: f32, card: f32, has_lesson: bool) -> f32 {
    const TASK_HEIGHT: f32 = 64.0;
    let wanted = if has_lesson { (card + TASK_HEIGHT).max(0.42 * free) } else { card };
    wanted.clamp(60.0, (0.5 * free).max(60.0)).round()
}
