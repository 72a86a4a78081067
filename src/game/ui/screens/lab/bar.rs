//! The Lab's bar: the scramble, the limits, and the buttons that start a race or a batch.

use bevy::prelude::*;
use bevy_egui::egui::{self, Button, DragValue};

use crate::{
    game::{
        assist::lab::{Experiment, Lab},
        play::command::Command,
        schedule::Screen,
        ui::widgets::{
            canvas::Canvas,
            controls::{number_field, puzzle_picker},
            fonts::{icon, icons},
            theme,
        },
    },
    puzzle::Puzzle,
    solve::published::METHODS,
};

pub fn draw(
    mut canvas: ResMut<Canvas>,
    mut lab: ResMut<Lab>,
    mut commands: MessageReader<Command>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let mut goes_back = Command::Cancel.is_among(&mut commands);
    canvas.dock(egui::Panel::top("lab bar").frame(theme::bar()), |ui| {
        ui.horizontal_wrapped(|ui| {
            goes_back |= ui.add(theme::flat((icon(icons::ARROW_LEFT), "Back"), false)).clicked();
            for (name, puzzle) in [("3D", Puzzle::CUBE), ("4D", Puzzle::HYPERCUBE)] {
                let is_chosen = lab.puzzle.shape() == puzzle.shape();
                if ui.add(Button::new(name).selected(is_chosen)).clicked() && !is_chosen {
                    lab.choose_puzzle(puzzle);
                }
            }
            let is_offered = |puzzle| METHODS.iter().any(|method| method.supports(puzzle));
            if let Some(puzzle) = puzzle_picker(ui, lab.puzzle, is_offered) {
                lab.choose_puzzle(puzzle);
            }
            let seed = number_field(ui, DragValue::new(&mut lab.seed).prefix("Seed ").speed(0.1));
            if seed.on_hover_text("The same seed gives the same scramble and the same runs.").changed() {
                lab.experiment = None;
            }
            number_field(ui, DragValue::new(&mut lab.seconds).range(1..=3600).prefix("Limit ").suffix(" s"))
                .on_hover_text("A run that takes longer fails.");
            ui.separator();
            let can_start = lab.entered().next().is_some();
            let is_clicked = |ui: &mut egui::Ui, button: Button, tip: &str| {
                ui.add_enabled(can_start, button)
                    .on_hover_text(tip)
                    .on_disabled_hover_text("Tick a method first.")
                    .clicked()
            };
            if is_clicked(
                ui,
                theme::primary((icon(icons::FLAG_CHECKERED), "Race")),
                "Run the ticked methods on this scramble.",
            ) {
                lab.start(1);
            }
            if is_clicked(ui, Button::new("Run a batch"), "Run them on many scrambles, and see histograms.") {
                let runs = lab.batch_size;
                lab.start(runs);
            }
            number_field(ui, DragValue::new(&mut lab.batch_size).range(2..=1000).prefix("of "));
            if lab.experiment.as_ref().is_some_and(Experiment::is_running) {
                ui.spinner();
                if ui.button("Stop").clicked() {
                    lab.stop();
                }
            }
        });
    });
    if goes_back {
        screen.set(Screen::Title);
    }
}
