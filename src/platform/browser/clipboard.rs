//! The browser's clipboard. It may refuse, which the page then reports.

use bevy_egui::EguiClipboard;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./transfer.js")]
extern "C" {
    #[wasm_bindgen(js_name = writeClipboard)]
    fn write_clipboard(text: &str);
    #[wasm_bindgen(js_name = readClipboard)]
    fn read_clipboard();
}

pub fn write(_: &mut EguiClipboard, text: &str) {
    write_clipboard(text);
}

/// `None` where the text comes later, as an event of the page.
pub fn read(_: &mut EguiClipboard) -> Option<String> {
    read_clipboard();
    None
}
