//! Offers the export of progress, in a browser that has not promised to keep it.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::{
    game::{
        play::{current::Current, notice::Notices},
        schedule::Screen,
        storage::{autosave::Autosave, records::SavedRecords},
        ui::{
            dialogs::file_dialog::Export,
            widgets::{canvas::Canvas, order::UiSet},
        },
    },
    platform::files,
    session::Records,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(UiSet::Cards).run_if(in_state(Screen::Title)));
}

fn draw(
    canvas: Res<Canvas>,
    records: Res<SavedRecords>,
    autosave: Res<Autosave>,
    current: Res<Current>,
    notices: Res<Notices>,
    mut exports: MessageWriter<Export>,
    mut is_answered: Local<bool>,
) {
    let has_progress = ***records != Records::default() || autosave.had_games || !current.is_untouched();
    // A notice has the same corner.
    let has_notice = notices.news.is_some() || notices.first_error().is_some() || !notices.warnings.is_empty();
    if *is_answered || !has_progress || has_notice || !files::may_be_cleared() {
        return;
    }
    let corner = if canvas.is_narrow { egui::Align2::CENTER_BOTTOM } else { egui::Align2::RIGHT_BOTTOM };
    canvas.card("export offer", corner, 270.0, |ui| {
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
