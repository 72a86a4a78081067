//! The Macros tab.

use bevy::prelude::*;
use bevy_egui::egui;

use super::panel::{Tab, Tools, add_tab};
use crate::{
    game::{
        play::{
            command::Command,
            current::Current,
            macros::{ActiveMacro, ApplyMacro},
        },
        storage::macros::{MacroEdit, SavedMacros},
        ui::widgets::{
            canvas::Canvas,
            controls::{Controls, cell_buttons},
            fonts::{icon, icons},
            prose, theme,
        },
    },
    notation,
    puzzle::{Cell, Puzzle, Rotation},
    session::Macro,
};

const TWISTS_SHOWN: usize = 40;

const ADVICE: &str = "Press Record, make some twists, and stop. A macro then repeats them with one \
    click, on any side of the puzzle.";

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Macros, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    current: Res<Current>,
    mut active: ResMut<ActiveMacro>,
    mut controls: Controls,
    saved: Res<SavedMacros>,
    mut requests: MessageWriter<ApplyMacro>,
    mut edits: MessageWriter<MacroEdit>,
    mut naming: Local<Option<Naming>>,
) {
    let puzzle = current.puzzle();
    tools.show(&mut canvas, |ui| {
        let record = if active.recording_from.is_some() {
            theme::primary((icon(icons::STOP), "Stop and keep"))
        } else {
            egui::Button::new((icon(icons::RECORD), "Record"))
        };
        controls.add(ui, true, record, Command::RecordMacro);
        if saved.of(puzzle).next().is_none() {
            ui.weak(ADVICE);
        }
        let mut picked = None;
        ui.horizontal_wrapped(|ui| {
            for known in saved.of(puzzle) {
                if ui
                    .add(egui::Button::new(&known.name).selected(active.chosen.as_ref() == Some(known)).truncate())
                    .clicked()
                {
                    picked = Some(known.clone());
                }
            }
        });
        let Some(chosen) = active.chosen.clone().filter(|chosen| chosen.puzzle == puzzle) else {
            return active.choose(picked);
        };

        ui.separator();
        ui.horizontal(|ui| {
            controls.add(ui, true, theme::primary("Apply"), Command::RepeatMacro);
            if ui.button("Apply inverted").clicked() {
                requests.write(ApplyMacro { is_inverted: true });
            }
            ui.menu_button("Delete", |ui| {
                if ui.button("Delete it for good").clicked() {
                    edits.write(MacroEdit::Delete(chosen.clone()));
                }
            });
        });
        let twists = chosen.performed(active.turn, false);
        let more = if twists.len() > TWISTS_SHOWN { " …" } else { "" };
        let listed = notation::format(puzzle, &twists[..twists.len().min(TWISTS_SHOWN)]);
        prose::label(ui, &format!("`{listed}`{more}"), theme::TEXT);
        ui.weak("From another side:");
        active.turn = orientation(ui, puzzle, active.turn);
        ui.horizontal(|ui| {
            ui.label("Name");
            edits.write_batch(name_field(ui, &chosen, &mut naming).map(|name| MacroEdit::Rename(chosen, name)));
        });
        if picked.is_some() {
            active.choose(picked);
        }
    });
}

/// A row of buttons for where each of R, U and (in 4D) F goes. Together they fix the rotation.
fn orientation(ui: &mut egui::Ui, puzzle: Puzzle, mut turn: Rotation) -> Rotation {
    let sides = &[Cell::R, Cell::U, Cell::F][..puzzle.dimensions() - 1];
    for (row, &side) in sides.iter().enumerate() {
        // The rotation that keeps the rows above, and as many of those below as it can.
        let taking = |target: Cell| {
            let fits = |other: &Rotation| {
                other.cell(side) == target && sides[..row].iter().all(|&above| other.cell(above) == turn.cell(above))
            };
            puzzle
                .rotations()
                .filter(fits)
                .max_by_key(|other| Cell::ALL.iter().filter(|&&cell| other.cell(cell) == turn.cell(cell)).count())
        };
        let clicked = ui.horizontal(|ui| {
            prose::label(ui, &format!("{side} →"), theme::TEXT);
            cell_buttons(ui, &Cell::ALL[..puzzle.cells().len()], |target| {
                taking(target).map(|_| turn.cell(side) == target)
            })
        });
        turn = clicked.inner.and_then(taking).unwrap_or(turn);
    }
    turn
}

/// A name field that has the focus.
struct Naming {
    /// The macro as it was when the field got it.
    before: Macro,
    typed: String,
}

/// Returns the new name at each change, so that none is lost. A field that is left empty gives the old name back.
fn name_field(ui: &mut egui::Ui, chosen: &Macro, naming: &mut Option<Naming>) -> Option<String> {
    let Naming { before, mut typed } = naming
        .take()
        .filter(|naming| naming.before.twists == chosen.twists)
        .unwrap_or_else(|| Naming { before: chosen.clone(), typed: chosen.name.clone() });
    let field = ui.text_edit_singleline(&mut typed);
    let name = field.changed().then(|| if typed.trim().is_empty() { before.name.clone() } else { typed.clone() });
    *naming = ui.memory(|memory| memory.has_focus(field.id)).then_some(Naming { before, typed });
    name
}
