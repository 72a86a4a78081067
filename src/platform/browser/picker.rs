//! The browser's own dialog for opening a file. Saving is a download, which needs none.

use std::path::PathBuf;

use bevy_egui::egui;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./transfer.js")]
extern "C" {
    #[wasm_bindgen(js_name = pickFile)]
    fn pick_file();
}

#[derive(Default)]
pub struct Picker {
    download: Option<PathBuf>,
}

impl Picker {
    /// The file comes as an event of the page.
    pub fn ask_to_open(&mut self) {
        pick_file();
    }

    pub fn ask_to_save(&mut self, name: String) {
        self.download = Some(name.into());
    }

    pub fn is_open(&self) -> bool {
        false
    }

    /// For every frame. Gives the path once it has been chosen.
    pub fn show(&mut self, _: &egui::Context) -> Option<PathBuf> {
        self.download.take()
    }
}
