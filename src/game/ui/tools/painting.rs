//! A cube being painted on the net: as a start, or as a goal.

use bevy::prelude::*;
use bevy_egui::egui;

use crate::{
    game::{
        play::easel::{Draft, Easel},
        scene::{emphasis::Look, paint::Paint},
        ui::widgets::{
            stickers::{self, FlatSticker},
            theme,
        },
    },
    notation,
    puzzle::{Cell, Puzzle, StateTextError},
    session::Purpose,
};

pub struct Brush {
    /// `None` takes a colour off.
    colour: Option<Cell>,
    /// It has changed a sticker since it was pressed down.
    is_in_stroke: bool,
}

impl Default for Brush {
    fn default() -> Self {
        Self { colour: Some(Cell::U), is_in_stroke: false }
    }
}

pub fn edit(ui: &mut egui::Ui, easel: &mut Easel, puzzle: Puzzle, brush: &mut Brush, paint: &Paint) {
    let Some(draft) = easel.open(puzzle) else { return };
    let before = &draft.painting.stickers;
    let mut stickers = before.clone();
    let suspects = match &draft.verdict {
        Err(StateTextError::Impossible(impossible)) => &impossible.stickers[..],
        _ => &[],
    };
    let mark = |slot: usize| match before[slot] {
        None => FlatSticker::Blank,
        Some(colour) if suspects.contains(&slot) => FlatSticker::Faulty(colour),
        Some(colour) => FlatSticker::Sticker(colour, Look::Plain),
    };
    if let Some((slot, true)) = stickers::net(ui, puzzle, paint, mark) {
        stickers[slot] = brush.colour;
    }
    ui.horizontal(|ui| {
        brush.colour = stickers::swatches(ui, puzzle, paint, |colour| Some(colour) == brush.colour).or(brush.colour);
        if ui.add(egui::Button::new("Erase").selected(brush.colour.is_none())).clicked() {
            brush.colour = None;
        }
    });
    if ui.button("Start from blank").clicked() {
        let geometry = puzzle.geometry();
        stickers = geometry.slots().iter().map(|slot| geometry.is_core(slot.place).then_some(slot.cell)).collect();
    }
    ui.weak(
        "Pick a colour, then press on stickers or drag over them. The middle row is L, F, R and B with U on top; \
        U and D fold up and down from F.",
    );
    show_verdict(ui, draft);
    if stickers != *before {
        easel.paint(puzzle, stickers, !std::mem::replace(&mut brush.is_in_stroke, true));
    }
    brush.is_in_stroke &= ui.input(|input| input.pointer.any_down());
}

fn show_verdict(ui: &mut egui::Ui, Draft { painting, verdict, .. }: &Draft) {
    let is_goal = painting.purpose == Purpose::Goal;
    match (verdict, painting.stickers.iter().filter(|sticker| sticker.is_none()).count()) {
        (Err(StateTextError::Impossible(impossible)), _) => ui.colored_label(
            theme::ERROR,
            format!("This cube cannot exist: {}. Check the marked stickers.", impossible.fault),
        ),
        (Err(_), _) => ui.colored_label(theme::ERROR, "No cube has these colours, whatever the grey stickers are."),
        (Ok(_), 0) => ui.label(if is_goal { "Twists can make this." } else { "This cube can be solved." }),
        (Ok(_), blank) => {
            let meaning = if is_goal { "Any colour will do there." } else { "Only the painted ones will be solved." };
            ui.label(format!("{} unpainted. {meaning}", notation::count(blank, "sticker")))
        }
    };
}
