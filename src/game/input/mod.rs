//! The mouse, fingers and the keyboard. All read the window's events in order, so nothing is lost on a slow frame.

mod bindings;
mod keyboard;
mod keymap;
mod keys;
mod letters;
mod mouse;
mod name;
mod pointer;
mod touch;

use bevy::prelude::*;
pub use keyboard::{Capture, Shortcuts};
pub use keymap::Keymap;
pub use letters::Spelling;
pub use touch::TouchControls;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((bindings::plugin, keyboard::plugin, letters::plugin, mouse::plugin, touch::plugin));
}
