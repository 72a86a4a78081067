//! What every panel is made of: the theme, the canvas that shares out the window, and common controls.

pub mod canvas;
pub mod controls;
pub mod order;
pub mod solver_settings;
pub mod stickers;
pub mod theme;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((order::plugin, canvas::plugin, theme::plugin));
}
