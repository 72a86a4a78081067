//! The part of the window that the interface leaves to the puzzle. The interface fills it in on every frame.

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PuzzleArea>();
}

/// What the interface has left free. Rectangles are in window units.
#[derive(Resource, Default)]
pub struct PuzzleArea {
    /// Between the docked panels. `None` is the whole window.
    pub free: Option<Rect>,
    /// Cards and windows that float over it.
    pub covers: Vec<Rect>,
    /// A menu or dialog is open, so a click outside it only closes it.
    pub is_blocked: bool,
    /// A text field has the keyboard, so keys are not shortcuts.
    pub is_typing: bool,
}

impl PuzzleArea {
    pub fn rect(&self, window: Vec2) -> Rect {
        self.free.unwrap_or(Rect { min: Vec2::ZERO, max: window })
    }

    pub fn is_open_at(&self, at: Vec2) -> bool {
        !self.is_blocked
            && self.free.is_none_or(|free| free.contains(at))
            && !self.covers.iter().any(|cover| cover.contains(at))
    }
}
