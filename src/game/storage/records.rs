//! Keeps the player's stars and times.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{
    game::{
        play::{current::Current, win::Won},
        schedule::FrameSet,
    },
    session::{Records, Session},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SavedRecords>()
        .add_systems(Startup, open)
        .add_systems(Update, record.after(FrameSet::React).before(FrameSet::Animate))
        .add_systems(Last, save);
}

#[derive(Resource, Default, Deref)]
pub struct SavedRecords(Persistent<Records>);

fn open(mut storage: PersistentFiles, mut saved: ResMut<SavedRecords>) {
    saved.0 = storage.open();
}

fn save(mut storage: PersistentFiles, mut saved: ResMut<SavedRecords>) {
    storage.sync(&mut saved.0);
}

fn record(mut wins: MessageReader<Won>, mut current: ResMut<Current>, mut saved: ResMut<SavedRecords>) {
    if wins.read().count() > 0 && (current.level.is_some() || current.tally.is_timed) {
        let won = Session::clone(&current);
        saved.0.change(move |records| records.add(&won));
        // Undoing and solving again is not another solve.
        current.tally_mut().is_timed = false;
    }
}
