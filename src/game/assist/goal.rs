//! Solving to a goal of the player's choice, and the answers to choose among.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    job::{Job, options},
    solver::{SolverUse, Solving},
};
use crate::{
    game::{
        folders::Folders,
        play::{course::Course, current::Current, replay::Seek, settings::Settings, unpainted::Unpainted},
        scene::filter::{Filter, StageFilter, chosen_pieces},
        schedule::FrameSet,
    },
    puzzle::{Cell, Puzzle, Twist},
    session::{GalleryPattern, GameId},
    solve::{Options, Solution},
    tasks::{Destination, Reach},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<GoalChoice>()
        .init_resource::<Answers>()
        .add_message::<FindAnswers>()
        .add_message::<PlayAnswer>()
        .add_systems(Update, play.in_set(FrameSet::Command))
        .add_systems(Update, (forget, find, gather).chain().in_set(FrameSet::React));
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum ChosenGoal {
    #[default]
    Solved,
    /// The pieces that the filter shows.
    Filter,
    Stage(&'static str),
    Gallery(GalleryPattern),
    /// On the net. `None` is any colour.
    Painted(Vec<Option<Cell>>),
    /// What [`GoalChoice::typed`] says.
    Typed,
}

#[derive(Resource)]
pub struct GoalChoice {
    /// The one that the goal and the twists are meant for.
    puzzle: Option<Puzzle>,
    pub goal: ChosenGoal,
    pub typed: String,
    /// As typed. Empty allows all.
    pub twists: String,
    pub count: usize,
}

impl Default for GoalChoice {
    fn default() -> Self {
        Self { puzzle: None, goal: default(), typed: default(), twists: default(), count: 3 }
    }
}

/// Starts a search for the [`GoalChoice`].
#[derive(Message)]
pub struct FindAnswers;

/// Goes back to where the answers begin, and plays the one with this number.
#[derive(Message)]
pub struct PlayAnswer(pub usize);

#[derive(Resource, Default)]
pub struct Answers {
    search: Option<Job<Result<Solution, String>>>,
    /// The game and its twists when the search began.
    origin: Option<(GameId, Vec<Twist>)>,
    /// The shortest first.
    pub found: Vec<Solution>,
    /// Why there are none.
    pub failure: Option<String>,
    pub played: Option<usize>,
}

impl Answers {
    pub fn search(&self) -> Option<&Job<Result<Solution, String>>> {
        self.search.as_ref()
    }

    /// Ends the search with what it has.
    pub fn stop(&mut self) {
        if let Some(job) = &mut self.search {
            job.cancel();
        }
    }
}

/// Answers last while the way back to their start does.
fn forget(current: Res<Current>, mut choice: ResMut<GoalChoice>, mut answers: ResMut<Answers>) {
    let puzzle = Some(current.puzzle());
    if choice.puzzle != puzzle {
        *choice = GoalChoice { puzzle, count: choice.count, ..default() };
    }
    let is_lost =
        |(game, done): &(GameId, Vec<Twist>)| *game != current.id || !current.history.line().twists.starts_with(done);
    let has_moved_on = answers.search.as_ref().is_some_and(|job| job.position() != current.position());
    if has_moved_on || current.is_changed() && answers.origin.as_ref().is_some_and(is_lost) {
        *answers = Answers::default();
    }
}

fn find(
    mut requests: MessageReader<FindAnswers>,
    current: Res<Current>,
    choice: Res<GoalChoice>,
    unpainted: Res<Unpainted>,
    filter: Res<Filter>,
    by_stage: Res<StageFilter>,
    course: Res<Course>,
    settings: Res<Settings>,
    folders: Res<Folders>,
    mut solving: ResMut<Solving>,
    mut answers: ResMut<Answers>,
) {
    // A level has a goal and limits of its own.
    if requests.read().count() == 0 || current.level.is_some() {
        return;
    }
    let puzzle = current.puzzle();
    let destination = match &choice.goal {
        ChosenGoal::Solved => Destination::Solved,
        ChosenGoal::Filter => Destination::Pieces(chosen_pieces(puzzle, &filter, &by_stage, &course)),
        ChosenGoal::Stage(name) => Destination::Text((*name).into()),
        ChosenGoal::Gallery(pattern) => {
            Destination::Stickers(pattern.colours(puzzle).stickers().iter().copied().map(Some).collect())
        }
        ChosenGoal::Painted(stickers) => Destination::Stickers(stickers.clone()),
        ChosenGoal::Typed => Destination::Text(choice.typed.clone()),
    };
    let options = Options { count: choice.count, ..options(Duration::from_secs_f32(settings.solve_seconds), &folders) };
    let start = unpainted.known_stickers(&current);
    let task = Reach { puzzle, start, destination, twists: choice.twists.clone(), options };
    solving.0 = None;
    *answers = Answers {
        search: Some(Job::start(current.position().clone(), task)),
        origin: Some((current.id, current.history.done().into())),
        ..default()
    };
}

/// A lone answer plays at once.
fn gather(mut answers: ResMut<Answers>, mut plays: MessageWriter<PlayAnswer>) {
    let Some(result) = answers.search.as_mut().and_then(Job::poll) else { return };
    answers.found = answers.search.take().map(|job| job.monitor().answers()).unwrap_or_default();
    match &answers.found[..] {
        [] => answers.failure = result.unwrap_or_else(|cause| Err(format!("The solver stopped: {cause}."))).err(),
        [only] if !only.twists().is_empty() => {
            plays.write(PlayAnswer(0));
        }
        _ => {}
    }
}

fn play(
    mut plays: MessageReader<PlayAnswer>,
    mut answers: ResMut<Answers>,
    mut solver_use: SolverUse,
    mut seeks: MessageWriter<Seek>,
) {
    let Some(&PlayAnswer(number)) = plays.read().last() else { return };
    let (Some((_, done)), Some(solution)) = (&answers.origin, answers.found.get(number)) else { return };
    solver_use.begin().edit(|history| {
        history.seek(done.len());
        if answers.found.iter().any(|other| other.twists() == history.ahead()) {
            history.queue_instead(solution);
        } else {
            history.queue(solution);
        }
    });
    seeks.write(Seek::PlayFrom(done.len()));
    answers.played = Some(number);
}
