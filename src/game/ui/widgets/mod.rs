//! What every panel is made of: the theme, the canvas that shares out the window, text, pictures and common controls.

pub mod canvas;
pub mod controls;
pub mod device;
pub mod fonts;
pub mod marks;
mod markup;
pub mod order;
pub mod picture;
pub mod plot;
pub mod prose;
pub mod solver_settings;
pub mod stickers;
mod taps;
pub mod theme;
pub mod thumbnails;
pub mod twist_names;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((order::plugin, canvas::plugin, theme::plugin, taps::plugin, prose::plugin, thumbnails::plugin));
}
