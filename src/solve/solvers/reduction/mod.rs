//! The reduction method: makes a big puzzle work as one of three layers, and hands that to its specialist.
//!
//! - **Method.** A 4x4x4 takes three phases, as in TPR-4x4x4-Solver, and a 5x5x5 six (`groups`). A bigger
//!   cube is reduced one shell at a time, as one of those, and its oblique centres by insertions (`cube`). A
//!   hypercube's pieces are paired by insertions, with no phases (`hypercube`). Insertions solve one kind at a time.
//! - **Coordinates.** Where the centres of some colours are, the orientation of the edges' pieces, where each wing's
//!   partner is, and parities.
//! - **Tables.** Bloom pruning tables for the phases, a library of 3-cycles, and the tables of the last stage's solver.
//! - **Invariants.** The reduced puzzle can always be solved: on a cube, OLL and PLL parity are among the coordinates,
//!   and on a hypercube a few twists fix parity first. Reducing a shell keeps those inside it reduced.

mod cube;
mod groups;
mod hypercube;
mod last_stage;
mod sub_puzzle;
#[cfg(test)]
mod tests;

use std::time::Duration;

pub use cube::{FIVE_TABLE, FOUR_TABLE, solve_by_work};

use super::blocks::Blocks;
use crate::{
    puzzle::{Colours, Puzzle, Shape, Twist},
    solve::{
        engine::{search::Search, settings::Setting, tables::TableSet},
        solver::Solver,
    },
};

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
        [Blocks.settings(), vec![cube::OUTER_BLOCKS]].concat()
    }

    fn tables(&self, puzzle: Puzzle) -> TableSet {
        match puzzle.shape() {
            Shape::Cube => cube::tables(puzzle),
            Shape::Hypercube => Blocks.tables(puzzle.with_three_layers()),
        }
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        match colours.puzzle().shape() {
            Shape::Cube => cube::solve(colours, search),
            Shape::Hypercube => hypercube::solve(colours, search),
        }
    }
}

/// Twists that solve every orbit without look-alikes, and leave the others to the caller. `None` if it was stopped.
pub fn skeleton(colours: &Colours, search: &Search, time: Duration) -> Option<Vec<Twist>> {
    match colours.puzzle().shape() {
        Shape::Cube => cube::skeleton(colours, search, time),
        Shape::Hypercube => hypercube::skeleton(colours, search, time),
    }
}
