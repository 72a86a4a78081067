//! The mouse and the keyboard. Both read the window's events in order, so nothing is lost on a slow frame.

mod keyboard;
mod keymap;
mod keys;
mod letters;
mod pointer;

use bevy::prelude::*;
pub use keyboard::Capture;
pub use keymap::Keymap;
pub use letters::FirstLetter;
pub use pointer::Hover;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Stage>().add_plugins((keyboard::plugin, letters::plugin, pointer::plugin));
}

/// Runs after the interface, which says whether the keys of this frame were typing.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shortcuts;

/// What the interface leaves to the puzzle, in window units.
#[derive(Resource, Default)]
pub struct Stage {
    /// Between the docked panels. `None` is the whole window.
    pub free: Option<Rect>,
    /// Cards and windows that float over it.
    pub covers: Vec<Rect>,
    /// A menu or dialog is open, so a click outside it only closes it.
    pub is_blocked: bool,
    pub is_typing: bool,
}

impl Stage {
    pub fn area(&self, window: Vec2) -> Rect {
        self.free.unwrap_or(Rect { min: Vec2::ZERO, max: window })
    }

    fn is_open_at(&self, at: Vec2) -> bool {
        !self.is_blocked
            && self.free.is_none_or(|free| free.contains(at))
            && !self.covers.iter().any(|cover| cover.contains(at))
    }
}
