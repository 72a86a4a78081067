//! Solving to a goal of the player's choice, and the answers to choose among.

use std::{collections::BTreeSet, time::Duration};

use bevy::prelude::*;

use super::{
    job::{Job, options},
    solver::{SolverUse, Solving},
};
use crate::{
    game::{
        folders::Folders,
        play::{
            clock::take_off_blindfold, command::Command, course::Course, current::Current, notice::Notices,
            replay::Seek, settings::Settings,
        },
        scene::filter::{Filter, Hidden, StageFilter, chosen_pieces},
        schedule::FrameSet,
    },
    puzzle::{Cell, Piece, Puzzle, State},
    session::{GalleryPattern, GameId, Line},
    solve::{Options, Solution, engine::monitor::Progress},
    tasks::{AllowedTwists, Destination, ListAnswers, Reach},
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

#[derive(Resource, Clone, PartialEq)]
pub struct GoalChoice {
    /// The one that the goal and the twists are meant for.
    puzzle: Option<Puzzle>,
    pub goal: ChosenGoal,
    pub typed: String,
    /// As typed. Empty allows all.
    pub twists: String,
    /// Of a puzzle with three layers, where they move the centres.
    pub allows_slices: bool,
    pub count: usize,
}

impl Default for GoalChoice {
    fn default() -> Self {
        Self { puzzle: None, goal: default(), typed: default(), twists: default(), allows_slices: false, count: 3 }
    }
}

impl GoalChoice {
    /// Whether [`Self::allows_slices`] matters.
    pub fn asks_about_slices(&self) -> bool {
        self.twists.trim().is_empty() && self.puzzle.is_some_and(|puzzle| puzzle.size() == 3)
    }

    fn allowed_twists(&self) -> AllowedTwists {
        match self.twists.trim() {
            _ if self.asks_about_slices() && !self.allows_slices => AllowedTwists::Outer,
            "" => AllowedTwists::Any,
            _ => AllowedTwists::Typed(self.twists.clone()),
        }
    }
}

/// Starts a search for the [`GoalChoice`].
#[derive(Message)]
pub struct FindAnswers;

/// Goes back to where the answers begin, and plays the one with this number.
#[derive(Message)]
pub struct PlayAnswer(pub usize);

/// What was asked, and where.
struct Question {
    choice: GoalChoice,
    game: GameId,
    line: Line,
    state: State,
}

#[derive(Resource, Default)]
pub struct Answers {
    question: Option<Question>,
    search: Option<Job<Result<Vec<Piece>, String>>>,
    /// The shortest first.
    pub found: Vec<Solution>,
    /// Why there are none.
    pub failure: Option<String>,
    /// The pieces that the goal is not about.
    pub outside: Option<Hidden>,
    pub played: Option<usize>,
}

impl Answers {
    /// `None` unless the search is running.
    pub fn progress(&self) -> Option<Progress> {
        self.search.as_ref().map(|job| job.monitor().progress())
    }

    /// Ends the search with what it has.
    pub fn stop(&mut self) {
        if let Some(job) = &mut self.search {
            job.cancel();
        }
    }

    /// Whether the game is still where the search began, or else on the way of the answer that was played.
    fn fit(&self, question: &Question, current: &Current) -> bool {
        let line = current.history.line();
        let done = &question.line.twists[..question.line.cursor];
        question.game == current.id
            && match self.played {
                Some(number) => line.twists.strip_prefix(done) == Some(self.found[number].twists()),
                None => *line == question.line,
            }
    }
}

fn forget(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    filter: Res<Filter>,
    by_stage: Res<StageFilter>,
    mut choice: ResMut<GoalChoice>,
    mut answers: ResMut<Answers>,
    mut notices: ResMut<Notices>,
) {
    let is_called_off =
        commands.read().filter(|command| matches!(command, Command::Cancel | Command::Solve)).count() > 0;
    let puzzle = Some(current.puzzle());
    if choice.puzzle != puzzle {
        *choice = GoalChoice { puzzle, count: choice.count, allows_slices: choice.allows_slices, ..default() };
    }
    let Some(question) = &answers.question else { return };
    let is_other_filter = choice.goal == ChosenGoal::Filter && (filter.is_changed() || by_stage.is_changed());
    let has_moved_on = current.is_changed() && !answers.fit(question, &current);
    if has_moved_on && answers.search.is_some() {
        notices.say("The position changed, so the search was dropped.");
    }
    if question.choice != *choice || is_other_filter || has_moved_on || is_called_off && answers.search.is_some() {
        *answers = Answers::default();
    }
}

fn find(
    mut requests: MessageReader<FindAnswers>,
    mut current: ResMut<Current>,
    mut notices: ResMut<Notices>,
    choice: Res<GoalChoice>,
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
    take_off_blindfold(&mut current, &mut notices);
    let puzzle = current.puzzle();
    let destination = match &choice.goal {
        ChosenGoal::Solved => Destination::Solved,
        ChosenGoal::Filter => Destination::Pieces(chosen_pieces(puzzle, &filter, &by_stage, &course)),
        ChosenGoal::Stage(name) => Destination::Text((*name).into()),
        ChosenGoal::Gallery(pattern) => Destination::Stickers(pattern.colours(puzzle).known_stickers()),
        ChosenGoal::Painted(stickers) => Destination::Stickers(stickers.clone()),
        ChosenGoal::Typed => Destination::Text(choice.typed.clone()),
    };
    let options = Options { count: choice.count, ..options(Duration::from_secs_f32(settings.solve_seconds), &folders) };
    let start = current.known_stickers();
    let task = ListAnswers(Reach { puzzle, start, destination, twists: choice.allowed_twists(), options });
    let line = current.history.line().clone();
    solving.0 = None;
    *answers = Answers {
        question: Some(Question { choice: choice.clone(), game: current.id, line, state: current.state().clone() }),
        search: Some(Job::start(current.position().clone(), task)),
        ..default()
    };
}

/// A lone answer plays at once.
fn gather(mut answers: ResMut<Answers>, mut current: ResMut<Current>, mut plays: MessageWriter<PlayAnswer>) {
    let Some(result) = answers.search.as_mut().and_then(Job::poll) else { return };
    answers.found = answers.search.take().map(|job| job.monitor().answers()).unwrap_or_default();
    match (result.unwrap_or_else(|cause| Err(format!("The solver stopped: {cause}."))), &answers.question) {
        (Ok(places), Some(Question { state, .. })) => {
            let places = BTreeSet::from_iter(places);
            let pieces = state.puzzle().geometry().pieces().filter(|&piece| places.contains(&state.place(piece)));
            answers.outside = Some(Hidden::all_but(state.puzzle(), pieces));
        }
        (Err(cause), _) if answers.found.is_empty() => answers.failure = Some(cause),
        _ => {}
    }
    // They can be read and played by hand.
    if answers.found.iter().any(|answer| !answer.twists().is_empty()) {
        current.tally_mut().hints = current.tally.hints.saturating_add(1);
    }
    if matches!(&answers.found[..], [only] if !only.twists().is_empty()) {
        plays.write(PlayAnswer(0));
    }
}

fn play(
    mut plays: MessageReader<PlayAnswer>,
    mut answers: ResMut<Answers>,
    mut solver_use: SolverUse,
    mut seeks: MessageWriter<Seek>,
) {
    let Some(&PlayAnswer(number)) = plays.read().last() else { return };
    let (Some(question), Some(found)) = (&answers.question, answers.found.get(number)) else { return };
    let cursor = question.line.cursor;
    // A solver's own stages are named for the solved puzzle.
    let solution = Solution::in_one_stage("To the goal", found.twists().iter().copied());
    solver_use.begin().edit(|history| {
        history.seek(cursor);
        if answers.played.is_some() { history.queue_instead(&solution) } else { history.queue(&solution) }
    });
    seeks.write(Seek::PlayFrom(cursor));
    answers.played = Some(number);
}
