//! Reduces a big puzzle to one of three layers, and hands that to its specialist.

mod cube;
mod groups;
mod hypercube;
mod outline;
#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

pub use cube::{FIVE_RINGS, FOUR_RINGS, solve_by_work};

use super::{Search, Setting, Solver, blocks::Blocks};
use crate::puzzle::{Colours, Puzzle};

pub struct Reduction;

impl Solver for Reduction {
    fn name(&self) -> &'static str {
        "reduction"
    }

    fn summary(&self) -> &'static str {
        "Solves the centres and pairs the other pieces, and then solves the rest as a puzzle of three layers"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle.size() > 3
    }

    fn settings(&self) -> Vec<Setting> {
        Blocks.settings()
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        if colours.puzzle().is_4d() { hypercube::solve(colours, search) } else { cube::solve(colours, search) }
    }
}

/// Shares out the time of one attempt.
struct Clock {
    started: Instant,
    time: Duration,
}

impl Clock {
    /// It keeps a little back, as an attempt that ends late is lost.
    fn new(time: Duration) -> Self {
        Self { started: Instant::now(), time: time.mul_f32(0.97) }
    }

    fn until(&self, share: f32) -> Duration {
        self.time.mul_f32(share).saturating_sub(self.started.elapsed())
    }
}
