//! Editing one rule of a filter.

use bevy_egui::egui;

use crate::{
    game::{scene::paint::Paint, ui::widgets::stickers::swatches},
    notation,
    puzzle::Puzzle,
    session::Rule,
};

pub(super) fn edit(ui: &mut egui::Ui, rule: &mut Rule, puzzle: Puzzle, paint: &Paint) {
    ui.label("Only these kinds");
    ui.horizontal_wrapped(|ui| {
        for stickers in puzzle.piece_kinds() {
            let button = egui::Button::new(format!("{}s", puzzle.piece_noun(stickers)))
                .selected(rule.stickers.contains(&stickers));
            if ui.add(button).on_hover_text(notation::count(stickers, "sticker")).clicked() {
                toggle(&mut rule.stickers, stickers);
            }
        }
    });
    for (heading, colours) in [("With all of these colours", &mut rule.with), ("With none of these", &mut rule.without)]
    {
        ui.label(heading);
        if let Some(colour) = swatches(ui, puzzle, paint, |colour| colours.contains(&colour)) {
            toggle(colours, colour);
        }
    }
    ui.horizontal(|ui| {
        for (name, solved) in [("Either", None), ("Solved", Some(true)), ("Unsolved", Some(false))] {
            ui.radio_value(&mut rule.solved, solved, name);
        }
    });
}

fn toggle<T: PartialEq>(set: &mut Vec<T>, item: T) {
    match set.iter().position(|known| *known == item) {
        Some(index) => {
            set.remove(index);
        }
        None => set.push(item),
    }
}
