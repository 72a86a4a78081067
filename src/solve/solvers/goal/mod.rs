//! Any goal, from any start, with any twists: shares the time between the engine's general search and the solvers of
//! whole puzzles.
//!
//! - **Method.** A whole pattern is an ordinary solve with the pieces renamed (`whole`). Anything else goes in rounds,
//!   each four times as long as the last. The `exact` search has the first part of each while it can hope to finish.
//!   The rest goes to the `beam` and to `whole`, and in the last round to whichever of those has done better.
//! - **Coordinates and tables.** Those of the engine's `goal`, within the setting `goal-memory`.
//! - **Invariants.** Only the exact searches prove anything. With every twist allowed there is always an answer, since
//!   `insertions` finish whatever the beam leaves.

mod beam;
mod exact;
mod insertions;
mod slice;
#[cfg(test)]
mod tests;
mod whole;

use std::time::Duration;

use beam::BeamRoute;
use exact::ExactRoute;
pub use whole::Whole;

use super::near;
use crate::solve::{
    engine::{
        goal::{Direction, GoalProblem, Obstacle, check_group},
        pace::Pace,
        request::Request,
        search::Search,
        settings::{Setting, SettingKind},
    },
    solver::Solver,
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
const GROWTH: u32 = 4;
/// A round is the last if less than this many times its length is left.
const LAST_WITHIN: u32 = 6;

/// `ordinary` solves whole puzzles. The start must not meet the goal.
pub fn solve(request: &Request, search: &Search, ordinary: &dyn Solver) -> Result<(), Obstacle> {
    let puzzle = request.puzzle();
    let problem = |direction| GoalProblem::of(request, direction, search.options.metric);
    let forward = problem(Direction::Forward).map_err(|piece| Obstacle::of(puzzle, &piece))?;
    let backward = (forward.slack() > 1.0).then(|| problem(Direction::Backward).ok()).flatten();
    let firmer = backward.as_ref().filter(|backward| backward.slack() + 1.0 < forward.slack()).unwrap_or(&forward);
    if request.twists.is_none() && request.is_complete() {
        near::reach_surely(&request.start.example(), &request.goal.example(), search);
    }

    let bytes = search.settings.whole(&MEMORY).saturating_mul(1 << 20);
    let mut exact = ExactRoute::new(firmer, search, bytes / 2);
    exact.run(HEAD_START.min(search.time_left() / 2));
    if request.twists.is_some() && !search.has_answer() {
        check_group(&forward)?;
    }
    if !search.is_over() {
        let beam = BeamRoute::new(request, &forward, bytes / 4);
        let takes_whole = request.twists.as_ref().is_none_or(|allowed| allowed.spells_all(puzzle));
        Rounds { request, search, ordinary, exact: &mut exact, beam, takes_whole, whole: None }.run();
    }
    exact.report();
    if exact.has_found_all() && !search.has_answer() { Err(Obstacle::Exhausted) } else { Ok(()) }
}

struct Rounds<'a, 'b> {
    request: &'a Request,
    search: &'a Search<'a>,
    ordinary: &'a dyn Solver,
    exact: &'b mut ExactRoute<'a>,
    beam: BeamRoute<'a>,
    /// Whether the allowed twists can write what the solvers of whole puzzles find. Then an answer is sure to come.
    takes_whole: bool,
    /// Made when it is first needed.
    whole: Option<Whole<'a>>,
}

impl Rounds<'_, '_> {
    fn run(&mut self) {
        let search = self.search;
        let mut round = FIRST_ROUND;
        while !self.is_over() {
            let is_last = round > FIRST_ROUND && search.time_left() < LAST_WITHIN * round;
            if is_last {
                self.run_leader(search.time_left() / if self.wants_exact() { 3 } else { 1 });
            } else {
                self.beam.run(self.exact.engine(), search, round);
                self.run_whole(round);
            }
            round = (GROWTH * round).min(search.options.time).max(2 * FIRST_ROUND);
            if self.wants_exact() {
                self.exact.run(if is_last { search.time_left() } else { round.min(search.time_left() / GROWTH) });
            } else if !self.takes_whole && self.beam.is_unusable() {
                return;
            }
        }
    }

    /// A first answer may overrun the budget only if it is sure to come.
    fn is_over(&self) -> bool {
        self.exact.has_found_all()
            || if self.takes_whole { self.search.should_stop_improving() } else { self.search.should_stop() }
    }

    fn wants_exact(&self) -> bool {
        self.exact.has_hope() && !(self.takes_whole && self.exact.is_far_behind())
    }

    fn run_leader(&mut self, time: Duration) {
        let pace = Pace::new(self.search, time);
        let rival = self.whole.as_ref().and_then(Whole::best);
        if !self.beam.leads(rival) && self.beam.may_catch_up() {
            self.beam.run(self.exact.engine(), self.search, pace.until(0.5));
        }
        if self.beam.leads(rival) {
            self.beam.run(self.exact.engine(), self.search, pace.until(1.0));
        }
        if !self.beam.leads(rival) || !self.search.has_answer() {
            self.run_whole(pace.until(1.0));
        }
    }

    fn run_whole(&mut self, time: Duration) {
        if self.takes_whole && !self.beam.is_enough() && !self.is_over() {
            self.whole.get_or_insert_with(|| Whole::new(self.request)).run(self.search, self.ordinary, time);
        }
    }
}
