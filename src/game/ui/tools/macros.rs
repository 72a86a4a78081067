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
    mut typed_name: Local<Option<(Macro, String)>>,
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
            // Every change is kept at once. Only a field that is empty for the moment differs from the name.
            let typed = typed_name.take().filter(|(named, _)| *named == chosen);
            let mut name = typed.map_or_else(|| chosen.name.clone(), |(_, name)| name);
            let field = ui.text_edit_singleline(&mut name);
            if name.trim().is_empty() {
                *typed_name = ui.memory(|memory| memory.has_focus(field.id)).then_some((chosen, name));
            } else if field.changed() {
                edits.write(MacroEdit::Rename(chosen, name));
            }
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
