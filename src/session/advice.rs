//! What to tell a player who asks for help. In a level, it keeps to the goal and the limits.

use serde::{Deserialize, Serialize};

use super::{game::Session, goal::Goal, level::Level};
use crate::{
    coach::{Coach, ColourNames, HintPlan, MethodName, StageRank, Step, find_method, machine},
    puzzle::{Colours, LayerMask, Metric, State, Twist, inverted, merged},
    solve::{Monitor, Options},
};

/// A way back to the level's own solution is preferred to a new plan up to this length.
const SHORT_WAY_BACK: usize = 6;
/// Stickers that the search for a short cut may move.
const SHORT_CUT_WORK: usize = 4_000_000;

/// No step of a method has this many twists.
pub const LONGEST_STEP: usize = 80;
/// A step that is under way began at one of so many latest gains. Its own twists may gain in passing.
const MOST_GAINS: usize = 3;

/// How a hint is wanted.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct HintRequest {
    /// For free play, since a level has its own. If the puzzle lacks it, a machine's way stands in.
    pub method: Option<MethodName>,
    pub names: ColourNames,
    /// With these, a solver may be run for a shorter plan. Without, the answer is the same every time.
    pub options: Option<Options>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Advice {
    /// A step of a method. Any twists that raise the coach's rank do as well.
    Coached(Coach, Step),
    /// Each makes lasting progress. Ask again after the last, unless the goal is met.
    Steps(Vec<Step>),
    /// The twists left under the limit are too few, so this many moves have to be undone.
    Undo(usize),
}

/// `None` if the goal is met, some stickers are not known, the search was cancelled, or no way was found within a
/// level's limits.
pub fn advise(session: &Session, request: &HintRequest, monitor: &Monitor) -> Option<Advice> {
    let colours = session.colours();
    match &session.level {
        _ if session.is_at_goal() || session.unknown().is_some() => None,
        Some(level) => advise_in_level(level, session, &colours, request, monitor),
        None => by_method(request.method, &colours, request, monitor),
    }
}

/// All the steps from here to the goal, if hints can find them without an undo.
pub fn way_to_goal(session: &Session, request: &HintRequest, monitor: &Monitor) -> Option<Vec<Step>> {
    let mut session = session.clone();
    let mut way = Vec::new();
    while !session.is_at_goal() {
        let steps = match advise(&session, request, monitor).filter(|_| !monitor.is_cancelled())? {
            Advice::Coached(_, step) => vec![step],
            Advice::Steps(steps) => steps,
            Advice::Undo(_) => return None,
        };
        for twist in twists_of(&steps) {
            session.history.play(twist);
        }
        way.extend(steps);
    }
    Some(way)
}

/// For handing out `steps` a twist at a time, from where the game stands.
pub fn hint_plan(session: &Session, steps: Vec<Step>) -> HintPlan {
    HintPlan::new(session.state(), steps, |state| session.level.as_ref()?.goal.missing_pieces(state))
}

fn by_method(name: Option<MethodName>, colours: &Colours, request: &HintRequest, monitor: &Monitor) -> Option<Advice> {
    if let Some(method) = name.and_then(|name| find_method(name, colours.puzzle())) {
        let coach = Coach::new(method);
        return Some(Advice::Coached(coach, coach.next_step(colours, &request.names)?));
    }
    match &request.options {
        Some(options) if name == Some(MethodName::Shortest) => machine::shortest_steps(colours, options, monitor),
        _ => Some(vec![machine::next_step(colours, monitor)?]),
    }
    .map(Advice::Steps)
}

