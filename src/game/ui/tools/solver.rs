//! The Solver tab: which solver the Solve button runs, and how.

use bevy::prelude::*;
use bevy_egui::egui;

use super::panel::{Tab, Tools, add_tab};
use crate::{
    game::{
        assist::choice::SolverChoice,
        play::{current::Current, settings::Settings},
        schedule::Screen,
        ui::widgets::{canvas::Canvas, controls::labelled_slider, solver_settings},
    },
    solve::SOLVERS,
};

pub(super) fn plugin(app: &mut App) {
    add_tab(app, Tab::Solver, draw);
}

fn draw(
    mut canvas: ResMut<Canvas>,
    mut tools: ResMut<Tools>,
    current: Res<Current>,
    mut choice: ResMut<SolverChoice>,
    mut settings: ResMut<Settings>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let mut seconds = settings.solve_seconds;
    tools.show(&mut canvas, |ui| {
        ui.horizontal_wrapped(|ui| {
            for &solver in SOLVERS.iter().filter(|solver| solver.supports(current.puzzle())) {
                if ui.add(egui::Button::new(solver.name()).selected(solver.name() == choice.solver.name())).clicked() {
                    *choice = SolverChoice { solver, settings: Vec::new() };
                }
            }
        });
        ui.weak(format!("{}.", choice.solver.summary()));
        let slider = egui::Slider::new(&mut seconds, Settings::SOLVE_SECONDS).logarithmic(true).suffix(" s");
        labelled_slider(ui, "Time", "More time gives shorter solutions.", slider);
        solver_settings::edit(ui, &mut choice, current.puzzle());
        if ui.button("Race methods in the Lab").clicked() {
            screen.set(Screen::Lab);
        }
    });
    if seconds != settings.solve_seconds {
        settings.solve_seconds = seconds;
    }
}
