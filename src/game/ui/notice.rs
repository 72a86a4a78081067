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
    let Notices { news, errors, warnings } = &mut *notices;
    news.take_if(|(_, since)| since.elapsed().as_secs_f32() > NEWS_SECONDS);
    let is_only_news = errors.is_empty() && warnings.is_empty();
    if news.is_none() && is_only_news {
        return;
    }
    canvas.card("notice", egui::Align2::RIGHT_BOTTOM, if is_only_news { 230.0 } else { 340.0 }, |ui| {
        news.iter().for_each(|(text, _)| _ = ui.label(text));
        if let Some(error) = errors.first() {
            ui.colored_label(theme::ERROR, error);
            if ui.button(if errors.len() > 1 { "Next" } else { "OK" }).clicked() {
                errors.remove(0);
            }
        } else if !warnings.is_empty() {
            warnings.iter().for_each(|warning| _ = ui.label(warning));
            if ui.button("OK").clicked() {
                warnings.clear();
            }
        }
    });
}
