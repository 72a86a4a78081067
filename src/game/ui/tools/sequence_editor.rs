//! Editing a filter sequence of the player's own.

use bevy::prelude::default;
use bevy_egui::egui::{self, RichText, TextEdit};

use super::filter_rule;
use crate::{
    coach::methods_of,
    game::{
        scene::paint::Paint,
        ui::widgets::{
            controls::{choice_buttons, delete_button},
            fonts::{icon, icons},
            theme,
        },
    },
    puzzle::Puzzle,
    session::{FilterSequence, FilterStep, Rule, Until},
};

pub(super) struct Draft {
    pub puzzle: Puzzle,
    /// The kept sequence that it would replace.
    pub original: Option<FilterSequence>,
    pub sequence: FilterSequence,
    /// The step that is unfolded, and its rule that is.
    step: usize,
    rule: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Keep,
    Discard,
    Delete,
}

impl Draft {
    pub fn new(puzzle: Puzzle) -> Self {
        Self::copy_of(
            puzzle,
            FilterSequence { name: "sequence".into(), puzzle: puzzle.to_string(), steps: vec![new_step(1)] },
        )
    }

    pub fn copy_of(puzzle: Puzzle, sequence: FilterSequence) -> Self {
        let sequence = FilterSequence { name: format!("My {}", sequence.name), ..sequence };
        Self { original: None, ..Self::of(puzzle, sequence) }
    }

    pub fn of(puzzle: Puzzle, sequence: FilterSequence) -> Self {
        Self { puzzle, original: Some(sequence.clone()), sequence, step: 0, rule: 0 }
    }

    pub fn open_step(&self) -> Option<&FilterStep> {
        self.sequence.steps.get(self.step)
    }

    pub fn show(&mut self, ui: &mut egui::Ui, paint: &Paint) -> Option<Outcome> {
        ui.heading("Your filter sequence");
        ui.add(
            TextEdit::singleline(&mut self.sequence.name).hint_text("The sequence's name").desired_width(f32::INFINITY),
        );
        let outcome = ui.horizontal(|ui| self.closing_buttons(ui)).inner;
        ui.separator();
        ui.label("Steps");
        let numbers = (0..self.sequence.steps.len()).map(|index| (Some(index), format!("{}", index + 1)));
        if let Some(clicked) = choice_buttons(ui, Some(&Some(self.step)), numbers.chain([(None, "Add a step".into())]))
        {
            self.step = clicked.unwrap_or_else(|| {
                self.sequence.steps.push(new_step(self.sequence.steps.len() + 1));
                self.sequence.steps.len() - 1
            });
            self.rule = 0;
        }
        if self.open_step().is_some() {
            ui.horizontal(|ui| self.step_row(ui));
            self.until(ui);
            self.rules(ui, paint);
        }
        outcome
    }

    fn closing_buttons(&self, ui: &mut egui::Ui) -> Option<Outcome> {
        let is_whole = !self.sequence.name.trim().is_empty() && !self.sequence.steps.is_empty();
        let keep =
            ui.add_enabled(is_whole, theme::primary("Keep")).on_disabled_hover_text("It needs a name and a step.");
        let clicks = [
            (keep.clicked(), Outcome::Keep),
            (ui.button("Cancel").clicked(), Outcome::Discard),
            (self.original.is_some() && delete_button(ui, "Delete the whole sequence"), Outcome::Delete),
        ];
        clicks.into_iter().find_map(|(is_clicked, outcome)| is_clicked.then_some(outcome))
    }

    fn step_row(&mut self, ui: &mut egui::Ui) {
        let steps = &mut self.sequence.steps;
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding.x = 6.0;
        let name = TextEdit::singleline(&mut steps[self.step].name).hint_text("The step's name");
        ui.add(name.desired_width(ui.available_width() - 104.0));
        let moves = [
            (icons::ARROW_LEFT, "Make it earlier", self.step.checked_sub(1)),
            (icons::ARROW_RIGHT, "Make it later", Some(self.step + 1).filter(|&later| later < steps.len())),
        ];
        for (glyph, tip, place) in moves {
            if ui.add_enabled(place.is_some(), egui::Button::new(icon(glyph))).on_hover_text(tip).clicked()
                && let Some(place) = place
            {
                steps.swap(self.step, place);
                self.step = place;
            }
        }
        if ui.add_enabled_ui(steps.len() > 1, |ui| delete_button(ui, "Delete this step")).inner {
            steps.remove(self.step);
            self.step = self.step.min(steps.len() - 1);
        }
    }

    fn until(&mut self, ui: &mut egui::Ui) {
        let until = &mut self.sequence.steps[self.step].until;
        let stages = methods_of(self.puzzle)
            .flat_map(|method| method.stages.iter().map(|stage| Until::Stage(method.name, stage.name.into())));
        ui.horizontal(|ui| {
            ui.label("Until");
            let list = egui::ComboBox::from_id_salt("until")
                .width(ui.available_width())
                .truncate()
                .selected_text(in_words(until));
            list.height(400.0).show_ui(ui, |ui| {
                for choice in [Until::Solved, Until::Key].into_iter().chain(stages) {
                    let text = in_words(&choice);
                    ui.selectable_value(until, choice, text);
                }
            });
        });
    }

    fn rules(&mut self, ui: &mut egui::Ui, paint: &Paint) {
        let rules = &mut self.sequence.steps[self.step].shows.0;
        if rules.is_empty() {
            rules.push(Rule::default());
        }
        ui.label(RichText::new("The step shows the pieces that any of its rules chooses.").small().weak());
        let numbers = (0..rules.len()).map(|index| (Some(index), format!("Rule {}", index + 1)));
        if let Some(clicked) = choice_buttons(ui, Some(&Some(self.rule)), numbers.chain([(None, "Add a rule".into())]))
        {
            self.rule = clicked.unwrap_or_else(|| {
                rules.push(Rule::default());
                rules.len() - 1
            });
        }
        self.rule = self.rule.min(rules.len() - 1);
        filter_rule::edit(ui, &mut rules[self.rule], self.puzzle, paint);
        if rules.len() > 1 && ui.button("Remove this rule").clicked() {
            rules.remove(self.rule);
        }
    }
}

fn new_step(number: usize) -> FilterStep {
    FilterStep { name: format!("Step {number}"), ..default() }
}

fn in_words(until: &Until) -> String {
    match until {
        Until::Solved => "its pieces are solved".into(),
        Until::Key => "you press the key".into(),
        Until::Stage(method, stage) => format!("{}: {stage} is done", method.title()),
    }
}
