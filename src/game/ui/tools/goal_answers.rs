//! The foot of the Goal tab: the running search, and then its answers.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, FontId, TextFormat, text::LayoutJob};

use crate::{
    game::{
        assist::goal::{Answers, PlayAnswer},
        play::current::Current,
        scene::emphasis::PanelHover,
        ui::widgets::theme,
    },
    notation,
    puzzle::Puzzle,
    solve::Solution,
};

/// Of an answer that is written out, and at each end of a longer one. The timeline has the whole of the one that plays.
const TWISTS_SHOWN: usize = 24;
const ENDS_SHOWN: usize = 6;

#[derive(SystemParam)]
pub struct AnswerList<'w, 's> {
    answers: ResMut<'w, Answers>,
    plays: MessageWriter<'w, PlayAnswer>,
    current: Res<'w, Current>,
    hover: ResMut<'w, PanelHover>,
    was_searching: Local<'s, bool>,
}

impl AnswerList<'_, '_> {
    pub fn show(&mut self, ui: &mut egui::Ui) {
        let puzzle = self.current.puzzle();
        let is_searching = self.answers.progress().is_some();
        let shown = ui.scope(|ui| if is_searching { self.progress(ui) } else { self.results(ui, puzzle) });
        // Under a gallery they may begin out of sight.
        if std::mem::replace(&mut *self.was_searching, is_searching) != is_searching {
            ui.scroll_to_rect_animation(shown.response.rect, None, egui::style::ScrollAnimation::none());
        }
    }

    fn progress(&mut self, ui: &mut egui::Ui) {
        let Some(progress) = self.answers.progress() else { return };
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
            _ if self.answers.played.is_some() && self.current.history.ahead().is_empty() => {
                ui.colored_label(theme::GOOD, "The goal is reached. Drag to look round.")
            }
            _ => ui.weak("Choose an answer to play it."),
        };
        // Among the other pieces, a goal that is reached would be hard to see.
        self.hover.hidden.clone_from(&self.answers.outside);
        for (number, solution) in self.answers.found.iter().enumerate() {
            let is_played = self.answers.played == Some(number);
            let button =
                egui::Button::new((label(puzzle, solution, is_played), egui::Atom::grow())).wrap().selected(is_played);
            if ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0))).clicked() {
                self.plays.write(PlayAnswer(number));
            }
        }
    }
}

fn label(puzzle: Puzzle, solution: &Solution, is_played: bool) -> LayoutJob {
    let twists = solution.twists();
    let mut label = LayoutJob::default();
    let mut add = |text: &str, font, colour| label.append(text, 0.0, TextFormat::simple(font, colour));
    add(&notation::count(twists.len(), "twist"), FontId::proportional(theme::BODY_SIZE), theme::TEXT);
    if solution.is_optimal() {
        add("   none is shorter", FontId::proportional(12.5), if is_played { theme::TEXT } else { theme::GOOD });
    }
    // Long answers often begin alike.
    let text = if twists.len() > TWISTS_SHOWN {
        let ends = [&twists[..ENDS_SHOWN], &twists[twists.len() - ENDS_SHOWN..]];
        ends.map(|end| notation::format(puzzle, end)).join(" … ")
    } else {
        notation::format(puzzle, twists)
    };
    add(&format!("\n{text}"), FontId::monospace(12.5), theme::TEXT);
    label
}
