//! Keys that a browser keeps for itself, and a touch screen's keyboard. `web/app/keys.js` lets it have those keys.

use wasm_bindgen::prelude::*;

/// Bindings that take the place of the usual ones here, in the form of `default.keys.ron`.
pub const OTHER_BINDINGS: &str = include_str!("../../../assets/browser.keys.ron");

#[wasm_bindgen(raw_module = "./typing.js")]
extern "C" {
    /// For every frame: whether a text field has the focus.
    #[wasm_bindgen(js_name = followTextFields)]
    pub fn follow_text_fields(has_focus: bool);
    /// Whether the page has brought up the screen's keyboard.
    #[wasm_bindgen(js_name = isKeyboardShown)]
    pub fn is_shown() -> bool;
}
