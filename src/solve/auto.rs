//! The default solver: the best of the others for the puzzle and the position.

use super::{Monitor, Options, Search, Setting, Solver, cycles::Cycles, near::Near};
use crate::puzzle::{Colours, Puzzle};

pub struct Auto;

impl Solver for Auto {
    fn name(&self) -> &'static str {
        "auto"
    }

    fn summary(&self) -> &'static str {
        "Looks for a few stray twists, then runs the strongest solver for the puzzle"
    }

    fn settings(&self) -> Vec<Setting> {
        [Near.settings(), Cycles.settings()].concat()
    }

    fn prepare(&self, puzzle: Puzzle, options: &Options, monitor: &Monitor) {
        Cycles.prepare(puzzle, options, monitor);
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        super::near::solve_within(colours, search, search.time_left() / 10);
        if !search.has_answer() {
            Cycles.solve(colours, search);
        }
    }
}
