//! The Lab screen: its bar, and the list of methods with their settings.

mod plots;
mod results;

use bevy::prelude::*;
use bevy_egui::{
    EguiPrimaryContextPass,
    egui::{self, Button, DragValue},
};

use super::{Layer, canvas::Canvas, controls::puzzle_picker, solver_settings, theme};
use crate::{
    game::{
        Screen,
        command::Command,
        lab::{Entry, Experiment, Lab},
        solver::Choice,
    },
    solve::methods::{METHODS, Method},
};

/// Each needs a thread of its own.
const MOST_ENTRIES: usize = 8;

pub(super) fn plugin(app: &mut App) {
    let panels = (bar, methods, plots::draw, results::draw).chain();
    app.add_systems(EguiPrimaryContextPass, panels.in_set(Layer::Bars).run_if(in_state(Screen::Lab)));
}

fn method_of(choice: &Choice) -> &'static dyn Method {
    METHODS.into_iter().find(|method| method.name() == choice.solver.name()).unwrap_or(METHODS[0])
}

fn bar(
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
            let can_start = lab.entrants().next().is_some();
            let mut starts = |ui: &mut egui::Ui, button: Button, tip: &str, runs: usize| {
                if ui
                    .add_enabled(can_start, button)
                    .on_hover_text(tip)
                    .on_disabled_hover_text("Tick a method first.")
                    .clicked()
                {
                    lab.start(runs);
                }
                lab.batch_size
            };
            let size = starts(ui, theme::primary("Race"), "Run the ticked methods on this scramble.", 1);
            starts(ui, Button::new("Run a batch"), "Run them on many scrambles, and see histograms.", size);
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

fn methods(mut canvas: ResMut<Canvas>, mut lab: ResMut<Lab>) {
    let Lab { puzzle, entries, selected, .. } = &mut *lab;
    canvas.dock(egui::Panel::left("methods").exact_size(330.0).frame(theme::bar().inner_margin(12)), |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (index, Entry { choice, is_entered }) in entries.iter_mut().enumerate() {
            ui.horizontal(|ui| {
                let fits = choice.solver.supports(*puzzle);
                let mut unticked = false;
                ui.add_enabled(fits, egui::Checkbox::without_text(if fits { is_entered } else { &mut unticked }));
                ui.selectable_value(selected, index, choice.solver.name());
                let note = if fits { choice.changes() } else { format!("not for the {puzzle}") };
                ui.add(egui::Label::new(egui::RichText::new(note).small().weak()).truncate());
            });
        }
        ui.spacing_mut().item_spacing.y = 7.0;
        ui.separator();
        let (has_room, choice) = (entries.len() < MOST_ENTRIES, &mut entries[*selected].choice);
        let mut copy = None;
        egui::ScrollArea::vertical().id_salt(*selected).auto_shrink(false).show(ui, |ui| {
            let method = method_of(choice);
            ui.label(method.explanation());
            ui.label(egui::RichText::new(format!("{}.", method.credit())).small().weak());
            solver_settings::edit(ui, choice, *puzzle);
            let again = ui.add_enabled(has_room, Button::new("Enter it again"));
            copy =
                again.on_hover_text("To race it against itself with other settings").clicked().then(|| choice.clone());
        });
        if let Some(choice) = copy {
            *selected = entries.len();
            entries.push(Entry { choice, is_entered: true });
        }
    });
}
