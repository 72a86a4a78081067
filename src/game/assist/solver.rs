//! Runs a solver as an async task, and plays its answer.

use std::time::Duration;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    choice::SolverChoice,
    hint::THINKING_TIME,
    job::{Job, options},
};
use crate::{
    game::{
        folders::Folders,
        play::{
            command::Command,
            current::{Current, KeepGame, Previous},
            notice::Notices,
            replay::Playback,
            settings::Settings,
        },
        schedule::FrameSet,
    },
    notation,
    platform::job::TIME_FOR_TABLES,
    session::{HintRequest, Session},
    solve::{Options, Solution},
    tasks::{Advise, AllowedTwists, Destination, Reach, ReachGoal, Solve},
};

const PAINTED_ARE_SOLVED: &str = "Every painted sticker is solved already.";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Solving>()
        .init_resource::<SolverChoice>()
        .add_systems(Update, (control, finish).chain().in_set(FrameSet::React));
}

#[derive(Resource, Default)]
pub struct Solving(pub Option<Job<Result<Solution, String>>>);

/// What it takes to let a solver play in the current game.
#[derive(SystemParam)]
pub(super) struct SolverUse<'w> {
    current: ResMut<'w, Current>,
    games: MessageWriter<'w, KeepGame>,
    previous: ResMut<'w, Previous>,
}

impl SolverUse<'_> {
    /// The player's own attempt stays, as a game of its own.
    pub fn begin(&mut self) -> &mut Current {
        if !self.current.is_untouched() && !self.current.tally.used_solver {
            let mut attempt = self.current.fork();
            if attempt.tally.is_timed {
                // Whoever goes back to it has seen the answer, so its time is no longer their own.
                attempt.tally.hints = attempt.tally.hints.max(1);
            }
            self.previous.0 = Some(attempt.clone());
            self.games.write(KeepGame::Fork(attempt));
        }
        self.current.tally_mut().used_solver = true;
        &mut self.current
    }
}

fn start(current: &Current, choice: &SolverChoice, options: Options) -> Job<Result<Solution, String>> {
    let colours = current.position().clone();
    if current.unknown().is_some() {
        let start = current.known_stickers();
        // Slices would carry the centres of a real cube away from where its owner has them.
        let twists = if current.puzzle().size() == 3 { AllowedTwists::Outer } else { AllowedTwists::Any };
        let task = Reach { puzzle: current.puzzle(), start, destination: Destination::Solved, twists, options };
        return Job::start(colours, task);
    }
    if current.level.as_ref().is_none_or(|level| level.is_plain_solve()) {
        return Job::start(colours.clone(), Solve { colours, options: choice.applied_to(options) });
    }
    let request = HintRequest { options: Some(Options { time: THINKING_TIME, ..options }), ..default() };
    Job::start(colours, ReachGoal(Advise { session: Session::clone(current), request }))
}

fn control(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    settings: Res<Settings>,
    folders: Res<Folders>,
    mut solving: ResMut<Solving>,
    mut choice: ResMut<SolverChoice>,
    mut notices: ResMut<Notices>,
) {
    if !choice.solver.supports(current.puzzle()) {
        *choice = SolverChoice::default();
    }
    if solving.0.as_ref().is_some_and(|job| job.position() != current.position()) {
        solving.0 = None;
        notices.say("The position changed, so the search was dropped.");
    }
    for command in commands.read() {
        match (command, &mut solving.0) {
            (Command::Solve, _) if current.is_won() && current.unknown().is_some() => notices.say(PAINTED_ARE_SOLVED),
            (Command::Solve, _) if current.is_won() => notices.say("It is already solved. Scramble it first."),
            (Command::Solve, None) => {
                let usual = options(Duration::from_secs_f32(settings.solve_seconds), &folders);
                solving.0 = Some(start(&current, &choice, Options { most_off_the_clock: TIME_FOR_TABLES, ..usual }));
            }
            (Command::Accept, Some(job)) if job.monitor().progress().best_length.is_some() => job.cancel(),
            (Command::Cancel | Command::Hint, _) => solving.0 = None,
            _ => {}
        }
    }
}

/// The answer becomes the timeline's tail, and the replay sends it on as twist messages.
fn finish(
    mut solving: ResMut<Solving>,
    mut solver_use: SolverUse,
    mut playback: ResMut<Playback>,
    mut notices: ResMut<Notices>,
) {
    let Some(result) = solving.0.as_mut().and_then(Job::poll) else { return };
    let best = solving.0.take().and_then(|job| job.monitor().best());
    match result.unwrap_or_else(|cause| best.ok_or_else(|| format!("The solver stopped: {cause}."))) {
        Ok(solution) if solution.twists().is_empty() => notices.say(PAINTED_ARE_SOLVED),
        Ok(solution) => {
            solver_use.begin().edit(|history| history.queue(&solution));
            *playback = Playback::Starting;
            let proof = if solution.is_optimal() {
                ", and none is shorter"
            } else if solution.is_optimal_in_face_turns() {
                ", and none in face turns is shorter"
            } else {
                ""
            };
            notices.say(format!("Found a solution of {}{proof}.", notation::count(solution.twists().len(), "twist")));
        }
        Err(error) => notices.error(error),
    }
}
