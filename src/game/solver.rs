//! Runs a solver as an async task, and plays its answer.

use std::{sync::Arc, time::Duration};

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};

use super::{
    Step,
    autosave::Autosave,
    command::Command,
    current::{Current, Previous},
    hint::THINKING_TIME,
    notice::Notices,
    replay::Playback,
    settings::Settings,
    storage::Folder,
};
use crate::{
    puzzle::Colours,
    session::{Advice, Session, advise},
    solve::{self, Monitor, Options, Progress, SOLVERS, Sample, Solution, Solver, tables::Cache},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Solving>()
        .init_resource::<Choice>()
        .add_systems(Update, (control, finish).chain().in_set(Step::React));
}

/// A solver, and the settings that the player has changed. As a resource, it is what Solve runs.
#[derive(Resource, Clone)]
pub struct Choice {
    pub solver: &'static dyn Solver,
    pub settings: Vec<(String, String)>,
}

impl Default for Choice {
    fn default() -> Self {
        Self { solver: SOLVERS[0], settings: Vec::new() }
    }
}

impl Choice {
    pub fn applied_to(&self, options: Options) -> Options {
        Options { solver: self.solver.name().into(), settings: self.settings.clone(), ..options }
    }

    /// As `key=value key=value`.
    pub fn changes(&self) -> String {
        self.settings.iter().map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(" ")
    }
}

/// Work on a position, in the background. Dropping it cancels it.
pub struct Job<T> {
    position: Colours,
    monitor: Arc<Monitor>,
    task: Task<T>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(position: Colours, work: impl FnOnce(&Monitor) -> T + Send + 'static) -> Self {
        let monitor = Arc::new(Monitor::default());
        let watcher = Arc::clone(&monitor);
        Self { position, monitor, task: AsyncComputeTaskPool::get().spawn(async move { work(&watcher) }) }
    }

    pub fn position(&self) -> &Colours {
        &self.position
    }

    pub fn progress(&self) -> Progress {
        self.monitor.progress()
    }

    pub fn samples_after(&self, known: usize) -> Vec<Sample> {
        self.monitor.samples_after(known)
    }

    /// A cancelled search still returns its best.
    pub fn cancel(&self) {
        self.monitor.cancel();
    }

    /// The result, once the work has ended. Do not ask again after that.
    pub fn poll(&mut self) -> Option<T> {
        check_ready(&mut self.task)
    }
}

/// For a solver beside a window: it leaves a core free, and never waits for tables.
pub fn options(time: Duration, folder: &Folder) -> Options {
    let defaults = Options::default();
    let cache = Cache::new(folder.tables.clone(), false, time);
    Options { time, threads: (defaults.threads - 1).max(1), cache, ..defaults }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

#[derive(Resource, Default)]
pub struct Solving(pub Option<Job<Result<Solution, String>>>);

fn start(current: &Current, choice: &Choice, options: Options) -> Job<Result<Solution, String>> {
    let (session, chosen) = (Session::clone(current), choice.applied_to(options.clone()));
    Job::start(current.position().clone(), move |monitor| {
        if session.level.as_ref().is_none_or(|level| level.is_plain_solve()) {
            return solve::solve(&session.colours(), &chosen, monitor)
                .map(|outcome| outcome.solution)
                .map_err(|error| format!("The solver failed: {error}."));
        }
        // The level has a goal or limits of its own, which the hints know how to keep to.
        match advise(&session, Some(&Options { time: THINKING_TIME, ..options }), monitor) {
            Some(Advice::Steps(steps)) => {
                let mut solution = Solution::default();
                steps.into_iter().for_each(|step| solution.push_stage(&step.goal, step.twists));
                Ok(solution)
            }
            _ => Err("No way to the goal was found within the level's limits. Undo, or restart the level.".into()),
        }
    })
}

fn control(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    (settings, folder): (Res<Settings>, Res<Folder>),
    (mut solving, mut choice): (ResMut<Solving>, ResMut<Choice>),
    mut notices: ResMut<Notices>,
) {
    if !choice.solver.supports(current.puzzle()) {
        *choice = Choice::default();
    }
    if solving.0.take_if(|job| job.position != *current.position()).is_some() {
        notices.say("The position changed, so the search was dropped.");
    }
    for command in commands.read() {
        match (command, &solving.0) {
            (Command::Solve, _) if current.is_won() => notices.say("It is already solved. Scramble it first."),
            (Command::Solve, None) => {
                solving.0 =
                    Some(start(&current, &choice, options(Duration::from_secs_f32(settings.solve_seconds), &folder)))
            }
            (Command::Accept, Some(job)) if job.progress().best_length.is_some() => job.cancel(),
            (Command::Cancel | Command::Hint, _) => solving.0 = None,
            _ => {}
        }
    }
}

/// The answer becomes the timeline's tail, and the replay sends it on as twist messages.
fn finish(
    mut solving: ResMut<Solving>,
    mut current: ResMut<Current>,
    mut playback: ResMut<Playback>,
    (mut autosave, mut previous): (ResMut<Autosave>, ResMut<Previous>),
    mut notices: ResMut<Notices>,
) {
    let Some(result) = solving.0.as_mut().and_then(Job::poll) else { return };
    solving.0 = None;
    match result {
        Ok(solution) => {
            if !current.is_untouched() && !current.tally.used_solver {
                // The player's own attempt stays, as a game of its own.
                autosave.keep(previous.0.insert(current.fork()).clone());
            }
            current.edit(|history| history.queue(&solution));
            current.tally_mut().used_solver = true;
            *playback = Playback::Starting;
            let proof = if solution.is_optimal() {
                ", and none is shorter"
            } else if solution.is_optimal_in_face_turns() {
                ", and none in face turns is shorter"
            } else {
                ""
            };
            notices.say(format!(
                "Found a solution of {}{proof}.",
                crate::notation::count(solution.twists().len(), "twist")
            ));
        }
        Err(error) => notices.error(error),
    }
}
