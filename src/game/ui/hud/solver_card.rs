//! The card that follows a running solver.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use crate::{
    game::{
        assist::solver::Solving,
        play::{command::Command, current::Current},
        ui::widgets::{
            canvas::Canvas,
            controls::Controls,
            fonts,
            order::{UiSet, draw_in_play},
            theme,
        },
    },
    notation,
    solve::tables_for,
};

pub(super) fn plugin(app: &mut App) {
    draw_in_play(app, UiSet::Cards, (draw, table_note));
}

fn draw(mut canvas: ResMut<Canvas>, solving: Res<Solving>, mut controls: Controls) {
    let Some(progress) = solving.0.as_ref().map(|job| job.monitor().progress()) else { return };
    canvas.task_card("solver", |ui| {
        let best = progress.best_length.map_or("Searching…".into(), |length| notation::count(length, "twist"));
        ui.label(RichText::new(best).font(fonts::strong(24.0)).color(theme::ACCENT));
        ui.weak(if progress.best_length.is_some() { "The best solution so far" } else { "No solution yet" });
        ui.horizontal(|ui| {
            controls.add(ui, progress.best_length.is_some(), theme::primary("Use this one"), Command::Accept);
            controls.button(ui, "Cancel", Command::Cancel);
        });
        ui.add(egui::ProgressBar::new(progress.fraction).desired_height(6.0));
        ui.small(&progress.activity);
    });
}

fn table_note(canvas: Res<Canvas>, current: Res<Current>) {
    let text = match tables_for(current.puzzle()).progress() {
        Some(fraction) => format!("Preparing tables for shorter solutions: {:.0}%", 100.0 * fraction),
        None => tables_for(current.puzzle()).troubles().map(|trouble| format!("Note: {trouble}\n")).collect(),
    };
    let corner = canvas.free.right_bottom() + egui::vec2(-14.0, -6.0);
    let font = egui::FontId::proportional(12.5);
    canvas.painter().text(corner, egui::Align2::RIGHT_BOTTOM, text.trim_end(), font, theme::QUIET);
}
