//! Random puzzles and twists for property tests.

use std::ops::Range;

use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use super::{
    catalogue::Puzzle,
    twist::{LayerMask, Twist},
};

/// Seeded, so that a failure repeats.
pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Any twist of any layers, rotations too.
pub fn twist(puzzle: Puzzle) -> impl Strategy<Value = Twist> {
    (select(puzzle.axes()), 1..=LayerMask::all(puzzle).bits(), any::<prop::sample::Index>()).prop_map(
        move |(axis, bits, turn)| {
            *turn.get(&Twist::all_of(puzzle, axis, LayerMask::from_bits(bits)).collect::<Vec<_>>())
        },
    )
}

pub fn twisted(largest: usize, length: Range<usize>) -> impl Strategy<Value = (Puzzle, Vec<Twist>)> {
    let puzzles: Vec<_> = Puzzle::all().filter(|puzzle| puzzle.size() <= largest).collect();
    select(puzzles).prop_flat_map(move |puzzle| (Just(puzzle), vec(twist(puzzle), length.clone())))
}
