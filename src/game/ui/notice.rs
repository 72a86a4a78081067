//! Shows the news, and the latest error.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Layer, canvas::Canvas, theme};
use crate::game::notice::Notices;

const NEWS_SECONDS: f32 = 4.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Layer::Cards));
}

fn draw(canvas: Res<Canvas>, mut notices: ResMut<Notices>) {
    let Notices { news, errors } = &mut *notices;
    news.take_if(|(_, since)| since.elapsed().as_secs_f32() > NEWS_SECONDS);
    if news.is_none() && errors.is_empty() {
        return;
    }
    canvas.card("notice", egui::Align2::RIGHT_BOTTOM, if errors.is_empty() { 230.0 } else { 340.0 }, |ui| {
        news.iter().for_each(|(text, _)| _ = ui.label(text));
        if let Some(error) = errors.first() {
            ui.colored_label(theme::ERROR, error);
            if ui.button(if errors.len() > 1 { "Next" } else { "OK" }).clicked() {
                errors.remove(0);
            }
        }
    });
}
