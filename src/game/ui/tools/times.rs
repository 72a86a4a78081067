//! The Times tab: the timed solves of the current puzzle, with their bests and averages.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use super::{
    panel::{Tab, Tools, add_tab},
    times_plot,
    timing::Timing,
};
use crate::{
    coach::capitalised,
    game::{
        storage::records::SavedRecords,
        ui::{
            dialogs::file_dialog::Export,
            widgets::{canvas::Canvas, controls::choice_buttons, theme},
        },
    },
    notation,
    session::{Category, Records, Solve, Summary},
};

const RULES: &str = "A solve counts after a full scramble. Any hint, or the solver, makes it \
    assisted. An average drops its best and worst time.";
const LISTED: usize = 12;

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Times, draw);
}

#[derive(Default)]
struct Choice {
    /// Until one is chosen, that of the latest solve.
    category: Option<Category>,
    /// The solve whose splits and note are shown, by its place among its like.
    unfolded: Option<usize>,
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    mut timing: Timing,
    mut records: ResMut<SavedRecords>,
    mut exports: MessageWriter<Export>,
    mut choice: Local<Choice>,
) {
    let puzzle = timing.current.puzzle();
    let name = puzzle.to_string();
    let latest = records.solves.iter().rfind(|solve| solve.puzzle == name).map(Solve::category);
    let category = choice.category.or(latest).unwrap_or_default();
    let is_narrow = canvas.is_narrow;
    let mut noted = None;
    tools.show(&mut canvas, |ui| {
        timing.show(ui, is_narrow);
        ui.horizontal(|ui| {
            ui.heading(name);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let export = ui.add_enabled(!records.solves.is_empty(), egui::Button::new("Export as CSV…"));
                if export.on_hover_text("Every solve of every puzzle, with its splits and your note").clicked() {
                    exports.write(Export::Times);
                }
            });
        });
        if let Some(clicked) = choice_buttons(ui, Some(&category), Category::ALL.map(|one| (one, format!("{one:?}")))) {
            *choice = Choice { category: Some(clicked), unfolded: None };
        }
        let solves: Vec<_> = records.solves_of(puzzle, category).collect();
        summary(ui, &records.summary(puzzle, category));
        ui.label(RichText::new(RULES).small().weak());
        times_plot::times(ui, &solves);
        times_plot::stages(ui, &solves[solves.len().saturating_sub(LISTED)..]);
        noted = list(ui, &solves, &mut choice.unfolded);
    });
    if let Some((solve, note)) = noted {
        records.set_note(solve, note);
    }
}

fn summary(ui: &mut egui::Ui, summary: &Summary) {
    let time = |time: Option<Duration>| time.map_or("–".into(), theme::stopwatch);
    egui::Grid::new("summary").striped(true).min_row_height(20.0).spacing([14.0, 4.0]).show(ui, |ui| {
        let mut row = |name: &str, value: String| {
            ui.weak(name);
            ui.label(value);
            ui.end_row();
        };
        row("Solves", summary.count.to_string());
        row("Best time", time(summary.best_time));
        row("Fewest twists", summary.fewest_twists.map_or("–".into(), |twists| twists.to_string()));
        for (length, averages) in Records::AVERAGE_LENGTHS.into_iter().zip(summary.averages) {
            let both = |(latest, best)| format!("{}, best {}", theme::stopwatch(latest), theme::stopwatch(best));
            row(&format!("Average of {length}"), averages.map_or("–".into(), both));
        }
    });
}

/// The latest first. Returns a solve whose note has been edited, with the new note.
fn list(ui: &mut egui::Ui, solves: &[&Solve], unfolded: &mut Option<usize>) -> Option<(Solve, String)> {
    let mut noted = None;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (index, &solve) in solves.iter().enumerate().rev().take(LISTED) {
            let is_unfolded = *unfolded == Some(index);
            let figures = format!(
                "{}.  {}   {}",
                index + 1,
                theme::stopwatch(solve.time()),
                notation::count(solve.twists, "twist")
            );
            let row = theme::flat((figures, RichText::new(&solve.note).italics()), is_unfolded).truncate();
            if ui.add(row).on_hover_text("Its splits, and a note of your own").clicked() {
                *unfolded = (!is_unfolded).then_some(index);
            }
            if !is_unfolded {
                continue;
            }
            for split in &solve.splits {
                ui.weak(format!("{}  {}", theme::stopwatch(Duration::from_millis(split.1)), capitalised(&split.0)));
            }
            let mut note = solve.note.clone();
            if ui.add(egui::TextEdit::singleline(&mut note).id_salt("note").hint_text("A note")).changed() {
                noted = Some((solve.clone(), note));
            }
        }
    });
    noted
}
