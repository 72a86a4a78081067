//! The menu that changes what one key of a key set does.

use std::mem::discriminant;

use bevy_egui::egui;

use crate::{
    game::{
        play::key_action::{Direction, KeyAction, Layers, Layout, is_turn},
        ui::widgets::controls::{cell_buttons, choice_buttons},
    },
    puzzle::{Cell, Puzzle},
};

pub(super) enum KeyChange {
    To(KeyAction),
    Nothing,
    Usual,
}

impl KeyChange {
    pub fn apply(self, changes: &mut Layout, place: String) {
        match self {
            Self::To(action) => changes.insert(place, vec![action]),
            Self::Nothing => changes.insert(place, Vec::new()),
            Self::Usual => changes.remove(&place),
        };
    }
}

/// Of a key with several `actions`, the last is the one that needs nothing held.
pub(super) fn show(ui: &mut egui::Ui, puzzle: Puzzle, name: &str, actions: &[KeyAction]) -> Option<KeyChange> {
    ui.set_width(290.0);
    // A menu's buttons would have no frames.
    ui.reset_style();
    ui.heading(format!("The key {name}"));
    let now = actions.last().copied();
    let mut kinds = vec![
        (KeyAction::Twist(Cell::R, Direction::X(1), Layers::Held), "Twist"),
        (KeyAction::HoldLayers(Layers::Wide), "Hold layers"),
        (KeyAction::HoldCell(Cell::R), if puzzle.is_solid() { "Hold a face" } else { "Hold a cell" }),
        (KeyAction::Turn(Direction::X(1)), "Turn what is held"),
    ];
    if !puzzle.is_solid() {
        kinds.extend([(KeyAction::HoldPuzzle, "Hold the whole"), (KeyAction::Centre, "Centre it")]);
    }
    let kind =
        kinds.iter().map(|&(kind, _)| kind).find(|kind| Some(discriminant(kind)) == now.as_ref().map(discriminant));
    let other_kind = choice_buttons(ui, kind.as_ref(), kinds).filter(|&clicked| Some(clicked) != kind);
    ui.separator();
    let edited = now.map(|action| details(ui, puzzle, action)).filter(|&edited| Some(edited) != now);
    let cleared =
        choice_buttons(ui, now.is_none().then_some(&true), [(true, "Nothing"), (false, "Back to the default")]);
    let cleared = cleared.map(|is_nothing| if is_nothing { KeyChange::Nothing } else { KeyChange::Usual });
    other_kind.or(edited).map(KeyChange::To).or(cleared)
}

/// Returns the action as it is after any click.
fn details(ui: &mut egui::Ui, puzzle: Puzzle, action: KeyAction) -> KeyAction {
    let cell = |ui: &mut egui::Ui, now| cell_buttons(ui, puzzle.cells(), |cell| Some(cell == now)).unwrap_or(now);
    let layers = |ui: &mut egui::Ui, now| {
        choice_buttons(ui, Some(&now), Layers::ALL.map(|one| (one, one.title()))).unwrap_or(now)
    };
    let edited = match action {
        KeyAction::HoldCell(now) => KeyAction::HoldCell(cell(ui, now)),
        KeyAction::HoldLayers(now) => KeyAction::HoldLayers(layers(ui, now)),
        KeyAction::Turn(now) => KeyAction::Turn(direction(ui, &Direction::ALL, now)),
        KeyAction::Twist(now, way, depth) => {
            let cell = cell(ui, now);
            let ways: Vec<_> =
                Direction::ALL.into_iter().filter(|way| is_turn(puzzle, cell, way.rotation(puzzle, cell))).collect();
            KeyAction::Twist(cell, direction(ui, &ways, way), layers(ui, depth))
        }
        KeyAction::HoldPuzzle | KeyAction::Centre => return action,
    };
    ui.separator();
    edited
}

fn direction(ui: &mut egui::Ui, ways: &[Direction], now: Direction) -> Direction {
    let clicked = choice_buttons(ui, Some(&now), ways.iter().map(|&way| (way, way.name())));
    clicked.or(ways.first().copied().filter(|_| !ways.contains(&now))).unwrap_or(now)
}
