//! The two phases: into the group <U, D, R2, L2, F2, B2>, and within it.

use std::sync::LazyLock;

use crate::{
    puzzle::{Axis, Puzzle},
    solve::engine::{
        phases::{Chain, Coordinate, CubieModel, Depth, PhaseSpec, Reach, Tier, Tiers, cubes},
        tables::Table,
    },
};

/// Longer second phases are slow to find, and a longer first phase nearly always does better.
pub const LONGEST_SECOND_PHASE: usize = 12;
/// God's number, so no first phase need be longer.
pub const LONGEST_FIRST_PHASE: usize = 20;

pub static CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let model = CubieModel::new(Puzzle::CUBE);
    let (others, slice_edges): (Vec<_>, Vec<_>) =
        model.with_stickers(2).partition(|&edge| cubes::touches(&model, edge, Axis::Y));
    let coordinates = vec![
        cubes::orientation(&model, 3),
        cubes::orientation(&model, 2),
        Coordinate::Combination(slice_edges.clone()),
    ];
    let orient = PhaseSpec::new(
        "Orient every piece",
        cubes::twists(Puzzle::CUBE, "U D R L F B"),
        coordinates,
        Reach { small: Depth::whole(6), large: Depth::whole(7) },
    );
    let twists = cubes::twists(Puzzle::CUBE, "U D R2 L2 F2 B2");
    let place = PhaseSpec {
        projection: vec![
            Coordinate::Permutation(model.with_stickers(3).collect()),
            Coordinate::Permutation(slice_edges),
        ],
        ..PhaseSpec::new(
            "Put them in place",
            twists,
            vec![Coordinate::Permutation(others)],
            Reach { small: Depth::whole(7).with_projection(10), large: Depth::whole(9).with_projection(10) },
        )
    };
    Chain::new(model, vec![orient, place], &[])
});

/// Bloom filters for both phases.
pub static BLOOM_TABLE: Table = Table::new("rings", Puzzle::CUBE, |progress| CHAIN.build_table(Tier::Large, progress));
pub static TIERS: Tiers = Tiers::new(&CHAIN, &BLOOM_TABLE);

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
