//! Keeps the player's stars and times.

use bevy::prelude::*;

use super::{Step, current::Current, storage::Storage, triumph::Won};
use crate::session::Records;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Achievements>()
        .add_systems(Startup, |mut storage: Storage, mut achievements: ResMut<Achievements>| {
            achievements.0 = storage.load()
        })
        .add_systems(Update, record.after(Step::React).before(Step::Animate));
}

#[derive(Resource, Default, Deref)]
pub struct Achievements(Records);

fn record(
    mut wins: MessageReader<Won>,
    mut current: ResMut<Current>,
    mut achievements: ResMut<Achievements>,
    mut storage: Storage,
) {
    if wins.read().count() > 0 && (current.level.is_some() || current.tally.is_timed) {
        storage.update(&mut achievements.0, |records| records.add(&current));
        // Undoing and solving again is not another solve.
        current.tally_mut().is_timed = false;
    }
}
