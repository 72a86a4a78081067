//! The browser's console, and the page's own word when the game has failed.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./serving.js")]
extern "C" {
    /// In a worker this fails its job, and on the page it takes the game's place.
    #[wasm_bindgen(js_name = reportFailure)]
    pub fn report_failure(cause: &str);
}

/// A panic cannot be caught here, and ends the program.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| report_failure(&panic.to_string())));
}

pub fn close_if_ours() {}
