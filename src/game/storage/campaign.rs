//! The levels, and going from one to the next.

use std::sync::Arc;

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    opening::{self, OpenLevel},
    records::SavedRecords,
};
use crate::{
    formats::Campaign,
    game::{
        assist::drill::NextProblem,
        folders::Folders,
        play::{command::Command, current::Current},
        scene::celebration::Celebration,
        schedule::{FrameSet, Screen},
    },
    platform::worker::{Reply, in_background},
    session::Level,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Levels>()
        .init_resource::<Rereading>()
        .add_systems(Startup, read)
        // A file dropped into the folder shows up without a restart.
        .add_systems(OnEnter(Screen::Campaign), read_again)
        .add_systems(Update, (take_in, go_on).chain().before(opening::start).in_set(FrameSet::Command));
}

#[derive(Resource, Default, Deref)]
pub struct Levels(Campaign);

impl Levels {
    /// The first without a star after the furthest that has one, or else the first without one at all.
    pub fn next(&self, records: &SavedRecords) -> Option<&Arc<Level>> {
        let is_done = |level: &Arc<Level>| records.stars_in(level) > 0;
        // A drill may have been done out of turn, from the list of drills.
        let furthest = self.levels.iter().rposition(|level| level.problem.is_none() && is_done(level));
        self.levels[furthest.unwrap_or(0)..].iter().chain(&self.levels).find(|level| !is_done(level))
    }

    /// Whether a win of `level` leads to another problem of its drill, and not to the next level.
    pub fn repeats(&self, level: &Level, records: &SavedRecords) -> bool {
        level.problem.is_some() && (records.stars_in(level) < Level::STARS || self.find(&level.id).is_none())
    }
}

fn read(folders: Res<Folders>, mut levels: ResMut<Levels>) {
    levels.0 = Campaign::load(folders.levels().as_deref());
}

#[derive(Resource, Default)]
struct Rereading(Option<Reply<Campaign>>);

fn read_again(folders: Res<Folders>, mut rereading: ResMut<Rereading>) {
    let folder = folders.levels();
    rereading.0 = Some(in_background(move || Campaign::load(folder.as_deref())));
}

fn take_in(mut rereading: ResMut<Rereading>, mut levels: ResMut<Levels>, mut redraws: MessageWriter<RequestRedraw>) {
    if rereading.0.is_some() {
        redraws.write(RequestRedraw);
    }
    if let Some(campaign) = Reply::take(&mut rereading.0) {
        levels.0 = campaign;
    }
}

fn go_on(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    levels: Res<Levels>,
    celebration: Res<Celebration>,
    records: Res<SavedRecords>,
    mut openings: MessageWriter<OpenLevel>,
    mut problems: MessageWriter<NextProblem>,
    mut screen: ResMut<NextState<Screen>>,
) {
    let is_accepted = Command::Accept.is_among(&mut commands);
    let Some(level) = current.level.as_ref().filter(|_| is_accepted && matches!(*celebration, Celebration::Showing(_)))
    else {
        return;
    };
    if let Some(problem) = NextProblem::after(level).filter(|_| levels.repeats(level, &records)) {
        problems.write(problem);
    } else if let Some(next) = levels.after(&level.id) {
        openings.write(OpenLevel(Arc::clone(next)));
    } else {
        screen.set(Screen::Campaign);
    }
}
