//! The Times tab: bests and averages for the current puzzle.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::egui;

use super::panel::{Tab, Tools, add_tab};
use crate::{
    game::{
        play::current::Current,
        storage::records::SavedRecords,
        ui::widgets::{canvas::Canvas, theme},
    },
    notation,
    session::Records,
};

const RULES: &str = "A solve counts after a full scramble. Any hint, or the solver, makes it \
    assisted. An average drops its best and worst time.";

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Times, draw);
}

fn draw(mut canvas: ResMut<Canvas>, mut tools: ResMut<Tools>, current: Res<Current>, records: Res<SavedRecords>) {
    let puzzle = current.puzzle();
    let summaries = [false, true].map(|assisted| records.summary(puzzle, assisted));
    let time = |time: Option<Duration>| time.map_or("–".into(), theme::stopwatch);
    tools.show(&mut canvas, |ui| {
        ui.heading(puzzle.to_string());
        egui::Grid::new("times").striped(true).min_row_height(20.0).spacing([14.0, 4.0]).show(ui, |ui| {
            let mut row = |name: &str, cells: [String; 2]| {
                ui.weak(name);
                for cell in cells {
                    ui.label(cell);
                }
                ui.end_row();
            };
            row("", ["Alone".into(), "Assisted".into()]);
            row("Solves", summaries.each_ref().map(|summary| summary.count.to_string()));
            row("Best time", summaries.each_ref().map(|summary| time(summary.best_time)));
            row(
                "Fewest twists",
                summaries
                    .each_ref()
                    .map(|summary| summary.fewest_twists.map_or("–".into(), |twists| twists.to_string())),
            );
            for (index, length) in Records::AVERAGE_LENGTHS.into_iter().enumerate() {
                row(
                    &format!("Average of {length}"),
                    summaries.each_ref().map(|summary| time(summary.averages[index].map(|(latest, _)| latest))),
                );
                row(
                    &format!("Best avg. of {length}"),
                    summaries.each_ref().map(|summary| time(summary.averages[index].map(|(_, best)| best))),
                );
            }
        });
        ui.weak(RULES);
        for solve in records.solves_of(puzzle, false).rev().take(12) {
            ui.label(format!("{}   {}", theme::stopwatch(solve.time()), notation::count(solve.twists, "twist")));
        }
    });
}
