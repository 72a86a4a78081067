//! The list of controls, where each can be changed.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::game::{
    input::{Capture, Keymap},
    play::{command::Command, notice::Notices, settings::Settings},
    ui::widgets::theme,
};

#[derive(Default)]
struct Adding {
    /// The command that is getting another binding.
    command: Option<Command>,
    /// Ctrl, Alt and Shift, for a mouse gesture.
    modifiers: [bool; 3],
}

#[derive(SystemParam)]
pub struct Bindings<'w, 's> {
    keymap: Res<'w, Keymap>,
    settings: ResMut<'w, Settings>,
    capture: ResMut<'w, Capture>,
    notices: ResMut<'w, Notices>,
    adding: Local<'s, Adding>,
}

impl Bindings<'_, '_> {
    pub fn show(&mut self, ui: &mut egui::Ui) {
        let pressed = match std::mem::take(&mut *self.capture) {
            Capture::Got(binding) => Some(binding),
            _ => None,
        };
        match self.adding.command {
            None => self.list(ui),
            Some(command) => {
                if let Some(binding) = pressed.or(ask(ui, command, &mut self.adding.modifiers)) {
                    self.bind(command, binding);
                }
                if ui.button("Cancel").clicked() {
                    self.adding.command = None;
                }
            }
        }
        if self.adding.command.is_some_and(|command| !command.needs_pointer()) {
            *self.capture = Capture::Waiting;
        }
    }

    /// For every frame in which it is not shown.
    pub fn put_away(&mut self) {
        self.adding.command = None;
        self.capture.set_if_neq(Capture::Off);
    }

    fn list(&mut self, ui: &mut egui::Ui) {
        ui.horizontal_wrapped(|ui| {
            ui.weak("Choose a binding to remove it, or + to add one.");
            if !self.settings.bindings.is_empty() && ui.small_button("Restore all").clicked() {
                self.settings.bindings.clear();
            }
        });
        egui::ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            egui::Grid::new("controls").striped(true).spacing([20.0, 2.0]).show(ui, |ui| {
                for (&command, bindings) in self.keymap.iter() {
                    ui.label(command.description());
                    ui.horizontal(|ui| {
                        for binding in bindings {
                            let name = egui::RichText::new(Keymap::spoken(binding));
                            let name = if self.keymap.is_silent(binding) {
                                name.weak().strikethrough()
                            } else {
                                name.color(theme::ACCENT)
                            };
                            if ui.small_button(name).clicked() {
                                let others = bindings.iter().filter(|&other| other != binding).cloned().collect();
                                self.settings.bindings.insert(command, others);
                            }
                        }
                        if ui.small_button("+").clicked() {
                            self.adding.command = Some(command);
                        }
                    });
                    ui.end_row();
                }
            });
        });
    }

    fn bind(&mut self, command: Command, binding: String) {
        if let Some(loser) = self.keymap.command(&binding).filter(|&loser| loser != command) {
            self.notices.say(format!("{} no longer does this: {}.", Keymap::spoken(&binding), loser.description()));
        }
        let mut bindings = self.keymap.get(&command).cloned().unwrap_or_default();
        for bindings in self.settings.bindings.values_mut().chain([&mut bindings]) {
            bindings.retain(|other| *other != binding);
        }
        bindings.push(binding);
        self.settings.bindings.insert(command, bindings);
        self.adding.command = None;
    }
}

/// Returns a mouse gesture, if one was clicked.
fn ask(ui: &mut egui::Ui, command: Command, modifiers: &mut [bool; 3]) -> Option<String> {
    const NAMES: [&str; 3] = ["Ctrl", "Alt", "Shift"];
    ui.heading(command.description());
    ui.label(match (command.needs_pointer(), command.gestures().is_empty()) {
        (true, _) => "Choose a mouse gesture.",
        (_, true) => "Press a key.",
        _ => "Press a key, or choose a mouse gesture.",
    });
    if !command.gestures().is_empty() {
        ui.horizontal(|ui| {
            for (is_on, name) in modifiers.iter_mut().zip(NAMES) {
                ui.checkbox(is_on, name);
            }
        });
    }
    let prefix: String =
        NAMES.iter().zip(*modifiers).filter(|&(_, is_on)| is_on).map(|(name, _)| format!("{name}+")).collect();
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        for gesture in command.gestures() {
            if ui.button(Keymap::spoken(gesture)).clicked() {
                clicked = Some(format!("{prefix}{gesture}"));
            }
        }
    });
    clicked
}
