//! How solves are timed: the inspection, the live splits and the blindfold.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, RichText};

use super::coach::choose_method;
use crate::{
    coach::methods_of,
    game::{
        play::{clock::take_off_blindfold, current::Current, notice::Notices, settings::Settings},
        ui::widgets::controls::number_field,
    },
};

/// As in competitions.
const USUAL_INSPECTION_SECONDS: u16 = 15;

#[derive(SystemParam)]
pub(super) struct Timing<'w> {
    pub current: ResMut<'w, Current>,
    settings: ResMut<'w, Settings>,
    notices: ResMut<'w, Notices>,
}

impl Timing<'_> {
    pub fn show(&mut self, ui: &mut egui::Ui, is_narrow: bool) {
        let mut settings = self.settings.clone();
        ui.collapsing("Inspection, splits and blindfold", |ui| {
            ui.add_enabled_ui(!settings.blindfold, |ui| {
                ui.horizontal(|ui| inspection(ui, &mut settings.inspection_seconds))
            });
            ui.checkbox(&mut settings.blindfold, "Blindfold")
                .on_hover_text("Your first twist hides the colours. The time to memorise counts.");
            ui.label(RichText::new("These two begin with the next full scramble.").small().weak());
            ui.checkbox(&mut settings.shows_splits, "Live splits")
                .on_hover_text("The time of each stage, as you finish it.");
            let puzzle = self.current.puzzle();
            if settings.shows_splits && methods_of(puzzle).next().is_some() {
                settings.method = choose_method(ui, puzzle, settings.method).unwrap_or(settings.method);
                ui.label(
                    RichText::new("Splits go by the coach's method. With Shortest, they go by blocks.").small().weak(),
                );
            }
        });
        self.settings.set_if_neq(settings);
        // Elsewhere its card has this button.
        if is_narrow && self.current.is_blind() && ui.button("Take the blindfold off").clicked() {
            take_off_blindfold(&mut self.current, &mut self.notices);
        }
    }
}

fn inspection(ui: &mut egui::Ui, seconds: &mut u16) {
    let mut is_on = *seconds > 0;
    if ui
        .checkbox(&mut is_on, "Inspection")
        .on_hover_text("Time to look, after which the clock starts by itself.")
        .changed()
    {
        *seconds = if is_on { USUAL_INSPECTION_SECONDS } else { 0 };
    }
    if is_on {
        number_field(ui, egui::DragValue::new(seconds).range(1..=u16::MAX).speed(0.2).suffix(" s"));
    }
}
