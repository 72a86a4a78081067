//! The page round the game: its address, its status line, and what it has to tell.

use std::path::Path;

use wasm_bindgen::prelude::*;

use crate::platform::event::PageEvent;

/// Whether the game can end itself.
pub const CAN_QUIT: bool = false;

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    /// What a link has before its `#`.
    #[wasm_bindgen(js_name = siteAddress)]
    pub fn site_address() -> String;
    /// Whether to expect fingers before any has touched the window.
    #[wasm_bindgen(js_name = expectsTouch)]
    pub fn expects_touch() -> bool;
    /// The first call also takes the loading screen away.
    #[wasm_bindgen(js_name = setStatus)]
    pub fn set_status(status: &str, notice: &str);
    #[wasm_bindgen(js_name = rememberGame)]
    fn remember_game(path: Option<&str>);
    /// Gives it an entry in the browser's history, so that Back leads to the screen before.
    #[wasm_bindgen(js_name = showScreen)]
    pub fn show_screen(name: &str);
    /// Puts its fields in the address, so that a reload opens it again.
    #[wasm_bindgen(js_name = showLink)]
    pub fn show_link(link: &str);
    /// Takes the link out of the address, so that a reload does not open it again.
    #[wasm_bindgen(js_name = forgetLink)]
    pub fn forget_link();
}

#[wasm_bindgen(raw_module = "./events.js")]
extern "C" {
    #[wasm_bindgen(js_name = wakeWith)]
    fn wake_with(wake: JsValue);
    /// As JSON.
    #[wasm_bindgen(js_name = takeEvent)]
    fn take_event() -> Option<String>;
}

/// `wake` is called whenever there is a new event.
pub fn on_event(wake: impl Fn() + 'static) {
    wake_with(Closure::<dyn Fn()>::new(wake).into_js_value());
}

pub fn next_event() -> Option<PageEvent> {
    let unreadable = |error| PageEvent::Error(format!("The page's message could not be read: {error}."));
    Some(serde_json::from_str(&take_event()?).unwrap_or_else(unreadable))
}

/// Names the recent game that a reload of this tab goes on with.
pub fn set_game_on_show(path: Option<&Path>) {
    remember_game(path.and_then(Path::to_str));
}
