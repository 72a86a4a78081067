//! Hints: the next twist of a plan that is kept for as long as the player follows it.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    Step,
    command::Command,
    current::{Current, Jumped},
    files::Folder,
    notice::Notices,
    solver::Job,
    twists::TwistMessage,
};
use crate::{puzzle::Twist, session::HintPlan};

const THINKING_TIME: Duration = Duration::from_millis(600);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hints>().add_systems(Update, (control.in_set(Step::Command), follow.in_set(Step::React)));
}

#[derive(Resource, Default)]
pub struct Hints {
    is_open: bool,
    plan: Option<HintPlan>,
    job: Option<Job>,
    /// The revision of the game for which the plan's next twist is on show.
    shown_for: Option<u64>,
}

impl Hints {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// The plan, while its next twist is on show.
    pub fn plan(&self) -> Option<&HintPlan> {
        self.plan.as_ref().filter(|_| self.is_open && self.shown_for.is_some())
    }

    pub fn twist(&self) -> Option<Twist> {
        self.plan()?.remaining().first().copied()
    }

    fn close(&mut self) {
        (self.is_open, self.job) = (false, None);
    }
}

fn control(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    mut hints: ResMut<Hints>,
    mut notices: ResMut<Notices>,
    mut twists: MessageWriter<TwistMessage>,
) {
    let mut played = 0;
    for command in commands.read() {
        match command {
            Command::Hint if current.is_solved() => notices.say("It is already solved. Scramble it first."),
            Command::Hint if !hints.is_open => hints.is_open = true,
            Command::Hint | Command::Accept => {
                let next = hints.plan().and_then(|plan| plan.remaining().get(played));
                twists.write_batch(next.copied().map(TwistMessage::by_player));
                played += 1;
            }
            Command::Cancel | Command::Solve | Command::PlayPause => hints.close(),
            _ => {}
        }
    }
}

fn follow(
    mut jumps: MessageReader<Jumped>,
    folder: Res<Folder>,
    mut current: ResMut<Current>,
    mut hints: ResMut<Hints>,
    mut notices: ResMut<Notices>,
) {
    let has_jumped = jumps.read().count() > 0;
    if hints.is_open && (has_jumped || current.is_solved()) {
        hints.close();
    }
    if !hints.is_open || hints.shown_for == Some(current.revision()) {
        return;
    }
    hints.shown_for = None;
    hints.job.take_if(|job| job.position() != current.position());
    if let Some(result) = hints.job.as_mut().and_then(Job::poll) {
        hints.job = None;
        match result {
            Ok(solution) => hints.plan = Some(HintPlan::new(current.position().clone(), solution)),
            Err(error) => {
                hints.close();
                return notices.error(format!("No hint: {error}."));
            }
        }
    }
    if hints.job.is_some() {
        return;
    }
    if hints.plan.as_mut().is_some_and(|plan| plan.follow(current.position())) {
        hints.shown_for = Some(current.revision());
        current.tally_mut().hints += 1;
    } else {
        hints.job = Some(Job::start(current.position().clone(), THINKING_TIME, &folder));
    }
}
