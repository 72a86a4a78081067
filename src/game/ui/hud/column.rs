//! The column at the left, for a level's lesson and for cards that would cover the puzzle.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::{
    assist::{
        hint::{HintDepth, Hints},
        solver::Solving,
    },
    play::current::Current,
    scene::celebration::Celebration,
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
) {
    let before = canvas.free;
    let has_card = solving.0.is_some() || matches!(*celebration, Celebration::Showing(_));
    let is_crowded = has_card && before.width() - before.height() < ROOM_FOR_A_CARD;
    if current.level.is_some() || hints.depth() != HintDepth::Closed || is_crowded {
        let width = (0.28 * canvas.ctx.viewport_rect().width()).clamp(316.0, 400.0);
        canvas.dock(egui::Panel::left("column").exact_size(width).frame(theme::bar()), |_| {});
        canvas.column = Some(before.with_max_x(canvas.free.left() - 1.0));
    }
}
