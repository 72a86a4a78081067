//! Hints that give a little more away with each press: the piece and its home, then the parts of the step, then their
//! twists, and then they play them. The plan behind them is kept for as long as the player follows it.

use std::time::Duration;

use bevy::prelude::*;

use super::job::{Job, options};
use crate::{
    coach::{Coach, HintPlan, MethodName, Part, Role, StageRank, Standing, Step},
    game::{
        folders::Folders,
        play::{
            command::Command,
            course::{self, Course},
            current::{Current, Jumped, Loaded},
            notice::{NEEDS_EVERY_STICKER, Notices},
            replay::Seek,
            settings::Settings,
            twists::TwistMessage,
        },
        scene::paint::Paint,
        schedule::FrameSet,
    },
    puzzle::Twist,
    session::{Advice, HintRequest, Session, Support, hint_plan},
    tasks::Advise,
};

pub const THINKING_TIME: Duration = Duration::from_millis(600);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hints>().init_resource::<DrillSupport>().add_systems(
        Update,
        (control.in_set(FrameSet::Command), update_plan.before(course::track).in_set(FrameSet::React)),
    );
}

/// The help that the current game opens with, if it is a drill. `storage` fills it in.
#[derive(Resource, Default)]
pub struct DrillSupport(pub Option<Support>);

