//! The two phases: into the group <U, D, R2, L2, F2, B2>, and within it.

use std::sync::LazyLock;

use crate::{
    puzzle::{Axis, Puzzle},
    solve::phases::{Chain, Fact, Model, Searcher, Spec, cubes},
};

/// Longer second phases are slow to find, and a longer first phase nearly always does better.
pub const LONGEST_SECOND_PHASE: usize = 12;
/// No solution is longer.
pub const LONGEST_FIRST_PHASE: usize = 20;

pub static CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let model = Model::new(Puzzle::CUBE);
    let (others, level): (Vec<_>, Vec<_>) =
        model.with_stickers(2).partition(|&edge| cubes::touches(&model, edge, Axis::Y));
    let facts = vec![cubes::orientation(&model, 3), cubes::orientation(&model, 2), Fact::Places(level.clone())];
    let orient = Spec::new("Orient every piece", cubes::twists(Puzzle::CUBE, "U D R L F B"), facts, [(6, 0), (7, 0)]);
    let twists = cubes::twists(Puzzle::CUBE, "U D R2 L2 F2 B2");
    let place = Spec {
        guide: vec![Fact::Names(model.with_stickers(3).collect()), Fact::Names(level)],
        ..Spec::new("Put them in place", twists, vec![Fact::Names(others)], [(7, 10), (9, 10)])
    };
    Chain::new(model, vec![orient, place], &[])
});

pub static SMALL: LazyLock<Searcher> = LazyLock::new(|| CHAIN.small_searcher());

/// A clockwise turn of R, L, F or B has a twin: its inverse. The two differ by a turn of the second phase, so where
/// the phases meet, either will do for the first.
pub fn twin(turn: u8) -> Option<u8> {
    // The faces come as U D R L F B, each with one, two and three quarter turns.
    (turn >= 6 && turn.is_multiple_of(3)).then_some(turn + 2)
}

/// The second phase's turn that makes `turn` its twin. There, the half turns follow those of U and D.
pub fn to_twin(turn: u8) -> u8 {
    4 + turn / 3
}
