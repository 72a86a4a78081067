//! The browser's own dialog for opening a file. Saving is a download, which needs none.

use std::path::PathBuf;

use bevy_egui::egui;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./transfer.js")]
extern "C" {
    #[wasm_bindgen(js_name = pickFile)]
    fn pick_file();
    /// Left, top, right and bottom of each, in the page's pixels.
    #[wasm_bindgen(js_name = setPickerButtons)]
    fn set_picker_buttons(edges: Vec<f32>);
}

/// For every frame in which a button that opens a file is drawn. Safari opens its dialog only during the tap, so the
/// page has to know the button before the game has seen that.
pub fn note_button(button: &egui::Response) {
    let top = button.ctx.layer_id_at(button.interact_rect.center()).unwrap_or(egui::LayerId::background());
    if top == button.layer_id {
        let rect = button.interact_rect * button.ctx.zoom_factor();
        let edges = [rect.left(), rect.top(), rect.right(), rect.bottom()];
        button.ctx.data_mut(|data| data.get_temp_mut_or_default::<Edges>(egui::Id::NULL).0.extend(edges));
    }
}

#[derive(Clone, Default)]
struct Edges(Vec<f32>);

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
    pub fn show(&mut self, ctx: &egui::Context) -> Option<PathBuf> {
        set_picker_buttons(ctx.data_mut(|data| data.remove_temp::<Edges>(egui::Id::NULL)).unwrap_or_default().0);
        self.download.take()
    }
}