impl DrillSupport {
    /// The pieces are the whole answer to a problem of finding, so its help fades one step sooner.
    fn depth(&self, session: &Session) -> HintDepth {
        match (self.0, session.is_finding()) {
            (Some(Support::Shown), false) => HintDepth::Twists,
            (Some(Support::Shown), true) | (Some(Support::Prompted), false) => HintDepth::Pieces,
            _ => HintDepth::Closed,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum HintDepth {
    #[default]
    Closed,
    Pieces,
    Parts,
    Twists,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HintState {
    #[default]
    Thinking,
    Following,
    /// The player is on a way of their own. They left the plan with this many twists done.
    Astray {
        left_at: usize,
    },
    StepDone,
    /// Too few twists are left, so this many moves have to be undone.
    MustUndo(usize),
}

/// How a coach ranks the positions at the two ends of its step.
#[derive(Clone, Copy)]
struct StepRanks {
    coach: Coach,
    /// Any twists that raise this finish the step.
    before: StageRank,
    after: StageRank,
}

#[derive(Resource, Default)]
pub struct Hints {
    depth: HintDepth,
    state: HintState,
    plan: Option<HintPlan>,
    /// For a step of a method.
    ranks: Option<StepRanks>,
    /// How many twists were done when the step began, and when the game was last on the plan.
    began_at: usize,
    followed_at: usize,
    job: Option<Job<Option<Advice>>>,
    /// The revision of the game that `state` is known to fit.
    ready_for: Option<u64>,
}

impl Hints {
    pub fn depth(&self) -> HintDepth {
        self.depth
    }

    pub fn state(&self) -> HintState {
        self.state
    }

    /// The plan, while a step of it is on show.
    pub fn plan(&self) -> Option<&HintPlan> {
        let is_shown =
            self.depth != HintDepth::Closed && matches!(self.state, HintState::Following | HintState::Astray { .. });
        self.plan.as_ref().filter(|_| is_shown)
    }

    pub fn step(&self) -> Option<&Step> {
        self.plan()?.step()
    }

    /// The part that the next twist belongs to.
    pub fn part(&self) -> Option<&Part> {
        let plan = self.plan().filter(|_| self.state == HintState::Following)?;
        plan.parts().find(|(part, made)| *made < part.twists.len()).map(|(part, _)| part)
    }

    /// The sequence that the step is in or comes to next, or else its last, once the parts are on show.
    pub fn sequence(&self) -> Option<&Part> {
        let plan = self.plan().filter(|_| self.depth >= HintDepth::Parts && self.state == HintState::Following)?;
        let sequences = || plan.parts().filter(|(part, _)| matches!(part.role, Role::Sequence { .. }));
        sequences().find(|(part, made)| *made < part.twists.len()).or_else(|| sequences().last()).map(|(part, _)| part)
    }

    pub fn twist(&self) -> Option<Twist> {
        self.part().filter(|_| self.depth == HintDepth::Twists)?;
        self.plan()?.rest_of_part().first().copied()
    }

    /// Whether the step ends at least as far on as `standing`.
    pub fn reaches(&self, standing: &Standing) -> bool {
        self.ranks.is_some_and(|ranks| ranks.after >= standing.rank)
    }

    /// The twists that have been made since the step began.
    pub fn made<'a>(&self, session: &'a Session) -> &'a [Twist] {
        session.history.done().get(self.began_at..).unwrap_or_default()
    }

    /// Whether the part in hand is one that needs no thought, so that playing it gives nothing away.
    pub fn is_part_routine(&self) -> bool {
        let is_routine = |part: &Part| matches!(part.role, Role::Hold | Role::Sequence { .. } | Role::Undo);
        self.depth >= HintDepth::Parts && self.part().is_some_and(is_routine)
    }

    /// The depth after this one. A step with no parts to tell apart skips them.
    pub fn deeper(&self) -> HintDepth {
        let has_parts = self.step().is_some_and(|step| !matches!(&step.parts[..], [only] if only.role == Role::ByEye));
        if self.depth == HintDepth::Pieces && has_parts { HintDepth::Parts } else { HintDepth::Twists }
    }

    fn open(&mut self, depth: HintDepth) {
        self.close();
        self.depth = depth;
    }

    fn close(&mut self) {
        self.depth = HintDepth::Closed;
        self.state = HintState::Thinking;
        self.job = None;
        self.ready_for = None;
    }

    /// As [`Self::open`], with a plan made for the position as it is now.
    pub fn ask_afresh(&mut self) {
        self.open(self.depth.max(HintDepth::Pieces));
        self.plan = None;
    }
}

fn control(
    mut commands: MessageReader<Command>,
    support: Res<DrillSupport>,
    mut current: ResMut<Current>,
    mut hints: ResMut<Hints>,
    mut notices: ResMut<Notices>,
    mut twists: MessageWriter<TwistMessage>,
    mut seeks: MessageWriter<Seek>,
) {
    // A second press in one frame would play the same twists again.
    let mut has_played = false;
    for &command in commands.read() {
        let mut is_help = true;
        match (command, hints.state) {
            (Command::Cancel | Command::Solve | Command::PlayPause, _) => {
                hints.close();
                continue;
            }
            (Command::Hint, _) if current.unknown().is_some() => {
                notices.say(NEEDS_EVERY_STICKER);
                continue;
            }
            (Command::Hint, _) if current.is_won() => {
                notices.say("There is nothing left to solve.");
                continue;
            }
            (Command::Hint, _) if hints.depth == HintDepth::Closed => {
                hints.open(HintDepth::Pieces);
                is_help = support.depth(&current) == HintDepth::Closed;
            }
            (Command::Hint | Command::Accept, _) if hints.depth == HintDepth::Closed || has_played => continue,
            _ if current.is_finding() => continue,
            (Command::Hint | Command::Accept, HintState::StepDone) => hints.open(HintDepth::Pieces),
            (Command::Hint | Command::Accept, HintState::MustUndo(moves)) => {
                seeks.write(Seek::To(current.history.done().len().saturating_sub(moves)));
            }
            (Command::Hint | Command::Accept, HintState::Astray { left_at }) => {
                seeks.write(Seek::To(left_at));
                is_help = false;
            }
            (Command::Hint | Command::Accept, HintState::Following) => {
                let is_routine = hints.is_part_routine() && command != Command::Hint;
                if hints.depth < HintDepth::Twists && !is_routine {
                    hints.depth = hints.deeper();
                } else {
                    let mut rest = hints.plan().map(HintPlan::rest_of_part).unwrap_or_default();
                    if command == Command::Accept && !is_routine {
                        rest.truncate(1);
                    }
                    twists.write_batch(rest.into_iter().map(TwistMessage::by_player));
                    has_played = true;
                    is_help = !is_routine;
                }
            }
            _ => continue,
        }
        // A problem that opened with its whole answer has nothing more to give away.
        if is_help && support.0 != Some(Support::Shown) {
            current.tally_mut().hints = current.tally.hints.saturating_add(1);
        }
    }
}

fn update_plan(
    mut jumps: MessageReader<Jumped>,
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    folders: Res<Folders>,
    settings: Res<Settings>,
    paint: Res<Paint>,
    support: Res<DrillSupport>,
    mut hints: ResMut<Hints>,
    mut course: ResMut<Course>,
    mut notices: ResMut<Notices>,
    mut method: Local<Option<MethodName>>,
) {
    let has_jumped = jumps.read().count() > 0;
    let is_other_method = method.replace(settings.method).is_some_and(|before| before != settings.method);
    if loads.read().count() > 0 || is_other_method {
        *hints = Hints { depth: support.depth(&current), ..Hints::default() };
    } else if current.is_won() || has_jumped && !matches!(hints.state, HintState::Astray { .. }) {
        hints.close();
    }
    if hints.depth == HintDepth::Closed || hints.ready_for == Some(current.revision()) {
        return;
    }
    match (hints.state, hints.job.is_some()) {
        // The player is trying the next step alone.
        (HintState::StepDone, _) => hints.close(),
        (_, false) if follow(&mut hints, &current) => {
            if hints.state == HintState::StepDone {
                course.start_afresh();
                if support.depth(&current) != HintDepth::Closed {
                    hints.open(support.depth(&current));
                }
            }
        }
        _ => {
            let method = Some(settings.method.or_beginner(current.puzzle()));
            let request = HintRequest { method, names: paint.names, options: Some(options(THINKING_TIME, &folders)) };
            if let Err(cause) = replan(&mut hints, &current, request) {
                hints.close();
                notices.error(cause);
            }
        }
    }
}

/// Finds out how the game stands to the plan. `false` if another plan is needed.
fn follow(hints: &mut Hints, current: &Current) -> bool {
    let done = current.history.done().len();
    let was_shown = hints.state != HintState::Thinking;
    // Under a twist limit, a plan that fitted before may not fit after a detour.
    let is_limited = current.level.as_ref().is_some_and(|level| level.limits.twists.is_some());
    let Some(plan) = &mut hints.plan else { return false };
    let steps_done = plan.steps_done();
    let is_on_plan = plan.follow(current.position());
    let has_beaten = |ranks: StepRanks| ranks.coach.standing(current.position()).rank > ranks.before;

    hints.state = if is_on_plan && plan.steps_done() > steps_done || !is_on_plan && hints.ranks.is_some_and(has_beaten)
    {
        HintState::StepDone
    } else if is_on_plan && plan.step().is_some() && !is_limited {
        hints.followed_at = done;
        hints.began_at = if was_shown { hints.began_at.min(done) } else { done.saturating_sub(plan.made()) };
        HintState::Following
    } else if !is_on_plan && hints.ranks.is_some() && was_shown && done > hints.followed_at {
        HintState::Astray { left_at: hints.followed_at }
    } else {
        return false;
    };
    if hints.state == HintState::StepDone && !was_shown {
        // It was finished with the hint closed, so the one that is asked for now is the next.
        hints.state = HintState::Thinking;
        return is_on_plan && follow(hints, current);
    }
    hints.ready_for = Some(current.revision());
    true
}

/// Asks for another plan, which takes some frames.
fn replan(hints: &mut Hints, current: &Current, request: HintRequest) -> Result<(), String> {
    hints.state = HintState::Thinking;
    let Some(job) = hints.job.as_mut().filter(|job| job.position() == current.position()) else {
        let session = Session::clone(current);
        hints.job = Some(Job::start(current.position().clone(), Advise { session, request }));
        return Ok(());
    };
    let Some(advice) = job.poll() else { return Ok(()) };
    let done = current.history.done().len();
    *hints = Hints {
        depth: hints.depth,
        state: HintState::Following,
        began_at: done,
        followed_at: done,
        ready_for: Some(current.revision()),
        ..Hints::default()
    };
    let advice = advice.map_err(|cause| format!("The search for a hint stopped: {cause}."))?;
    match advice.ok_or("No way to the goal was found within the level's limits.")? {
        Advice::Coached(coach, step) => {
            let before = coach.standing(current.position()).rank;
            let after = coach.standing(&current.position().after(&step.twists())).rank;
            hints.ranks = Some(StepRanks { coach, before, after });
            hints.plan = Some(hint_plan(current, vec![step]));
        }
        Advice::Steps(steps) => hints.plan = Some(hint_plan(current, steps)),
        Advice::Undo(moves) => hints.state = HintState::MustUndo(moves),
    }
    Ok(())
}
