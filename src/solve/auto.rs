//! The default solver: the best of the others for the puzzle and the position.

use std::time::Duration;

use super::{
    Search, Setting, Solver,
    blocks::{self, Blocks},
    cycles::{self, Cycles},
    near::{self, Near},
    pocket::Pocket,
    two_phase::TwoPhase,
};
use crate::puzzle::Colours;

pub struct Auto;

impl Solver for Auto {
    fn name(&self) -> &'static str {
        "auto"
    }

    fn summary(&self) -> &'static str {
        "Looks for a few stray twists, then runs the strongest solver for the puzzle"
    }

    fn settings(&self) -> Vec<Setting> {
        [Near.settings(), Cycles.settings(), Blocks.settings()].concat()
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        if Pocket.supports(colours.puzzle()) {
            return Pocket.solve(colours, search);
        }
        near::solve_within(
            colours,
            search,
            (search.time_left() / 2).min(Duration::from_secs(5)),
            search.time_left() / 100,
        );
        if search.has_answer() || search.is_over() {
            return;
        }
        if TwoPhase.supports(colours.puzzle()) {
            TwoPhase.solve(colours, search);
        } else if Blocks.supports(colours.puzzle()) {
            // The general solver answers while the tables load, and wins when only a few pieces are left.
            let has_tables = blocks::is_ready();
            cycles::solve_with_efforts(colours, search, 0..=if has_tables { 3 } else { 6 });
            if !search.is_over() {
                Blocks.solve(colours, search);
            }
        } else {
            Cycles.solve(colours, search);
        }
    }
}
