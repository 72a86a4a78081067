//! Short sequences that keep the first two layers.

use std::sync::LazyLock;

use rayon::prelude::*;

use super::{
    last_cell::{StickerPermutation, StickerSet, permutation_of, turned_out_by},
    moves::Moves,
    poses::{LayerGrip, PUZZLE},
    stage::LAST_CELL,
};
use crate::puzzle::{Cell, Rotation};

/// One algorithm stands for its mirror image and its inverse too. `examples/find_algorithms.rs` writes them.
const FILE: &[u8] = include_bytes!("algorithms.bin");

/// Shorter algorithms orient nothing, and set-ups do their work for less.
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
    [Moves::default()].into_iter().chain(triggers()).chain(stored.map(starting_with_r)).collect()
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

/// A side twist, a spin, and the side twist undone. These orient nothing, but they set pieces up for the others.
fn triggers() -> impl Iterator<Item = Moves> {
    let sides = LayerGrip::of(Cell::R).moves().filter(|side| side.twist().rotation().fixes(LAST_CELL.axis()));
    sides.flat_map(|side| {
        let side = Moves::default().with(side);
        LayerGrip::of(LAST_CELL).moves().map(move |spin| side.with(spin).then(&side.inverse()))
    })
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
