//! Hints in three steps: which pieces, then the next twist, then the whole step played.
//! The plan behind them is kept for as long as the player follows it.

use std::time::Duration;

use bevy::prelude::*;

use super::{
    Step,
    command::Command,
    current::{Current, Jumped, Loaded},
    notice::Notices,
    replay::Seek,
    solver::{Job, options},
    storage::Folder,
    twists::TwistMessage,
};
use crate::{
    puzzle::Twist,
    session::{Advice, HintPlan, Session, advise},
};

pub const THINKING_TIME: Duration = Duration::from_millis(600);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hints>().add_systems(Update, (control.in_set(Step::Command), follow.in_set(Step::React)));
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Depth {
    #[default]
    Closed,
    Pieces,
    Twist,
}

#[derive(Resource, Default)]
pub struct Hints {
    depth: Depth,
    plan: Option<HintPlan>,
    /// Set instead of a plan, when this many moves have to be undone.
    undo: Option<usize>,
    job: Option<Job<Option<Advice>>>,
    /// The revision of the game that the plan or the undo is known to fit.
    ready_for: Option<u64>,
    /// What was last counted as a hint: a step's sentence and end, and the twists left in it if one was shown.
    counted: Option<(String, usize, Option<usize>)>,
}

impl Hints {
    pub fn depth(&self) -> Depth {
        self.depth
    }

    /// The plan, while it is on show.
    pub fn plan(&self) -> Option<&HintPlan> {
        self.plan.as_ref().filter(|_| self.ready_for.is_some())
    }

    pub fn undo(&self) -> Option<usize> {
        self.undo.filter(|_| self.ready_for.is_some())
    }

    pub fn twist(&self) -> Option<Twist> {
        self.plan().filter(|_| self.depth == Depth::Twist)?.rest_of_step().first().copied()
    }

    fn close(&mut self) {
        (self.depth, self.job, self.ready_for, self.undo) = (Depth::Closed, None, None, None);
    }
}

fn control(
    mut commands: MessageReader<Command>,
    mut current: ResMut<Current>,
    mut hints: ResMut<Hints>,
    mut notices: ResMut<Notices>,
    (mut twists, mut seeks): (MessageWriter<TwistMessage>, MessageWriter<Seek>),
) {
    let mut played = 0;
    for &command in commands.read() {
        match (command, hints.depth, hints.undo()) {
            (Command::Cancel | Command::Solve | Command::PlayPause, ..) => hints.close(),
            (Command::Hint, ..) if current.is_won() => notices.say("There is nothing left to solve."),
            (Command::Hint, Depth::Closed, _) => hints.depth = Depth::Pieces,
            (Command::Hint | Command::Accept, _, Some(moves)) => {
                _ = seeks.write(Seek::To(current.history.done().len().saturating_sub(moves)))
            }
            (Command::Hint | Command::Accept, Depth::Pieces, _) => hints.depth = Depth::Twist,
            (Command::Hint | Command::Accept, Depth::Twist, _) => {
                let rest = hints.plan().map_or(&[][..], |plan| &plan.rest_of_step()[played..]);
                let chosen = if command == Command::Hint { rest } else { &rest[..rest.len().min(1)] };
                twists.write_batch(chosen.iter().copied().map(TwistMessage::by_player));
                played += chosen.len();
                if command == Command::Hint && !chosen.is_empty() {
                    current.tally_mut().hints = current.tally.hints.saturating_add(1);
                    // The player gets the next step to try alone.
                    hints.close();
                }
            }
            _ => {}
        }
    }
}

fn follow(
    (mut jumps, mut loads): (MessageReader<Jumped>, MessageReader<Loaded>),
    folder: Res<Folder>,
    mut current: ResMut<Current>,
    mut hints: ResMut<Hints>,
    mut notices: ResMut<Notices>,
) {
    if loads.read().count() > 0 {
        *hints = Hints::default();
    }
    if jumps.read().count() > 0 || current.is_won() {
        hints.close();
    }
    if hints.depth == Depth::Closed {
        return;
    }
    if hints.ready_for != Some(current.revision()) {
        hints.ready_for = None;
        if let Err(cause) = replan(&mut hints, &current, &folder) {
            hints.close();
            notices.error(cause);
        }
    }
    let shown = hints.plan().and_then(|plan| {
        plan.step()
            .map(|step| (step.sentence.clone(), step.twists.end, hints.twist().map(|_| plan.rest_of_step().len())))
    });
    if shown.is_some() && shown != hints.counted {
        hints.counted = shown;
        current.tally_mut().hints = current.tally.hints.saturating_add(1);
    }
}

/// Keeps the plan if the position is on it, and else asks for another, which takes some frames.
fn replan(hints: &mut Hints, current: &Current, folder: &Folder) -> Result<(), &'static str> {
    hints.undo = None;
    hints.job.take_if(|job| job.position() != current.position());
    if let Some(job) = &mut hints.job {
        let Some(advice) = job.poll() else { return Ok(()) };
        hints.job = None;
        (hints.plan, hints.undo) = match advice.ok_or("No way to the goal was found within the level's limits.")? {
            Advice::Steps(steps) => (Some(HintPlan::new(current, steps)), None),
            Advice::Undo(moves) => (None, Some(moves)),
        };
        hints.counted = None;
        hints.ready_for = Some(current.revision());
        return Ok(());
    }
    // Under a twist limit, a plan that fitted before may not fit after a detour.
    let is_limited = current.level.as_ref().is_some_and(|level| level.limits.twists.is_some());
    if !is_limited && hints.plan.as_mut().is_some_and(|plan| plan.follow(current.position())) {
        hints.ready_for = Some(current.revision());
    } else {
        let (session, options) = (Session::clone(current), options(THINKING_TIME, folder));
        hints.job =
            Some(Job::start(current.position().clone(), move |monitor| advise(&session, Some(&options), monitor)));
    }
    Ok(())
}
