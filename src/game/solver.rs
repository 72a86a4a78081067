//! Runs a solver as an async task, and plays its answer.

use std::{sync::Arc, time::Duration};

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures::check_ready},
};

use super::{
    Step, command::Command, current::Current, files::Folder, notice::Notices, replay::Playback, settings::Settings,
};
use crate::{
    puzzle::Colours,
    solve::{self, Monitor, Options, Outcome, Progress, Solution, SolveError, tables::Cache},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Solving>().add_systems(Update, (control, finish).chain().in_set(Step::React));
}

/// A search in the background. Dropping it cancels it.
pub struct Job {
    position: Colours,
    monitor: Arc<Monitor>,
    task: Task<Result<Outcome, SolveError>>,
}

impl Job {
    pub fn start(position: Colours, time: Duration, folder: &Folder) -> Self {
        let defaults = Options::default();
        // One core stays with the window.
        let cache = Cache { folder: folder.tables.clone(), may_wait: false };
        let options = Options { time, threads: (defaults.threads - 1).max(1), cache, ..defaults };
        let monitor = Arc::new(Monitor::default());
        let (colours, watcher) = (position.clone(), Arc::clone(&monitor));
        let task = AsyncComputeTaskPool::get().spawn(async move { solve::solve(&colours, &options, &watcher) });
        Self { position, monitor, task }
    }

    pub fn position(&self) -> &Colours {
        &self.position
    }

    pub fn progress(&self) -> Progress {
        self.monitor.progress()
    }

    /// The answer, once the search has ended. Do not ask again after that.
    pub fn poll(&mut self) -> Option<Result<Solution, SolveError>> {
        check_ready(&mut self.task).map(|result| result.map(|outcome| outcome.solution))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

#[derive(Resource, Default)]
pub struct Solving(pub Option<Job>);

fn control(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    (settings, folder): (Res<Settings>, Res<Folder>),
    mut solving: ResMut<Solving>,
    mut notices: ResMut<Notices>,
) {
    if solving.0.take_if(|job| job.position != *current.position()).is_some() {
        notices.say("The position changed, so the search was dropped.");
    }
    for command in commands.read() {
        match (command, &solving.0) {
            (Command::Solve, _) if current.is_solved() => notices.say("It is already solved. Scramble it first."),
            (Command::Solve, None) => {
                solving.0 = Some(Job::start(
                    current.position().clone(),
                    Duration::from_secs_f32(settings.solve_seconds),
                    &folder,
                ))
            }
            // A cancelled search still returns its best.
            (Command::Accept, Some(job)) if job.progress().best_length.is_some() => job.monitor.cancel(),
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
    mut notices: ResMut<Notices>,
) {
    let Some(result) = solving.0.as_mut().and_then(Job::poll) else { return };
    solving.0 = None;
    match result {
        Ok(solution) => {
            current.edit(|history| history.queue(&solution));
            current.tally_mut().used_solver = true;
            *playback = Playback::Starting;
            let proof = if solution.is_optimal() { ", and none is shorter" } else { "" };
            notices.say(format!(
                "Found a solution of {}{proof}.",
                crate::notation::count(solution.twists().len(), "twist")
            ));
        }
        Err(error) => notices.error(format!("The solver failed: {error}.")),
    }
}
