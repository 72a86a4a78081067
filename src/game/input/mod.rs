//! The mouse, fingers and the keyboard. All read the window's events in order, so nothing is lost on a slow frame.

mod bindings;
mod key_sets;
mod keyboard;
mod keymap;
mod keys;
mod letters;
mod mouse;
mod name;
mod pointer;
mod touch;

use bevy::prelude::*;
pub use key_sets::{KeyEffect, KeySets};
pub use keyboard::{Capture, Keyboard, Shortcuts};
pub use keymap::Keymap;
pub use keys::{Modifier, names as key_names, place_name};
pub use letters::Spelling;
pub use name::LetterPress;
pub use touch::TouchControls;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        bindings::plugin,
        key_sets::plugin,
        keyboard::plugin,
        letters::plugin,
        mouse::plugin,
        touch::plugin,
    ));
}
