//! Opening a level: where it was left half done, or else from its start.

use std::sync::Arc;

use bevy::{ecs::system::SystemParam, prelude::*, window::RequestRedraw};

use super::{autosave::Autosave, records::SavedRecords};
use crate::{
    game::{
        assist::drill::NextProblem,
        play::{
            command::Command,
            current::{self, Current, Load, Loaded, StartupLaunch},
            twists::Recorded,
        },
        schedule::{FrameSet, Screen},
    },
    platform::worker::Reply,
    session::{GameId, Launch, Level, Mastery, Session},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Search>()
        .init_resource::<Resumed>()
        .add_message::<OpenLevel>()
        .add_systems(OnExit(Screen::Loading), open_launch.before(current::open))
        .add_systems(Update, ((start, finish).chain().in_set(FrameSet::Command), settle.in_set(FrameSet::React)));
}

#[derive(Message)]
pub struct OpenLevel(pub Arc<Level>);

/// The game that opening its level has resumed, until the player goes on with it.
#[derive(Resource, Default)]
pub struct Resumed(pub Option<GameId>);

/// A look among the recent games, for a half done one of a level.
#[derive(Resource, Default)]
pub(super) struct Search(Option<PendingLevel>);

struct PendingLevel {
    level: Arc<Level>,
    /// A drill that has been solved before gets a fresh problem.
    fresh_problem: Option<NextProblem>,
    /// `None` on a system with no home folder.
    half_done: Option<Reply<Option<Session>>>,
}

impl PendingLevel {
    fn in_archive(level: Arc<Level>, fresh_problem: Option<NextProblem>, autosave: &mut Autosave) -> Self {
        let id = level.id.clone();
        Self { level, fresh_problem, half_done: autosave.ask(move |archive| archive.resume_level(&id)) }
    }
}

fn open_launch(launch: Res<StartupLaunch>, mut search: ResMut<Search>, mut autosave: ResMut<Autosave>) {
    if let Launch::Level(level) = &launch.0 {
        search.0 = Some(PendingLevel::in_archive(Arc::clone(level), None, &mut autosave));
    }
}

pub(super) fn start(
    mut openings: MessageReader<OpenLevel>,
    mut loaded: MessageReader<Loaded>,
    records: Res<SavedRecords>,
    mut search: ResMut<Search>,
    mut autosave: ResMut<Autosave>,
) {
    // The player has gone on to another game meanwhile.
    if loaded.read().count() > 0 {
        search.0 = None;
    }
    if let Some(OpenLevel(level)) = openings.read().last() {
        let fresh_problem = NextProblem::after(level)
            .filter(|next| records.mastery(next.drill) != Mastery::default() || records.is_spent(level));
        search.0 = Some(PendingLevel::in_archive(Arc::clone(level), fresh_problem, &mut autosave));
    }
}

#[derive(SystemParam)]
struct Destinations<'w> {
    screen: ResMut<'w, NextState<Screen>>,
    loads: MessageWriter<'w, Load>,
    problems: MessageWriter<'w, NextProblem>,
}

fn finish(
    current: Res<Current>,
    mut search: ResMut<Search>,
    mut resumed: ResMut<Resumed>,
    mut to: Destinations,
    mut redraws: MessageWriter<RequestRedraw>,
) {
    let Some(pending) = &mut search.0 else { return };
    redraws.write(RequestRedraw);
    let Some(half_done) = pending.half_done.as_mut().map_or(Some(None), Reply::poll) else { return };
    let Some(PendingLevel { level, fresh_problem, .. }) = search.0.take() else { return };
    // The game in hand is the latest, even if it could not be saved.
    let latest = if current.level_id() == Some(&level.id) { Some(Session::clone(&current)) } else { half_done };
    let half_done = latest.and_then(|session| session.brought_up_to(&level));
    let source = |session: &Session| session.level.as_ref().map(|level| level.source.clone());
    resumed.0 = half_done.as_ref().map(|session| session.id);
    match (half_done, fresh_problem) {
        (Some(session), _) if session.id == current.id && source(&session) == source(&current) => {
            to.screen.as_mut().set_if_neq(Screen::Playing);
        }
        (Some(session), _) => {
            to.loads.write(Load(session));
        }
        (None, Some(problem)) => {
            to.problems.write(problem);
        }
        (None, None) => {
            to.loads.write(Load(Session::of_level(&level)));
        }
    }
}

fn settle(mut twists: MessageReader<Recorded>, mut commands: MessageReader<Command>, mut resumed: ResMut<Resumed>) {
    let is_dismissed = Command::is_dismissal_among(&mut commands);
    if twists.read().count() > 0 || is_dismissed {
        resumed.0 = None;
    }
}
