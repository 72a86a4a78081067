//! Choosing a filter sequence and stepping through it, in the Filter tab.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui::{self, RichText};

use super::sequence_editor::{Draft, Outcome};
use crate::{
    game::{
        input::Keymap,
        play::{command::Command, current::Current, settings::Settings},
        scene::{
            emphasis::PanelHover,
            filter::Hidden,
            filter_steps::{FilterSteps, Stepping, built_in},
            paint::Paint,
        },
        ui::widgets::{controls::choice_buttons, stickers::swatches, theme},
    },
    session::FilterSequence,
};

#[derive(SystemParam)]
pub(super) struct Sequences<'w, 's> {
    current: Res<'w, Current>,
    paint: Res<'w, Paint>,
    keymap: Res<'w, Keymap>,
    settings: ResMut<'w, Settings>,
    steps: ResMut<'w, FilterSteps>,
    preview: ResMut<'w, PanelHover>,
    /// It outlasts a visit to another puzzle or tab.
    draft: Local<'s, Option<Draft>>,
}

impl Sequences<'_, '_> {
    /// Returns whether the player has stopped the sequence.
    pub fn show(&mut self, ui: &mut egui::Ui) -> bool {
        if self.is_editing() {
            return self.edit(ui);
        }
        let is_stopped = ui.collapsing("Filter sequences", |ui| self.choose(ui)).body_returned;
        ui.separator();
        is_stopped == Some(true)
    }

    pub fn is_editing(&self) -> bool {
        self.draft.as_ref().is_some_and(|draft| draft.puzzle == self.current.puzzle())
    }

    pub fn stop(&mut self) {
        self.steps.0 = None;
    }

    fn start(&mut self, sequence: FilterSequence) {
        self.steps.0 = Some(Stepping::new(sequence, &self.current));
    }

    fn choose(&mut self, ui: &mut egui::Ui) -> bool {
        let puzzle = self.current.puzzle();
        let built_in = built_in(puzzle, &self.settings);
        let own = self.settings.filter_sequences.iter().filter(|sequence| sequence.puzzle == puzzle.to_string());
        let in_use = self.steps.0.as_ref().map(|stepping| stepping.sequence.clone());
        let choices = built_in.iter().chain(own).map(|sequence| (sequence, &sequence.name));
        match choice_buttons(ui, in_use.as_ref().as_ref(), choices).cloned() {
            Some(clicked) if Some(&clicked) == in_use.as_ref() => return true,
            Some(clicked) => self.start(clicked),
            None => {}
        }
        let Some(in_use) = in_use else {
            ui.label(RichText::new("A sequence shows the pieces of one stage after another.").small().weak());
            if ui.button("Make your own").clicked() {
                *self.draft = Some(Draft::new(puzzle));
            }
            return false;
        };
        let place = built_in.iter().position(|sequence| *sequence == in_use);
        let has_first_colour = in_use.has_first_colour();
        let row = ui.horizontal(|ui| {
            let is_stopped = ui.button("Stop").clicked();
            if ui.button(if place.is_some() { "Edit a copy" } else { "Edit or delete" }).clicked() {
                *self.draft =
                    Some(if place.is_some() { Draft::copy_of(puzzle, in_use) } else { Draft::of(puzzle, in_use) });
            }
            if ui.button("New").clicked() {
                *self.draft = Some(Draft::new(puzzle));
            }
            is_stopped
        });
        if let Some(place) = place.filter(|_| has_first_colour) {
            self.first_colour(ui, place);
        }
        self.list_steps(ui);
        row.inner
    }

    fn list_steps(&mut self, ui: &mut egui::Ui) {
        let Some(stepping) = &mut self.steps.0 else { return };
        let mut clicked = None;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (number, step) in stepping.sequence.steps.iter().enumerate() {
                let row = theme::flat(format!("{}. {}", number + 1, step.name), number == stepping.number());
                if ui.add(row.truncate()).clicked() {
                    clicked = Some(number);
                }
            }
        });
        if let Some(number) = clicked {
            stepping.go_to(number, &self.current);
        }
        let keys = self.keymap.shortcut(Command::NextFilter).zip(self.keymap.shortcut(Command::PreviousFilter));
        let keys = keys.map_or(String::new(), |(next, previous)| format!(" {next} and {previous} step by hand."));
        ui.label(RichText::new(format!("Finishing a step brings the next.{keys}")).small().weak());
    }

    /// For the built-in sequence at this `place`.
    fn first_colour(&mut self, ui: &mut egui::Ui, place: usize) {
        let puzzle = self.current.puzzle();
        let chosen = self.settings.first_colour_on(puzzle);
        ui.label("Begin with this colour");
        if let Some(colour) = swatches(ui, puzzle, &self.paint, |colour| colour == chosen) {
            self.settings.first_colour = Some(colour);
            self.start(built_in(puzzle, &self.settings).swap_remove(place));
        }
    }

    /// Returns whether the player has deleted it.
    fn edit(&mut self, ui: &mut egui::Ui) -> bool {
        let Some(draft) = &mut *self.draft else { return false };
        let outcome = draft.show(ui, &self.paint);
        if !self.current.is_blind() {
            self.preview.hidden = draft
                .open_step()
                .map(|step| Hidden::outside(&step.shows, self.current.state()).with_unknown(&self.current));
        }
        let Some(Draft { original, sequence, .. }) = self.draft.take_if(|_| outcome.is_some()) else { return false };
        if outcome != Some(Outcome::Discard) {
            self.settings.filter_sequences.retain(|known| Some(known) != original.as_ref() && *known != sequence);
        }
        if outcome == Some(Outcome::Keep) {
            self.settings.filter_sequences.push(sequence.clone());
            self.start(sequence);
        }
        outcome == Some(Outcome::Delete)
    }
}