fn advise_in_level(
    level: &Level,
    session: &Session,
    colours: &Colours,
    request: &HintRequest,
    monitor: &Monitor,
) -> Option<Advice> {
    let done = session.history.done();
    let fits = |done: &[Twist], steps: &[Step]| {
        let twists = twists_of(steps);
        twists.iter().all(|&twist| level.limits.allows(level.puzzle, twist))
            && level.limits.twists.is_none_or(|most| Metric::Stm.count(level.puzzle, &[done, &twists].concat()) <= most)
    };
    let last_on_path = last_on_path(level, session);
    let way_back = last_on_path.as_ref().map(|(cursor, rest)| WayBack::new(&done[*cursor..], rest));
    let way_back = way_back.filter(|way| fits(done, &way.steps));
    let on_path = way_back.as_ref().filter(|way| way.taken_back == 0).map(|way| &way.steps);

    // The coach explains more, but where the lesson prints another answer, that has to win.
    if let Some(coach) = level.leading_coach()
        && let Some(step) = step_under_way(coach, session, request).or_else(|| coach.next_step(colours, &request.names))
        && on_path.is_none_or(|rest| twists_of(rest).starts_with(&step.twists()))
    {
        return Some(Advice::Coached(coach, step));
    }
    if let Some(rest) = on_path {
        return Some(Advice::Steps(rest.clone()));
    }

    let finish = |twists: Vec<Twist>| vec![Step::plain(twists, &level.task)];
    let mut plans: Vec<_> =
        short_cut(level, colours, monitor).map(finish).into_iter().filter(|steps| fits(done, steps)).collect();
    // Work that has brought the goal nearer is not taken back.
    let has_gained = last_on_path.as_ref().is_some_and(|&(cursor, _)| {
        let then = session.start().state(level.puzzle).after(&done[..cursor]);
        pieces_to_go(level, session.state()) < pieces_to_go(level, &then)
    });
    let is_own_way = has_gained || way_back.as_ref().is_none_or(|way| way.taken_back > SHORT_WAY_BACK);
    if plans.is_empty() && level.limits.cells.is_empty() && is_own_way {
        if level.is_plain_solve() {
            return by_method(Some(MethodName::Beginner), colours, request, monitor);
        }
        let by_solver = by_solver(level, colours, request.options.as_ref(), monitor);
        plans.extend(by_solver.map(finish).filter(|steps| fits(done, steps)));
    }
    if plans.is_empty() || !has_gained {
        plans.extend(way_back.map(|way| way.steps));
    }
    plans.into_iter().min_by_key(|steps| twists_of(steps).len()).map(Advice::Steps).or_else(|| {
        let (cursor, rest) = last_on_path.unwrap_or_default();
        Some(done.len() - if fits(&done[..cursor], &rest) { cursor } else { 0 })
            .filter(|&moves| moves > 0)
            .map(Advice::Undo)
    })
}

/// The rest of a step that the player is in the middle of. From its colours alone, the coach would lead back out of it.
fn step_under_way(coach: Coach, session: &Session, request: &HintRequest) -> Option<Step> {
    let done = session.history.done();
    let recent = &done[done.len().saturating_sub(LONGEST_STEP)..];
    let mut state = session.state().clone().after(&inverted(recent));
    let mut gains: Vec<(StageRank, State)> = Vec::new();
    for &twist in recent {
        let rank = coach.standing(&state.colours()).rank;
        if gains.last().is_none_or(|(best, _)| rank > *best) {
            gains.push((rank, state.clone()));
        }
        state.apply(twist);
    }
    gains[gains.len().saturating_sub(MOST_GAINS)..].iter().find_map(|(_, beginning)| {
        let step = coach.next_step(&beginning.colours(), &request.names)?;
        let mut plan = HintPlan::new(beginning, vec![step], |_| None);
        plan.follow(&session.colours()).then(|| plan.rest_of_step()).flatten()
    })
}

fn twists_of(steps: &[Step]) -> Vec<Twist> {
    steps.iter().flat_map(Step::twists).collect()
}

/// `None` for a goal that cannot be counted in pieces.
fn pieces_to_go(level: &Level, state: &State) -> Option<usize> {
    match level.goal {
        Goal::Solve => Some(state.solved_pieces().into_iter().filter(|is_solved| !is_solved).count()),
        _ => level.goal.missing_pieces(state).map(|missing| missing.len()),
    }
}

