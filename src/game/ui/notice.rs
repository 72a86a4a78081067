//! Shows the current notice.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Layer, canvas::Canvas, theme};
use crate::game::notice::Notices;

const NEWS_SECONDS: f32 = 4.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Layer::Cards));
}

fn draw(canvas: Res<Canvas>, mut notices: ResMut<Notices>) {
    let Some(notice) = &notices.0 else { return };
    let mut is_over = !notice.is_error && notice.since.elapsed().as_secs_f32() > NEWS_SECONDS;
    canvas.card("notice", egui::Align2::RIGHT_BOTTOM, if notice.is_error { 340.0 } else { 230.0 }, |ui| {
        ui.colored_label(if notice.is_error { theme::ERROR } else { theme::TEXT }, &notice.text);
        is_over |= notice.is_error && ui.button("OK").clicked();
    });
    if is_over {
        notices.0 = None;
        canvas.ctx.request_repaint();
    }
}
