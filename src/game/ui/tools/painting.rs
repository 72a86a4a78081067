//! A cube being painted on the net: as a start, or as a goal.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::{
    game::{
        scene::{emphasis::Look, paint::Paint},
        ui::widgets::{
            stickers::{self, FlatSticker},
            theme,
        },
    },
    notation,
    puzzle::{Cell, Pattern, Puzzle, StateTextError},
};

/// What the Net tab is painting, if anything.
#[derive(Resource, Default)]
pub struct Easel(pub Option<Painting>);

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Start,
    Goal,
}

pub struct Painting {
    pub purpose: Purpose,
    pub puzzle: Puzzle,
    /// `None` is a sticker that has no colour.
    pub stickers: Vec<Option<Cell>>,
    /// `None` takes a colour off.
    brush: Option<Cell>,
    verdict: Result<Pattern, StateTextError>,
}

impl Painting {
    pub fn new(puzzle: Puzzle, stickers: Vec<Option<Cell>>, purpose: Purpose) -> Self {
        Self { purpose, puzzle, verdict: Pattern::of_stickers(puzzle, &stickers), stickers, brush: Some(Cell::U) }
    }

    /// `None` unless some cube that twists can reach has these stickers.
    pub fn pattern(&self) -> Option<&Pattern> {
        self.verdict.as_ref().ok()
    }

    pub fn edit(&mut self, ui: &mut egui::Ui, paint: &Paint) {
        let mut stickers = self.stickers.clone();
        let suspects = match &self.verdict {
            Err(StateTextError::Impossible(impossible)) => &impossible.stickers[..],
            _ => &[],
        };
        let mark = |slot: usize| match self.stickers[slot] {
            None => FlatSticker::Blank,
            Some(colour) if suspects.contains(&slot) => FlatSticker::Faulty(colour),
            Some(colour) => FlatSticker::Sticker(colour, Look::Plain),
        };
        if let Some((slot, true)) = stickers::net(ui, self.puzzle, paint, mark) {
            stickers[slot] = self.brush;
        }
        ui.horizontal(|ui| {
            self.brush = stickers::swatches(ui, self.puzzle, paint, |colour| Some(colour) == self.brush).or(self.brush);
            if ui.add(egui::Button::new("Erase").selected(self.brush.is_none())).clicked() {
                self.brush = None;
            }
        });
        if ui.button("Start from blank").clicked() {
            let geometry = self.puzzle.geometry();
            stickers = geometry.slots().iter().map(|slot| geometry.is_core(slot.place).then_some(slot.cell)).collect();
        }
        if stickers != self.stickers {
            *self = Self { brush: self.brush, ..Self::new(self.puzzle, stickers, self.purpose) };
        }
        ui.weak(
            "Pick a colour, then press on stickers or drag over them. The middle row is L, F, R and B with U on top; \
            U and D fold up and down from F.",
        );
        self.show_verdict(ui);
    }

    fn show_verdict(&self, ui: &mut egui::Ui) {
        let is_goal = self.purpose == Purpose::Goal;
        match (&self.verdict, self.stickers.iter().filter(|sticker| sticker.is_none()).count()) {
            (Err(StateTextError::Impossible(impossible)), _) => ui.colored_label(
                theme::ERROR,
                format!("This cube cannot exist: {}. Check the marked stickers.", impossible.fault),
            ),
            (Err(_), _) => ui.colored_label(theme::ERROR, "No cube has these colours, whatever the grey stickers are."),
            (Ok(_), 0) => ui.label(if is_goal { "Twists can make this." } else { "This cube can be solved." }),
            (Ok(_), blank) => {
                let meaning =
                    if is_goal { "Any colour will do there." } else { "Only the painted ones will be solved." };
                ui.label(format!("{} unpainted. {meaning}", notation::count(blank, "sticker")))
            }
        };
    }
}
