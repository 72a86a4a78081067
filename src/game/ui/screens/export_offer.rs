//! Offers the export of progress, in a browser that has not promised to keep it.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::{
    game::{
        schedule::Screen,
        storage::records::SavedRecords,
        ui::{
            dialogs::file_dialog::Export,
            widgets::{canvas::Canvas, order::UiSet},
        },
    },
    platform::files,
};

pub(super) fn plugin(app: &mut App) {
    let is_between_games = in_state(Screen::Title).or_else(in_state(Screen::Campaign));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards).run_if(is_between_games));
}

fn draw(
    canvas: Res<Canvas>,
    records: Res<SavedRecords>,
    mut exports: MessageWriter<Export>,
    mut is_answered: Local<bool>,
) {
    let has_progress = !records.levels.is_empty() || !records.drills.is_empty() || records.solves().next().is_some();
    if *is_answered || !has_progress || !files::may_be_cleared() {
        return;
    }
    canvas.card("export offer", egui::Align2::RIGHT_BOTTOM, 250.0, |ui| {
        ui.label("This browser may clear your progress if you stay away for a week.");
        ui.horizontal(|ui| {
            if ui.button("Export progress").clicked() {
                exports.write(Export::Progress);
                *is_answered = true;
            }
            *is_answered |= ui.button("Not now").clicked();
        });
    });
}
