//! Short sequences that keep the first two layers.

use std::sync::LazyLock;

use rayon::prelude::*;

use super::{
    last_cell::{StickerPermutation, StickerSet, permutation_of, turned_out_by},
    moves::Moves,
    poses::PUZZLE,
};
use crate::puzzle::{Cell, Rotation};

/// One algorithm stands for its mirror image and its inverse too. `examples/find_algorithms.rs` writes them.
const FILE: &[u8] = include_bytes!("algorithms.bin");

/// No shorter algorithm orients anything.
pub const SHORTEST_OPENING: usize = 5;
/// Longer algorithms serve only as the last, since no budget has time to try them as the first.
const LONGEST_OPENING: usize = 8;

/// Every algorithm, shortest first, and turned so that it starts with R or M. The first is empty.
pub static ALGORITHMS: LazyLock<Vec<Moves>> = LazyLock::new(|| {
    let mut file = FILE;
    let stored = std::iter::from_fn(|| Moves::read(&mut file)).flat_map(Moves::relatives);
    let starting_with_r = |moves: Moves| {
        let side = moves.iter().next().map_or(Cell::R, |first| first.twist().cell(PUZZLE));
        moves.rotated(Rotation::all(3).find(|turn| turn.cell(side) == Cell::R).unwrap_or_default())
    };
    [Moves::default()].into_iter().chain(stored.map(starting_with_r)).collect()
});

/// By length, from the shortest.
pub static OPENINGS: LazyLock<Vec<Openings>> = LazyLock::new(|| {
    (SHORTEST_OPENING..=LONGEST_OPENING).into_par_iter().map(|length| Openings::new(of_length(length))).collect()
});

/// Algorithms of one length, and what they do to the last cell. The lists run in step.
pub struct Openings {
    pub moves: &'static [Moves],
    pub permutations: Vec<StickerPermutation>,
    pub turned_out: Vec<StickerSet>,
}

pub fn of_length(length: usize) -> &'static [Moves] {
    let from = |length| ALGORITHMS.partition_point(|moves| moves.len() < length);
    &ALGORITHMS[from(length)..from(length + 1)]
}

impl Openings {
    pub fn new(moves: &'static [Moves]) -> Self {
        let permutations: Vec<_> = moves.iter().map(|moves| permutation_of(moves.iter())).collect();
        Self { moves, turned_out: permutations.iter().map(turned_out_by).collect(), permutations }
    }
}
