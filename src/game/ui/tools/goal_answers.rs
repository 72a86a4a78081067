//! The foot of the Goal tab: the running search, and then its answers.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, FontId, TextFormat, text::LayoutJob};

use crate::{
    game::{
        assist::goal::{Answers, PlayAnswer},
        ui::widgets::theme,
    },
    notation,
    puzzle::Puzzle,
    solve::Solution,
};

/// Of each answer. The timeline has the whole of the one that plays.
const TWISTS_SHOWN: usize = 22;

#[derive(SystemParam)]
pub struct AnswerList<'w, 's> {
    answers: ResMut<'w, Answers>,
    plays: MessageWriter<'w, PlayAnswer>,
    was_searching: Local<'s, bool>,
}

impl AnswerList<'_, '_> {
    pub fn show(&mut self, ui: &mut egui::Ui, puzzle: Puzzle) {
        let is_searching = self.answers.search().is_some();
        let shown = ui.scope(|ui| if is_searching { self.progress(ui) } else { self.results(ui, puzzle) });
        // Under a gallery they may begin out of sight.
        if std::mem::replace(&mut *self.was_searching, is_searching) != is_searching {
            ui.scroll_to_rect_animation(shown.response.rect, None, egui::style::ScrollAnimation::none());
        }
    }

    fn progress(&mut self, ui: &mut egui::Ui) {
        let Some(progress) = self.answers.search().map(|job| job.monitor().progress()) else { return };
        ui.add(egui::ProgressBar::new(progress.fraction).desired_height(6.0));
        ui.horizontal(|ui| {
            let best = progress.best_length.map(|length| format!("Best so far: {}", notation::count(length, "twist")));
            ui.label(best.unwrap_or("Searching…".into()));
            if ui.button("Stop").clicked() {
                self.answers.stop();
            }
        });
    }

    fn results(&mut self, ui: &mut egui::Ui, puzzle: Puzzle) {
        if let Some(failure) = &self.answers.failure {
            ui.colored_label(theme::ERROR, failure);
        }
        match &self.answers.found[..] {
            [] => return,
            [only] if only.twists().is_empty() => {
                ui.colored_label(theme::GOOD, "The goal is met already.");
                return;
            }
            _ => ui.weak("Choose an answer to play it."),
        };
        for (number, solution) in self.answers.found.iter().enumerate() {
            let button = egui::Button::new((label(puzzle, solution), egui::Atom::grow())).wrap();
            let button = button.selected(self.answers.played == Some(number));
            if ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0))).clicked() {
                self.plays.write(PlayAnswer(number));
            }
        }
    }
}

fn label(puzzle: Puzzle, solution: &Solution) -> LayoutJob {
    let twists = solution.twists();
    let mut label = LayoutJob::default();
    let mut add = |text: &str, font, colour| label.append(text, 0.0, TextFormat::simple(font, colour));
    add(&notation::count(twists.len(), "twist"), FontId::proportional(theme::BODY_SIZE), theme::TEXT);
    if solution.is_optimal() {
        add("   none is shorter", FontId::proportional(12.5), theme::GOOD);
    }
    let text = notation::format(puzzle, &twists[..twists.len().min(TWISTS_SHOWN)]);
    let more = if twists.len() > TWISTS_SHOWN { " …" } else { "" };
    add(&format!("\n{text}{more}"), FontId::monospace(12.5), theme::TEXT);
    label
}
