//! Keeps the player's stars, drills and times.

use std::{sync::Arc, time::Duration};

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
    session::{Records, Session, Solve},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SavedRecords>()
        .init_resource::<Repeat>()
        .add_systems(Startup, open)
        .add_systems(Update, (record, spend_problem).chain().after(FrameSet::React).before(FrameSet::Animate))
        .add_systems(Update, choose_support.in_set(FrameSet::Jump))
        .add_systems(Last, save);
}

#[derive(Resource, Default, Deref)]
pub struct SavedRecords(pub(super) Persistent<Records>);

/// Whether the drill's problem had been solved or helped with before it was opened, so that it will not count.
#[derive(Resource, Default)]
pub struct Repeat(pub bool);

impl SavedRecords {
    pub fn edit_solve(&mut self, edited: Solve) {
        let now = now();
        self.0.change(move |records| records.edit(&edited, now));
    }
}

fn now() -> Duration {
    clock::since_1970(SystemTime::now())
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
    mut repeat: ResMut<Repeat>,
) {
    if loads.read().count() > 0 {
        support.0 = current.drill().map(|drill| saved.mastery(drill).support());
        repeat.0 = !current.is_finished() && current.level.as_ref().is_some_and(|level| saved.is_spent(level));
    }
}

fn record(
    mut wins: MessageReader<Won>,
    splits: Res<Splits>,
    mut current: ResMut<Current>,
    mut saved: ResMut<SavedRecords>,
) {
    if wins.read().count() == 0 || current.level.is_none() && !current.tally.is_timed {
        return;
    }
    // A solution that came all at once, as text or as a macro, has no time to record.
    if current.level.is_some() || !current.tally.time.is_zero() {
        let won = Session::clone(&current);
        let splits = splits.for_the_record(&current);
        let now = now();
        saved.0.change(move |records| records.add(&won, &splits, now));
    }
    // Undoing, and solving again, is not another solve.
    current.tally_mut().is_timed = false;
    current.tally_mut().is_blindfolded = false;
}

/// The records know of it, and not only the game: a restart or an older copy of the game would forget.
fn spend_problem(current: Res<Current>, mut saved: ResMut<SavedRecords>) {
    let is_given_away = current.drill().is_some() && (current.tally.is_assisted() || current.is_finished());
    if let Some(problem) = current.level.as_ref().filter(|problem| is_given_away && !saved.is_spent(problem)) {
        let problem = Arc::clone(problem);
        saved.0.change(move |records| _ = records.spend(&problem));
    }
}
