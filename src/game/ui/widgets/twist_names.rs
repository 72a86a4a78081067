//! The names of twists, for what is drawn on every frame.

use std::collections::HashMap;

use bevy_egui::egui::{self, Color32, text::LayoutJob};

use super::fonts;
use crate::{
    notation,
    puzzle::{Puzzle, Twist},
};

/// Naming a twist takes a search, which is too slow to repeat.
#[derive(Default)]
pub struct TwistNames(HashMap<(Puzzle, Twist), String>);

impl TwistNames {
    pub fn of(&mut self, puzzle: Puzzle, twist: Twist) -> &str {
        self.0.entry((puzzle, twist)).or_insert_with(|| notation::name(puzzle, twist))
    }

    /// It takes the colour that it is painted with.
    pub fn job(&mut self, puzzle: Puzzle, twist: Twist, size: f32) -> LayoutJob {
        let mut job = LayoutJob::default();
        for character in self.of(puzzle, twist).chars() {
            let format = egui::TextFormat::simple(fonts::notation(character, size), Color32::PLACEHOLDER);
            job.append(&character.to_string(), 0.0, egui::TextFormat { valign: egui::Align::Center, ..format });
        }
        job
    }
}
