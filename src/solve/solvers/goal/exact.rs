//! The engine's exact search, for as long as it is given and can hope to finish a length.

use std::time::Duration;

use super::slice::Slice;
use crate::{
    platform::clock::Instant,
    solve::engine::{
        goal::{ExactSearch, GoalProblem},
        search::Search,
    },
};

/// On one thread, in a table that is too large for the caches.
const LOOK_UPS_A_SECOND: f64 = 1e8;
/// The first answer of a length is often found early in it, so a length is begun that would take this much too long.
const OPTIMISM: f64 = 3.0;
/// As a share of the time left.
const CHEAP: f64 = 0.02;
/// By so many twists, a far answer is more than twice as long as all that have been ruled out.
const FAR: usize = 6;

pub struct ExactRoute<'a> {
    exact: ExactSearch<'a>,
    search: &'a Search<'a>,
    /// Whether it tries every twist that is allowed.
    is_proof: bool,
}

impl<'a> ExactRoute<'a> {
    pub fn new(problem: &'a GoalProblem, search: &'a Search<'a>, bytes: usize) -> Self {
        Self { exact: ExactSearch::new(problem, bytes), search, is_proof: problem.moves.is_complete }
    }

    pub fn run(&mut self, time: Duration) {
        let slice = Slice::new(self.search, Some(Instant::now() + time));
        while self.has_hope() && !slice.is_over() {
            self.search.set_activity(&format!("Trying every way of length {}", self.exact.length()));
            self.exact.deepen(&slice);
            if self.is_proof {
                self.search.prove_complete_below(self.exact.length());
            }
        }
    }

    /// Whether it may finish its length in time, and that could still change the answers.
    pub fn has_hope(&self) -> bool {
        !self.exact.is_exhausted() && self.exact.length() < self.search.best_length() && self.load() < OPTIMISM
    }

    /// Whether the answers are far longer than any that it could reach, and its next length is not cheap.
    pub fn is_far_behind(&self) -> bool {
        let is_far = self.search.has_all_answers() && self.search.best_length() >= 2 * self.exact.length() + FAR;
        is_far && self.load() > CHEAP
    }

    /// The share of the time left that its next length would take.
    fn load(&self) -> f64 {
        let seconds = self.exact.work_ahead() / LOOK_UPS_A_SECOND / self.search.options.threads as f64;
        seconds / self.search.time_left().as_secs_f64()
    }

    pub fn has_found_all(&self) -> bool {
        self.is_proof && self.exact.is_exhausted()
    }

    /// For a beam to end in its table.
    pub fn engine(&self) -> &ExactSearch<'a> {
        &self.exact
    }

    pub fn report(&self) {
        self.search.count("look_ups", self.exact.look_ups());
        self.search.count("table_bytes", self.exact.table_bytes() as u64);
        if self.is_proof {
            self.search.count("searched_below", self.exact.length() as u64);
        }
    }
}
