//! A control for each of a solver's settings.

use bevy_egui::egui::{self, DragValue};

use super::controls::{drop_down, number_field};
use crate::{
    game::assist::choice::SolverChoice,
    puzzle::Puzzle,
    solve::{PRESET, Setting, SettingKind, Values},
};

pub fn edit(ui: &mut egui::Ui, choice: &mut SolverChoice, puzzle: Puzzle) {
    let values = choice.solver.schema(puzzle).resolve(&choice.settings).unwrap_or_default();
    let grid = egui::Grid::new("solver settings").num_columns(2).min_col_width(130.0).spacing([8.0, 3.0]);
    grid.show(ui, |ui| {
        ui.spacing_mut().button_padding.y = 2.0;
        if !choice.solver.presets().is_empty() {
            let now = choice.settings.iter().find(|(key, _)| key == PRESET).map_or("default", |(_, name)| name);
            let names = std::iter::once("default").chain(choice.solver.presets().iter().map(|preset| preset.name));
            ui.label(PRESET).on_hover_text("Our defaults, or a paper's settings. Choosing one resets the rest.");
            if let Some(name) = pick(ui, PRESET, now, names) {
                choice.settings = Vec::from_iter((name != "default").then(|| (PRESET.into(), name)));
            }
            ui.end_row();
        }
        for setting in choice.solver.settings() {
            ui.label(setting.key).on_hover_text(setting.help);
            if let Some(value) = control(ui, &setting, &values) {
                choice.settings.retain(|(key, _)| key != setting.key);
                choice.settings.push((setting.key.into(), value));
            }
            ui.end_row();
        }
    });
}

/// Returns the new value, if there is one.
fn control(ui: &mut egui::Ui, setting: &Setting, values: &Values) -> Option<String> {
    let changed = |response: egui::Response| response.on_hover_text(setting.help).changed();
    match setting.kind.clone() {
        SettingKind::Whole(range) => {
            let mut value = values.whole(setting);
            let speed = (value as f64 / 100.0).max(0.1);
            let response = number_field(ui, DragValue::new(&mut value).range(range).speed(speed));
            changed(response).then(|| value.to_string())
        }
        SettingKind::Real(range) => {
            let mut value = values.real(setting);
            let speed = (value / 100.0).max(0.001);
            let response = number_field(ui, DragValue::new(&mut value).range(range).speed(speed));
            changed(response).then(|| value.to_string())
        }
        SettingKind::Switch => {
            let mut is_on = values.is_on(setting);
            let response = ui.checkbox(&mut is_on, "");
            changed(response).then(|| if is_on { "on" } else { "off" }.into())
        }
        SettingKind::Choice(choices) => pick(ui, setting.key, values.text(setting), choices.iter().copied()),
    }
}

fn pick<'a>(ui: &mut egui::Ui, id: &str, now: &str, choices: impl Iterator<Item = &'a str>) -> Option<String> {
    let menu = egui::containers::menu::MenuButton::from_button(drop_down(now));
    let mut picked = None;
    let list = |ui: &mut egui::Ui| {
        for choice in choices {
            if ui.selectable_label(choice == now, choice).clicked() {
                picked = Some(choice.to_owned());
            }
        }
    };
    ui.push_id(id, |ui| menu.ui(ui, list));
    picked
}
