//! Any goal, from any start, with any twists: shares the time between the engine's general search and the solvers of
//! whole puzzles.
//!
//! - **Method.** A whole pattern is an ordinary solve with the pieces renamed (`whole`). Anything else goes in rounds,
//!   each four times as long as the last. The exact search has the first part of each while it can hope to finish.
//!   The rest goes to the `beam` and to `whole`, and in the last round to whichever of those has done better.
//! - **Coordinates and tables.** Those of the engine's `goal`, within the setting `goal-memory`.
//! - **Invariants.** Only the exact searches prove anything. With every twist allowed there is always an answer, since
//!   `insertions` finish whatever the beam leaves.

mod beam;
mod insertions;
mod slice;
#[cfg(test)]
mod tests;
mod whole;

use std::time::Duration;

use beam::BeamRoute;
use slice::Slice;
pub use whole::Whole;

use super::near;
use crate::{
    platform::clock::Instant,
    solve::{
        engine::{
            goal::{Direction, ExactSearch, GoalProblem, Obstacle, check_group},
            pace::Pace,
            request::Request,
            search::Search,
            settings::{Setting, SettingKind},
        },
        solver::Solver,
    },
};

pub const MEMORY: Setting = Setting {
    key: "goal-memory",
    help: "Megabytes for the tables and beams that are made for a goal",
    default: "1000",
    kind: SettingKind::Whole(20..=100_000),
};

/// The exact search has this long to itself, so that a small goal is proved before anything else is set up.
const HEAD_START: Duration = Duration::from_millis(120);
const FIRST_ROUND: Duration = Duration::from_millis(50);
/// On one thread, in a table that is too large for the caches.
const LOOK_UPS_A_SECOND: f64 = 1e8;
/// The first answer of a length is often found early in it, so a length is begun that would take this much too long.
const OPTIMISM: f64 = 3.0;
/// By so many twists, an answer is more than twice as long as all that have been ruled out.
const FAR: usize = 6;

/// `ordinary` solves whole puzzles. The start must not meet the goal.
pub fn solve(request: &Request, search: &Search, ordinary: &dyn Solver) -> Result<(), Obstacle> {
    let puzzle = request.puzzle();
    let metric = search.options.metric;
    let bytes = search.settings.whole(&MEMORY).saturating_mul(1 << 20);
    let forward = GoalProblem::of(request, Direction::Forward, metric).map_err(|piece| Obstacle::of(puzzle, &piece))?;
    if request.twists.is_some() {
        check_group(&forward)?;
    } else if request.is_complete() {
        near::reach_surely(&request.start.example(), &request.goal.example(), search);
    }
    let backward =
        (forward.slack() > 1.0).then(|| GoalProblem::of(request, Direction::Backward, metric).ok()).flatten();
    let problem = backward.as_ref().filter(|backward| backward.slack() + 1.0 < forward.slack()).unwrap_or(&forward);

    let takes_whole = request.twists.as_ref().is_none_or(|allowed| allowed.spells_all(puzzle));
    // Then an answer that is far longer than the exact search has come shows that the goal is far.
    let is_worth_searching = |exact: &ExactSearch| {
        let is_far = takes_whole && search.has_all_answers() && search.best_length() >= 2 * exact.length() + FAR;
        has_hope(exact, search) && !is_far
    };
    let mut exact = ExactSearch::new(problem, bytes / 2);
    let mut beam = BeamRoute::new(request, &forward, bytes / 4);
    let mut whole = None;
    let mut round = FIRST_ROUND;
    let mut exact_time = HEAD_START.min(search.time_left() / 2);
    while !search.should_stop_improving() {
        search_exactly(&mut exact, problem, search, exact_time, is_worth_searching);
        // A first answer may overrun the budget only if it is sure to come.
        if exact.is_exhausted() && problem.moves.is_complete || !takes_whole && search.should_stop() {
            break;
        }
        let is_last = search.time_left() < 6 * round && round > FIRST_ROUND;
        let is_hopeful = is_worth_searching(&exact);
        let time = if is_last { search.time_left() / if is_hopeful { 3 } else { 1 } } else { round };

        if is_last {
            let pace = Pace::new(search, time);
            let rival = whole.as_ref().and_then(Whole::best);
            if !beam.leads(rival) && beam.may_catch_up() {
                beam.run(&exact, search, pace.until(0.5));
            }
            match whole.as_mut().filter(|_| !beam.leads(rival)) {
                Some(whole) => whole.run(search, ordinary, pace.until(1.0)),
                None => beam.run(&exact, search, pace.until(1.0)),
            }
        } else {
            beam.run(&exact, search, time);
        }
        if takes_whole && (!is_last || !search.has_answer()) && !search.should_stop_improving() && !beam.is_enough() {
            whole.get_or_insert_with(|| Whole::new(request)).run(search, ordinary, time);
        }
        round = (4 * round).min(search.options.time);
        exact_time = if is_last { search.time_left() } else { round.min(search.time_left() / 4) };
    }
    search.count("look_ups", exact.look_ups());
    search.count("table_bytes", exact.table_bytes() as u64);
    if problem.moves.is_complete {
        search.count("searched_below", exact.length() as u64);
    }
    let is_unreachable = exact.is_exhausted() && problem.moves.is_complete && !search.has_answer();
    if is_unreachable { Err(Obstacle::Exhausted) } else { Ok(()) }
}

fn search_exactly(
    exact: &mut ExactSearch,
    problem: &GoalProblem,
    search: &Search,
    time: Duration,
    goes_on: impl Fn(&ExactSearch) -> bool,
) {
    let slice = Slice::new(search, Some(Instant::now() + time));
    while goes_on(exact) && !slice.is_over() {
        search.set_activity(&format!("Trying every way of length {}", exact.length()));
        exact.deepen(&slice);
        if problem.moves.is_complete {
            search.prove_complete_below(exact.length());
        }
    }
}

/// Whether the exact search may finish its length in time, and that could still change the answers.
fn has_hope(exact: &ExactSearch, search: &Search) -> bool {
    let affordable = search.time_left().as_secs_f64() * LOOK_UPS_A_SECOND * search.options.threads as f64;
    !exact.is_exhausted() && exact.length() < search.best_length() && exact.work_ahead() < OPTIMISM * affordable
}
