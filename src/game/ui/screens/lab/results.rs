//! The entrants on the starting line, and then how each is doing.

use bevy::prelude::*;
use bevy_egui::egui::{self, RichText};

use crate::{
    game::{
        assist::{
            choice::SolverChoice,
            lab::{Experiment, Lab, OpenSolution, Runner, method_of, watch_for},
        },
        ui::{
            dialogs::file_dialog::Export,
            widgets::{
                canvas::{Canvas, Side},
                fonts::{self, icon, icons},
                theme,
            },
        },
    },
    notation,
    solve::{Spread, Trial},
};

pub fn draw(
    mut canvas: ResMut<Canvas>,
    mut lab: ResMut<Lab>,
    mut replays: MessageWriter<OpenSolution>,
    mut exports: MessageWriter<Export>,
) {
    let panel = canvas.side_panel("results", Side::Right, 320.0).frame(theme::bar().inner_margin(12));
    canvas.dock(panel, |ui| {
        let Lab { experiment: Some(experiment), selected, .. } = &mut *lab else { return starting_line(ui, &mut lab) };
        egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            let headline = match experiment.winner() {
                Some(winner) => {
                    let field = experiment.runners.iter().map(|runner| &runner.choice);
                    format!("Shortest: {}", full_name(&winner.choice, field))
                }
                None if experiment.runs > 1 => format!("{} scrambles each", experiment.runs),
                None if experiment.is_running() || experiment.shown < 1.0 => "Racing…".into(),
                None => "None has solved it".into(),
            };
            ui.add(egui::Label::new(RichText::new(headline).font(fonts::strong(16.0)).color(theme::GOLD)).truncate());
            for runner in &experiment.runners {
                let (share, status) = if experiment.runs == 1 {
                    race_status(experiment, runner)
                } else {
                    batch_status(experiment, runner)
                };
                ui.horizontal(|ui| {
                    ui.selectable_value(selected, runner.entrant, runner.choice.solver.name());
                    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                        if let Some(solution) = runner.solution.as_ref().filter(|_| experiment.runs == 1)
                            && ui.small_button("Replay").clicked()
                        {
                            replays.write(OpenSolution(solution.clone()));
                        }
                        ui.add(egui::Label::new(RichText::new(runner.choice.changes()).small().weak()).truncate());
                    });
                });
                ui.add(egui::ProgressBar::new(share).desired_height(5.0));
                ui.add(egui::Label::new(status.size(13.5)).truncate());
                ui.add_space(5.0);
            }
            if !experiment.is_running() && ui.button("Export as CSV").clicked() {
                exports.write(Export::Trials);
            }
        });
    });
}

/// With its settings, which tell it from the `field`'s other entrants of the same method.
fn full_name<'a>(choice: &SolverChoice, field: impl Iterator<Item = &'a SolverChoice>) -> String {
    let name = choice.solver.name();
    let has_namesake = field.filter(|other| other.solver.name() == name).count() > 1;
    if choice.settings.is_empty() && has_namesake {
        format!("{name}, usual settings")
    } else {
        format!("{name} {}", choice.changes())
    }
}

fn starting_line(ui: &mut egui::Ui, lab: &mut Lab) {
    let count = lab.entered().count();
    ui.heading(if count > 0 { "Ready to race" } else { "Tick a method to race" });
    ui.weak(format!("{}, on this one scramble.", notation::count(count, "entrant")));
    let label = RichText::new("Start the race").font(fonts::strong(16.0));
    let start = theme::primary((egui::Atom::grow(), icon(icons::FLAG_CHECKERED), label, egui::Atom::grow()));
    if ui.add_enabled(count > 0, start.min_size(egui::vec2(ui.available_width(), 40.0))).clicked() {
        lab.start(1);
    }
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (_, entrant) in lab.entered() {
            ui.add_space(10.0);
            let name = full_name(&entrant.choice, lab.entered().map(|(_, other)| &other.choice));
            ui.label(RichText::new(name).font(fonts::strong(theme::BODY_SIZE)).color(theme::ACCENT));
            ui.label(watch_for(&entrant.choice));
        }
    });
}

/// The share of the stickers that match most of their cell, and a line of text.
fn race_status(experiment: &Experiment, runner: &Runner) -> (f32, RichText) {
    let Some(sample) = experiment.samples_shown(runner).last() else { return (0.0, "Preparing sequences…".into()) };
    let stickers = sample.best.stickers();
    let puzzle = experiment.puzzle;
    let most =
        |cell: &[_]| puzzle.cells().iter().map(|colour| cell.iter().filter(|&found| found == colour).count()).max();
    let share =
        stickers.chunks(puzzle.stickers_per_cell()).filter_map(most).sum::<usize>() as f32 / stickers.len() as f32;
    let unit = method_of(&runner.choice).unit();
    let steps = format!("{} {}", sample.step, if sample.step == 1 { unit.trim_end_matches('s') } else { unit });
    let status = match runner.trials.first().filter(|_| experiment.shown == 1.0) {
        None => RichText::new(format!("{}, {steps}", sample.phase)),
        Some(Trial { lengths: Some([stm, _]), report }) => {
            RichText::new(format!("{}, {steps}, {:.2} s", notation::count(*stm, "twist"), report.elapsed.as_secs_f64()))
                .color(theme::GOLD)
        }
        Some(failed) => {
            let best = failed.figure("best_fitness").map_or(String::new(), |best| format!("best fitness {best:.1}, "));
            RichText::new(format!("Failed: {best}{steps}")).color(theme::ERROR)
        }
    };
    (share, status)
}

fn batch_status(experiment: &Experiment, Runner { trials, .. }: &Runner) -> (f32, RichText) {
    let status = match (Spread::of(trials, "stm"), Spread::of(trials, "seconds")) {
        (Some(Spread { count, mean, deviation, .. }), Some(seconds)) => {
            format!("{count} of {} solved, {mean:.0} ± {deviation:.0} twists, {:.2} s", trials.len(), seconds.mean)
        }
        _ => format!("0 of {} solved", trials.len()),
    };
    (trials.len() as f32 / experiment.runs as f32, status.into())
}
