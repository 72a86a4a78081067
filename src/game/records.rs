//! Keeps the player's stars and times.

use bevy::prelude::*;

use super::{Step, current::Current, storage::Storage, triumph::Won};
use crate::{
    formats::store::Kept,
    session::{Records, Session},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Achievements>()
        .add_systems(Startup, |mut storage: Storage, mut achievements: ResMut<Achievements>| {
            achievements.0 = storage.load::<Records>().into()
        })
        .add_systems(Update, record.after(Step::React).before(Step::Animate));
}

#[derive(Resource, Default, Deref)]
pub struct Achievements(Kept<Records>);

fn record(
    mut wins: MessageReader<Won>,
    mut current: ResMut<Current>,
    mut achievements: ResMut<Achievements>,
    mut storage: Storage,
) {
    if wins.read().count() > 0 && (current.level.is_some() || current.tally.is_timed) {
        let won = Session::clone(&current);
        storage.update(&mut achievements.0, move |records| records.add(&won));
        // Undoing and solving again is not another solve.
        current.tally_mut().is_timed = false;
    }
}
