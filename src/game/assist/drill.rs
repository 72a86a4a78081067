//! Makes a drill's next problem in the background, and judges the clicks that answer a problem of finding.

use std::sync::Arc;

use bevy::{prelude::*, window::RequestRedraw};

use super::hint::DrillSupport;
use crate::{
    coach::{Drill, Exercise, Problem},
    formats::level_of_problem,
    game::{
        play::{
            current::{Current, Load, Loaded},
            notice::Notices,
            win::{self, Won},
        },
        scene::{
            filter::StageFilter,
            paint::Paint,
            pointing::{Pointed, Pointing, PointingFor},
        },
        schedule::FrameSet,
    },
    platform::job::Running,
    session::{Level, Session, Support},
    solve::Monitor,
    tasks::MakeProblem,
};

/// A sticker is small, so a few clicks may miss before the problem counts as helped.
const FREE_MISSES: u32 = 2;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hunt>()
        .add_message::<NextProblem>()
        .add_systems(Update, (make.in_set(FrameSet::Command), judge.before(win::detect).in_set(FrameSet::React)));
}

#[derive(Message, Clone)]
pub struct NextProblem {
    pub drill: Drill,
    /// The level whose title and lesson it keeps.
    pub like: Option<Arc<Level>>,
}

impl NextProblem {
    /// `None` unless `level` is a problem of a drill.
    pub fn after(level: &Arc<Level>) -> Option<Self> {
        // One that is not of the campaign has a lesson that was written for its own position.
        let drill = level.problem?.drill;
        Some(Self { drill, like: (level.id != drill.key()).then(|| Arc::clone(level)) })
    }
}

/// How far a problem of finding has come.
#[derive(Resource, Default)]
pub struct Hunt {
    pub has_piece: bool,
    misses: u32,
}

struct Making {
    request: NextProblem,
    job: Running<Monitor, Problem>,
}

fn make(
    mut requests: MessageReader<NextProblem>,
    mut loaded: MessageReader<Loaded>,
    paint: Res<Paint>,
    mut notices: ResMut<Notices>,
    mut loads: MessageWriter<Load>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut making: Local<Option<Making>>,
) {
    // The player has gone on to another game meanwhile.
    if loaded.read().count() > 0 {
        *making = None;
    }
    if let Some(request) = requests.read().last().cloned() {
        let job = Running::start(MakeProblem { drill: request.drill, seed: rand::random(), names: paint.names });
        *making = Some(Making { request, job });
    }
    let Some(Making { request, job }) = &mut *making else { return };
    redraw.write(RequestRedraw);
    let Some(problem) = job.poll() else { return };
    let level = problem.map_err(|cause| cause.to_string()).and_then(|problem| {
        level_of_problem(request.drill, &problem, rand::random(), request.like.as_deref())
            .map_err(|cause| cause.to_string())
    });
    *making = None;
    match level {
        Ok(level) => {
            loads.write(Load(Session::of_level(&Arc::new(level))));
        }
        Err(cause) => notices.error(format!("The problem could not be made: {cause}.")),
    }
}

fn judge(
    mut loads: MessageReader<Loaded>,
    mut pointed: MessageReader<Pointed>,
    paint: Res<Paint>,
    support: Res<DrillSupport>,
    mut current: ResMut<Current>,
    mut hunt: ResMut<Hunt>,
    mut pointing: ResMut<Pointing>,
    mut filter: ResMut<StageFilter>,
    mut notices: ResMut<Notices>,
    mut wins: MessageWriter<Won>,
) {
    let level = current.level.clone();
    let problem =
        level.as_ref().and_then(|level| level.problem).filter(|problem| problem.drill.exercise == Exercise::Find);
    let wanted = problem.and_then(|problem| problem.piece).zip(level.and_then(|level| level.coach));
    if loads.read().count() > 0 {
        *hunt = Hunt::default();
        pointing.0 = wanted.map(|_| PointingFor::Answer);
        // In the end the piece has to be found among all the others.
        filter.is_on &= wanted.is_none() || support.0 != Some(Support::Alone);
    }
    let Some((piece, coach)) = wanted else { return };
    let puzzle = current.puzzle();
    for hit in pointed.read().filter(|pointed| pointed.purpose == PointingFor::Answer).map(|pointed| pointed.hit) {
        let frame = coach.standing(current.position()).frame();
        let owner = puzzle.geometry().rotated(hit.slot.place, frame.inverse());
        match hunt.has_piece {
            // Clicks go on pointing, so that a stray one does not twist the result away.
            _ if current.is_won() => {}
            false if hit.piece == piece => {
                hunt.has_piece = true;
                notices.news = None;
            }
            true if owner == piece => {
                notices.news = None;
                current.concede_win();
                wins.write(Won);
            }
            has_piece => {
                let (start, found) = if has_piece { ("That is the home of", owner) } else { ("That is", hit.piece) };
                notices.say(format!("{start} {}. Try again.", paint.names.piece(puzzle, found)));
                hunt.misses += 1;
                if hunt.misses > FREE_MISSES {
                    current.tally_mut().hints = current.tally.hints.max(1);
                }
            }
        }
    }
}
