//! Buttons that send a command, and name its key.

use bevy::{ecs::system::SystemParam, prelude::*};
use bevy_egui::egui;

use crate::game::{command::Command, input::Keymap};

#[derive(SystemParam)]
pub struct Controls<'w> {
    pub keymap: Res<'w, Keymap>,
    commands: MessageWriter<'w, Command>,
}

impl Controls<'_> {
    pub fn send(&mut self, command: Command) {
        self.commands.write(command);
    }

    pub fn button(&mut self, ui: &mut egui::Ui, text: &str, command: Command) {
        self.add(ui, true, egui::Button::new(text), command);
    }

    pub fn add(&mut self, ui: &mut egui::Ui, is_enabled: bool, button: egui::Button, command: Command) {
        let shortcut = self.keymap.shortcut(command).map_or(String::new(), |keys| format!(" ({keys})"));
        let tip = format!("{}{shortcut}", command.description());
        if ui.add_enabled(is_enabled, button).on_hover_text(&tip).on_disabled_hover_text(&tip).clicked() {
            self.send(command);
        }
    }

    pub fn menu_item(&mut self, ui: &mut egui::Ui, text: &str, command: Command) {
        if ui.add(egui::Button::new(text).shortcut_text(self.keymap.shortcut(command).unwrap_or_default())).clicked() {
            self.send(command);
        }
    }
}
