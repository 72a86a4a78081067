//! The interface, in egui. From the bottom up: `widgets`, `figures`, `dialogs`, the `tools` panel, the `hud` around a
//! game, and the other `screens`.

mod dialogs;
mod figures;
mod hud;
mod screens;
mod tools;
pub mod widgets;

use bevy::prelude::*;
use bevy_egui::EguiPlugin;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default());
    app.add_plugins((widgets::plugin, screens::plugin, hud::plugin, tools::plugin, dialogs::plugin));
}
