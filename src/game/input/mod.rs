//! The mouse and the keyboard. Both read the window's events in order, so nothing is lost on a slow frame.

mod bindings;
mod keyboard;
mod keymap;
mod keys;
mod letters;
mod name;
mod pointer;

use bevy::prelude::*;
pub use keyboard::{Capture, Shortcuts};
pub use keymap::Keymap;
pub use letters::Spelling;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((bindings::plugin, keyboard::plugin, letters::plugin, pointer::plugin));
}
