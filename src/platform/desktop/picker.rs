//! A dialog for choosing a file, drawn in the game's own window.

use std::path::PathBuf;

use bevy_egui::egui;
use egui_file_dialog::{DialogState, FileDialog};

pub struct Picker(FileDialog);

impl Default for Picker {
    fn default() -> Self {
        Self(FileDialog::new().default_size([720.0, 400.0]).anchor(egui::Align2::CENTER_CENTER, [0.0; 2]))
    }
}

impl Picker {
    pub fn ask_to_open(&mut self) {
        self.0.pick_file();
    }

    pub fn ask_to_save(&mut self, name: String) {
        self.0.config_mut().default_file_name = name;
        self.0.save_file();
    }

    pub fn is_open(&self) -> bool {
        *self.0.state() == DialogState::Open
    }

    /// For every frame. Gives the path once it has been chosen.
    pub fn show(&mut self, ctx: &egui::Context) -> Option<PathBuf> {
        self.0.update(ctx);
        self.0.take_picked()
    }
}
