//! Everything that needs no window or graphics adapter. The tests play this.

use bevy::prelude::*;

use super::quit;
use crate::game::{assets, assist, input, play, scene, schedule, storage};

pub fn plugin(app: &mut App) {
    app.add_plugins((schedule::plugin, assets::plugin));
    app.add_plugins((play::plugin, scene::plugin, input::plugin, assist::plugin, storage::plugin, quit::plugin));
}
