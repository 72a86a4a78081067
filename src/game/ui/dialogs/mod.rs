//! What can open over any screen.

pub mod clipboard;
pub mod file_dialog;
pub mod help;
mod notice;
mod recent;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((notice::plugin, help::plugin, file_dialog::plugin, recent::plugin, clipboard::plugin));
}
