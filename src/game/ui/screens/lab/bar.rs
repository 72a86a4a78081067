//! The Lab's bar: the scramble, the limits, and the buttons that start a race or a batch.

use bevy::prelude::*;
use bevy_egui::egui::{self, Button, DragValue};

use crate::{
    game::{
        assist::lab::{Experiment, Lab},
        play::command::Command,
        schedule::Screen,
        ui::widgets::{canvas::Canvas, controls::puzzle_picker, theme},
    },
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
        ui.horizontal(|ui| {
            goes_back |= ui.button("Back").clicked();
            let picked = puzzle_picker(ui, lab.puzzle, |puzzle| METHODS.iter().any(|method| method.supports(puzzle)));
            lab.puzzle = picked.unwrap_or(lab.puzzle);
            let seed = ui.add(DragValue::new(&mut lab.seed).prefix("Seed ").speed(0.1));
            if seed.on_hover_text("The same seed gives the same scramble and the same runs.").changed()
                || picked.is_some()
            {
                lab.experiment = None;
            }
            ui.add(DragValue::new(&mut lab.seconds).range(1..=3600).prefix("Limit ").suffix(" s"))
                .on_hover_text("A run that takes longer fails.");
            ui.separator();
            let can_start = lab.entered().next().is_some();
            let is_clicked = |ui: &mut egui::Ui, button: Button, tip: &str| {
                ui.add_enabled(can_start, button)
                    .on_hover_text(tip)
                    .on_disabled_hover_text("Tick a method first.")
                    .clicked()
            };
            if is_clicked(ui, theme::primary("Race"), "Run the ticked methods on this scramble.") {
                lab.start(1);
            }
            if is_clicked(ui, Button::new("Run a batch"), "Run them on many scrambles, and see histograms.") {
                let runs = lab.batch_size;
                lab.start(runs);
            }
            ui.add(DragValue::new(&mut lab.batch_size).range(2..=1000).prefix("of "));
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
