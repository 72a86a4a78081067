//! Hints in three steps: which pieces, then the next twist, then the whole step played.
//! The plan behind them is kept for as long as the player follows it.

use std::time::Duration;

use bevy::prelude::*;

use super::job::{Job, options};
use crate::{
    coach::HintPlan,
    game::{
        folders::Folders,
        play::{
            command::Command,
            current::{Current, Jumped, Loaded},
            notice::Notices,
            replay::Seek,
            twists::TwistMessage,
        },
        scene::emphasis::HintMarks,
        schedule::FrameSet,
    },
    puzzle::Twist,
    session::{Advice, Session, advise, hint_plan},
};

pub const THINKING_TIME: Duration = Duration::from_millis(600);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hints>()
        .add_systems(Update, (control.in_set(FrameSet::Command), (update_plan, mark).chain().in_set(FrameSet::React)));
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HintDepth {
    #[default]
    Closed,
    Pieces,
    Twist,
}

#[derive(Resource, Default)]
pub struct Hints {
    depth: HintDepth,
    plan: Option<HintPlan>,
    /// Set instead of a plan, when this many moves have to be undone.
    undo: Option<usize>,
    job: Option<Job<Option<Advice>>>,
    /// The revision of the game that the plan or the undo is known to fit.
    ready_for: Option<u64>,
    /// What was last counted as a hint.
    counted: Option<Shown>,
}

/// What a hint has given away.
#[derive(PartialEq)]
struct Shown {
    sentence: String,
    /// Where the step ends in the plan.
    end: usize,
    /// Twists left in the step, if a twist was shown.
    twists_left: Option<usize>,
}

impl Hints {
    pub fn depth(&self) -> HintDepth {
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
        self.plan().filter(|_| self.depth == HintDepth::Twist)?.rest_of_step().first().copied()
    }

    fn shown(&self) -> Option<Shown> {
        let plan = self.plan()?;
        let step = plan.step()?;
        let twists_left = self.twist().map(|_| plan.rest_of_step().len());
        Some(Shown { sentence: step.sentence.clone(), end: step.twists.end, twists_left })
    }

    fn close(&mut self) {
        self.depth = HintDepth::Closed;
        self.job = None;
        self.ready_for = None;
        self.undo = None;
    }
}

fn control(
    mut commands: MessageReader<Command>,
    mut current: ResMut<Current>,
    mut hints: ResMut<Hints>,
    mut notices: ResMut<Notices>,
    mut twists: MessageWriter<TwistMessage>,
    mut seeks: MessageWriter<Seek>,
) {
    let mut played = 0;
    for &command in commands.read() {
        match (command, hints.depth, hints.undo()) {
            (Command::Cancel | Command::Solve | Command::PlayPause, ..) => hints.close(),
            (Command::Hint, ..) if current.is_won() => notices.say("There is nothing left to solve."),
            (Command::Hint, HintDepth::Closed, _) => hints.depth = HintDepth::Pieces,
            (Command::Hint | Command::Accept, _, Some(moves)) => {
                seeks.write(Seek::To(current.history.done().len().saturating_sub(moves)));
            }
            (Command::Hint | Command::Accept, HintDepth::Pieces, _) => hints.depth = HintDepth::Twist,
            (Command::Hint | Command::Accept, HintDepth::Twist, _) => {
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

fn update_plan(
    mut jumps: MessageReader<Jumped>,
    mut loads: MessageReader<Loaded>,
    folders: Res<Folders>,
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
    if hints.depth == HintDepth::Closed {
        return;
    }
    if hints.ready_for != Some(current.revision()) {
        hints.ready_for = None;
        if let Err(cause) = replan(&mut hints, &current, &folders) {
            hints.close();
            notices.error(cause);
        }
    }
    let shown = hints.shown();
    if shown.is_some() && shown != hints.counted {
        hints.counted = shown;
        current.tally_mut().hints = current.tally.hints.saturating_add(1);
    }
}

fn mark(hints: Res<Hints>, mut marks: ResMut<HintMarks>) {
    let step = hints.plan().and_then(HintPlan::step).filter(|_| hints.depth == HintDepth::Pieces);
    *marks = HintMarks { pieces: step.map(|step| step.pieces.clone()).unwrap_or_default(), twist: hints.twist() };
}

/// Keeps the plan if the position is on it, and else asks for another, which takes some frames.
fn replan(hints: &mut Hints, current: &Current, folders: &Folders) -> Result<(), &'static str> {
    hints.undo = None;
    if hints.job.as_ref().is_some_and(|job| job.position() != current.position()) {
        hints.job = None;
    }
    if let Some(job) = &mut hints.job {
        let Some(advice) = job.poll() else { return Ok(()) };
        hints.job = None;
        match advice.ok_or("No way to the goal was found within the level's limits.")? {
            Advice::Steps(steps) => hints.plan = Some(hint_plan(current, steps)),
            Advice::Undo(moves) => {
                hints.plan = None;
                hints.undo = Some(moves);
            }
        }
        hints.counted = None;
        hints.ready_for = Some(current.revision());
        return Ok(());
    }
    // Under a twist limit, a plan that fitted before may not fit after a detour.
    let is_limited = current.level.as_ref().is_some_and(|level| level.limits.twists.is_some());
    if !is_limited && hints.plan.as_mut().is_some_and(|plan| plan.follow(current.position())) {
        hints.ready_for = Some(current.revision());
    } else {
        let session = Session::clone(current);
        let options = options(THINKING_TIME, folders);
        hints.job =
            Some(Job::start(current.position().clone(), move |monitor| advise(&session, Some(&options), monitor)));
    }
    Ok(())
}
