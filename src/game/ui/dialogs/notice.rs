//! Shows the news, and the latest error.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::{
    play::notice::Notices,
    ui::widgets::{canvas::Canvas, order::UiSet, prose, theme},
};

const NEWS_SECONDS: f32 = 4.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards));
}

fn draw(canvas: Res<Canvas>, mut notices: ResMut<Notices>) {
    let Notices { news, errors, troubles, warnings, .. } = &mut *notices;
    if news.as_ref().is_some_and(|(_, since)| since.elapsed().as_secs_f32() > NEWS_SECONDS) {
        *news = None;
    }
    let has_more = errors.len() + troubles.len() > 1;
    let errors = if errors.is_empty() { troubles } else { errors };
    let is_only_news = errors.is_empty() && warnings.is_empty();
    if news.is_none() && is_only_news {
        return;
    }
    canvas.card("notice", egui::Align2::RIGHT_BOTTOM, if is_only_news { 230.0 } else { 340.0 }, |ui| {
        if let Some((text, _)) = news {
            prose::label(ui, text, theme::TEXT);
        }
        if let Some(error) = errors.first() {
            ui.colored_label(theme::ERROR, error);
            if ui.button(if has_more { "Next" } else { "OK" }).clicked() {
                errors.remove(0);
            }
        } else if !warnings.is_empty() {
            for warning in warnings.iter() {
                ui.label(warning);
            }
            if ui.button("OK").clicked() {
                warnings.clear();
            }
        }
    });
}
