//! Keeps the player's stars and times.

use bevy::prelude::*;

use super::{
    Step,
    current::Current,
    storage::{Kept, Storage},
    triumph::Won,
};
use crate::session::{Records, Session};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Achievements>()
        .add_systems(Startup, |mut storage: Storage, mut records: ResMut<Achievements>| records.0 = storage.open())
        .add_systems(Update, record.after(Step::React).before(Step::Animate))
        .add_systems(Last, |mut storage: Storage, mut records: ResMut<Achievements>| storage.follow(&mut records.0));
}

#[derive(Resource, Default, Deref)]
pub struct Achievements(Kept<Records>);

fn record(mut wins: MessageReader<Won>, mut current: ResMut<Current>, mut achievements: ResMut<Achievements>) {
    if wins.read().count() > 0 && (current.level.is_some() || current.tally.is_timed) {
        let won = Session::clone(&current);
        achievements.0.change(move |records| records.add(&won));
        // Undoing and solving again is not another solve.
        current.tally_mut().is_timed = false;
    }
}
