//! The screens on which no game is being played.

mod campaign;
mod drills;
mod export_offer;
mod lab;
mod title;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((title::plugin, campaign::plugin, drills::plugin, lab::plugin, export_offer::plugin));
}
