//! A part of the budget, in which one of the engine's searches hands its answers to the [`Search`].

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::{
    platform::clock::Instant,
    puzzle::{Puzzle, Twist},
    solve::engine::{goal::Collector, search::Search, solution::Solution},
};

/// For an answer that has no stages to speak of.
pub fn in_one_stage(twists: Vec<Twist>) -> Solution {
    Solution::in_one_stage("Reach the goal", twists)
}

pub struct Slice<'a> {
    search: &'a Search<'a>,
    /// `None` for work that is of no use unless it is finished. That may overrun the budget for a first answer.
    ends: Option<Instant>,
    best: AtomicUsize,
}

impl<'a> Slice<'a> {
    pub fn new(search: &'a Search<'a>, ends: Option<Instant>) -> Self {
        Self { search, ends, best: AtomicUsize::new(usize::MAX) }
    }

    pub fn offer(&self, solution: Solution) {
        if let Some(length) = self.search.offer(solution) {
            self.best.fetch_min(length, Relaxed);
        }
    }

    /// For an answer that may use any twist. It is written in as few as its parallel ones can be.
    pub fn offer_condensed(&self, puzzle: Puzzle, solution: &Solution) {
        self.offer(solution.condensed(puzzle).with_fewest_layers(puzzle));
    }

    /// The length of its shortest answer.
    pub fn best(&self) -> Option<usize> {
        Some(self.best.load(Relaxed)).filter(|&length| length != usize::MAX)
    }

    pub fn is_over(&self) -> bool {
        self.search.should_stop_improving() || self.ends.is_some_and(|ends| Instant::now() >= ends)
    }
}

impl Collector for Slice<'_> {
    fn found(&self, twists: Vec<Twist>) {
        self.offer(in_one_stage(twists));
    }

    fn should_stop(&self) -> bool {
        self.is_over()
    }

    fn bound(&self) -> usize {
        self.search.best_length()
    }
}
