//! Keeps the player's stars, drills and times.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{
    game::{
        assist::hint::DrillSupport,
        play::{
            current::{Current, Loaded},
            splits::Splits,
            win::Won,
        },
        schedule::FrameSet,
    },
    platform::clock::{self, SystemTime},
    session::{Records, Session, Solve, Start},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SavedRecords>()
        .add_systems(Startup, open)
        .add_systems(Update, record.after(FrameSet::React).before(FrameSet::Animate))
        .add_systems(Update, choose_support.in_set(FrameSet::Jump))
        .add_systems(Last, save);
}

#[derive(Resource, Default, Deref)]
pub struct SavedRecords(pub(super) Persistent<Records>);

impl SavedRecords {
    pub fn set_note(&mut self, solve: Solve, note: String) {
        self.0.change(move |records| records.set_note(&solve, &note));
    }
}

fn open(mut storage: PersistentFiles, mut saved: ResMut<SavedRecords>) {
    saved.0 = storage.open();
}

fn save(mut storage: PersistentFiles, mut saved: ResMut<SavedRecords>) {
    storage.sync(&mut saved.0);
}

fn choose_support(
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    saved: Res<SavedRecords>,
    mut support: ResMut<DrillSupport>,
) {
    if loads.read().count() > 0 {
        support.0 = current.drill().map(|drill| saved.mastery(drill).support());
    }
}

fn record(
    mut wins: MessageReader<Won>,
    splits: Res<Splits>,
    mut current: ResMut<Current>,
    mut saved: ResMut<SavedRecords>,
    mut last_counted: Local<Option<Start>>,
) {
    if wins.read().count() == 0 || current.level.is_none() && !current.tally.is_timed {
        return;
    }
    // Undoing or restarting, and solving again, is not another solve.
    let is_drill = current.drill().is_some();
    if is_drill && last_counted.as_ref() == Some(current.start()) {
        return;
    }
    let won = Session::clone(&current);
    let splits = splits.for_the_record(&current);
    let now = clock::since_1970(SystemTime::now());
    saved.0.change(move |records| records.add(&won, &splits, now));
    current.tally_mut().is_timed = false;
    current.tally_mut().is_blindfolded = false;
    if is_drill && !current.tally.is_assisted() {
        *last_counted = Some(current.start().clone());
    }
}
