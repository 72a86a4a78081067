//! The Times tab: the timed solves of the current puzzle, with their bests and averages.

use std::{ops::Range, time::Duration};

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
            widgets::{
                canvas::Canvas,
                controls::{choice_buttons, delete_button, number_field},
                fonts::{icon, icons},
                theme,
            },
        },
    },
    notation,
    puzzle::Puzzle,
    session::{Category, Outcome, Penalty, Solve, Summary},
};

const RULES: &str = "A solve counts after a full scramble. A hint, the solver, or a sequence that is typed or pasted \
    makes it assisted. An average drops its best and worst time.";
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
    /// Of the list, counted from 0 for the latest solves.
    page: usize,
    /// The one that the other fields are about.
    puzzle: Option<Puzzle>,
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
    if choice.puzzle != Some(puzzle) {
        *choice = Choice { category: choice.category, puzzle: Some(puzzle), ..default() };
    }
    let latest = records.solves().rfind(|solve| solve.puzzle == name).map(Solve::category);
    let category = choice.category.or(latest).unwrap_or_default();
    let is_narrow = canvas.is_narrow;
    let mut edited = None;
    tools.show(&mut canvas, |ui| {
        timing.show(ui, is_narrow);
        ui.horizontal(|ui| {
            ui.heading(name);
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                let export = ui.add_enabled(records.solves().next().is_some(), egui::Button::new("Export as CSV…"));
                if export.on_hover_text("Every solve of every puzzle, with its splits and your note").clicked() {
                    exports.write(Export::Times);
                }
            });
        });
        if let Some(clicked) = choice_buttons(ui, Some(&category), Category::ALL.map(|one| (one, format!("{one:?}")))) {
            *choice = Choice { category: Some(clicked), puzzle: Some(puzzle), ..default() };
        }
        let solves = records.solves_of(puzzle, category);
        summary(ui, &Summary::of(&solves));
        let last_page = solves.len().saturating_sub(1) / LISTED;
        choice.page = choice.page.min(last_page);
        let end = solves.len() - choice.page * LISTED;
        let listed = end.saturating_sub(LISTED)..end;
        if last_page > 0 {
            pager(ui, &mut choice.page, last_page);
        }
        edited = list(ui, &solves, listed.clone(), &mut choice.unfolded);
        times_plot::stages(ui, &solves[listed]);
        times_plot::times(ui, &solves);
        ui.label(RichText::new(RULES).small().weak());
    });
    if let Some(solve) = edited {
        // The latest solve may be gone, and the list must not change its kind for that.
        choice.category = choice.category.or(solve.deleted.then_some(category));
        records.edit_solve(solve);
    }
}

fn pager(ui: &mut egui::Ui, page: &mut usize, last: usize) {
    ui.horizontal(|ui| {
        if ui.add_enabled(*page > 0, egui::Button::new((icon(icons::CARET_LEFT), "Newer"))).clicked() {
            *page -= 1;
        }
        let mut number = *page + 1;
        number_field(
            ui,
            egui::DragValue::new(&mut number).range(1..=last + 1).speed(0.1).suffix(format!(" of {}", last + 1)),
        );
        *page = number - 1;
        if ui.add_enabled(*page < last, egui::Button::new(("Older", icon(icons::CARET_RIGHT)))).clicked() {
            *page += 1;
        }
    });
}

fn outcome_text(outcome: Outcome) -> String {
    outcome.time().map_or(Penalty::Dnf.name().into(), theme::stopwatch)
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
        for (length, averages) in Summary::AVERAGE_LENGTHS.into_iter().zip(summary.averages) {
            let both = |(latest, best)| format!("{}, best {}", outcome_text(latest), outcome_text(best));
            row(&format!("Average of {length}"), averages.map_or("–".into(), both));
        }
    });
}

/// The latest first. Returns a solve that has been edited.
fn list(ui: &mut egui::Ui, solves: &[&Solve], listed: Range<usize>, unfolded: &mut Option<usize>) -> Option<Solve> {
    let mut edited = None;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for index in listed.rev() {
            let solve = solves[index];
            let is_unfolded = *unfolded == Some(index);
            let time = match solve.penalty {
                None => theme::stopwatch(solve.time()),
                Some(Penalty::PlusTwo) => outcome_text(solve.outcome()) + "+",
                Some(Penalty::Dnf) => format!("DNF ({})", theme::stopwatch(solve.time())),
            };
            let figures = format!("{}.  {time}   {}", index + 1, notation::count(solve.twists, "twist"));
            let caret = icon(if is_unfolded { icons::CARET_DOWN } else { icons::CARET_RIGHT });
            let row = theme::flat((caret, figures, RichText::new(&solve.note).italics()), is_unfolded).truncate();
            if ui.add(row).on_hover_text("Its splits, a note and a penalty").clicked() {
                *unfolded = (!is_unfolded).then_some(index);
            }
            if is_unfolded {
                edited = details(ui, solve);
            }
        }
    });
    unfolded.take_if(|_| edited.as_ref().is_some_and(|solve| solve.deleted));
    edited
}

/// Returns the solve, if it has been edited.
fn details(ui: &mut egui::Ui, solve: &Solve) -> Option<Solve> {
    let mut edited = solve.clone();
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for penalty in Penalty::ALL {
            let is_given = solve.penalty == Some(penalty);
            if ui.add(egui::Button::new(penalty.name()).selected(is_given)).clicked() {
                edited.penalty = (!is_given).then_some(penalty);
            }
        }
        if delete_button(ui, "Delete this solve for good") {
            edited = solve.erased();
        }
        ui.add(
            egui::TextEdit::singleline(&mut edited.note)
                .id_salt("note")
                .hint_text("A note")
                .desired_width(f32::INFINITY),
        );
    });
    for split in &solve.splits {
        ui.weak(format!("{}  {}", theme::stopwatch(Duration::from_millis(split.1)), capitalised(&split.0)));
    }
    (edited != *solve).then_some(edited)
}