/// Takes back a detour, and goes on with the level's solution.
struct WayBack {
    /// How many twists that takes.
    taken_back: usize,
    steps: Vec<Step>,
}

impl WayBack {
    fn new(detour: &[Twist], rest: &[Step]) -> Self {
        let twists = merged(inverted(detour));
        let taken_back = twists.len();
        let mut steps = rest.to_vec();
        if taken_back > 0 {
            steps.insert(0, Step::plain(twists, "Take back the twists that led away from the lesson."));
        }
        Self { taken_back, steps }
    }
}

/// The last moment at which the game stood on the level's solution, and the rest of that solution from there.
fn last_on_path(level: &Level, session: &Session) -> Option<(usize, Vec<Step>)> {
    let start = session.start().state(level.puzzle);
    let positions = |twists: &[Twist]| {
        let mut state = start.clone();
        let mut positions = vec![state.colours()];
        for &twist in twists {
            state.apply(twist);
            positions.push(state.colours());
        }
        positions
    };
    let solution = level.solution_twists();
    let path: rustc_hash::FxHashMap<_, _> = positions(&solution).into_iter().zip(0..solution.len()).collect();
    let (cursor, mut skipped) = positions(session.history.done())
        .iter()
        .enumerate()
        .rev()
        .find_map(|(cursor, colours)| Some((cursor, *path.get(colours)?)))?;
    let mut rest = Vec::new();
    for step in &level.solution {
        let twists = step.twists();
        let here = twists.len().min(skipped);
        skipped -= here;
        if here < twists.len() {
            rest.push(Step::plain(twists[here..].to_vec(), &step.sentence));
        }
    }
    Some((cursor, rest))
}

/// Tries every sequence of allowed single layers, as deep as is quick.
fn short_cut(level: &Level, colours: &Colours, monitor: &Monitor) -> Option<Vec<Twist>> {
    let puzzle = level.puzzle;
    let layers =
        puzzle.axes().iter().flat_map(|&axis| (0..puzzle.size()).map(move |layer| (axis, LayerMask::single(layer))));
    let twists: Vec<_> = layers
        .flat_map(|(axis, layer)| Twist::all_of(puzzle, axis, layer))
        .filter(|&twist| level.limits.allows(puzzle, twist))
        .collect();
    let mut queue = std::collections::VecDeque::from([(colours.to_state(), Vec::<Twist>::new())]);
    let mut work = SHORT_CUT_WORK;
    while let Some((state, path)) = queue.pop_front().filter(|_| !monitor.is_cancelled()) {
        for &twist in twists.iter().filter(|twist| path.last().is_none_or(|last| !last.same_layers(**twist))) {
            // Looking for the goal in every orientation costs about as much as this many stickers.
            work = work.checked_sub(puzzle.sticker_count() + 2 * puzzle.rotations().len())?;
            let state = state.clone().after(&[twist]);
            let path = [&path[..], &[twist]].concat();
            if level.goal.is_met(&state.colours()) {
                return Some(path);
            }
            queue.push_back((state, path));
        }
    }
    None
}

/// A whole solve, and for a pattern the way from there, cut off where the goal is first met.
fn by_solver(level: &Level, colours: &Colours, options: Option<&Options>, monitor: &Monitor) -> Option<Vec<Twist>> {
    let mut twists = machine::quick_solution(colours, options, monitor)?;
    if let Goal::Pattern(pattern) = &level.goal {
        twists = merged(twists.into_iter().chain(inverted(&machine::quick_solution(pattern, options, monitor)?)));
    }
    let mut state = colours.to_state();
    for (index, &twist) in twists.iter().enumerate() {
        state.apply(twist);
        if level.goal.is_met(&state.colours()) {
            return Some(twists[..=index].to_vec());
        }
    }
    None
}
