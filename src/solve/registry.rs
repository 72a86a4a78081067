//! Every solver, and every cached table.

use super::{
    engine::tables::{Table, TableSet},
    published::{AStar, Annealing, Evolution, KernelGa, LayerGa},
    solver::Solver,
    solvers::{
        auto::Auto,
        blocks::{self, Blocks},
        cycles::Cycles,
        near::Near,
        pocket::Pocket,
        reduction::{self, Reduction},
        three_phase::{self, ThreePhase},
        two_phase::{self, TwoPhase},
    },
};
use crate::puzzle::Puzzle;

/// Every solver. The first is the default.
pub static SOLVERS: &[&dyn Solver] = &[
    &Auto,
    &Blocks,
    &TwoPhase,
    &ThreePhase,
    &Reduction,
    &Pocket,
    &Cycles,
    &Near,
    &Evolution,
    &LayerGa,
    &KernelGa,
    &Annealing,
    &AStar,
];

/// Every table.
pub static TABLES: [&Table; 6] = [
    &two_phase::BLOOM_TABLE,
    &two_phase::PHASE1_TABLE,
    &reduction::FOUR_TABLE,
    &reduction::FIVE_TABLE,
    &three_phase::BLOOM_TABLE,
    &blocks::ENDINGS_TABLE,
];

/// Those that the default solver uses on `puzzle`. No other solver uses more.
pub fn tables_for(puzzle: Puzzle) -> TableSet {
    SOLVERS[0].tables(puzzle)
}
