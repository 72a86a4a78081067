//! Short sequences that keep the first two layers, found by meeting in the middle.
//!
//! If two sequences do the same to the first two layers, one followed by the inverse of the other keeps them.

use std::hash::BuildHasher;

use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{
    last_cell::{ROTATED_MOVES, StickerPermutation, permutation_of},
    poses::{LayerGrip, Move, PIECES, Poses, piece_infos},
    stage::{LAST_CELL, stage_of},
};
use crate::puzzle::{Cell, Pose, Rotation, Twist};

const LONGEST: usize = 7;
const CELLS: [Cell; 3] = [Cell::R, Cell::U, LAST_CELL];

/// Up to 15 twists of cells, packed for a table.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Moves {
    length: u8,
    moves: [u8; 15],
}

impl Moves {
    pub fn len(&self) -> usize {
        self.length.into()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Move> {
        self.moves[..self.len()].iter().copied().map(Move::from_byte)
    }

    pub fn twists(&self) -> Vec<Twist> {
        self.iter().map(Move::twist).collect()
    }

    pub fn last_grip(&self) -> Option<LayerGrip> {
        self.iter().next_back().map(Move::grip)
    }

    /// Appends a twist, merged with the last if that has the same grip.
    #[must_use]
    pub fn with(mut self, step: Move) -> Self {
        let mut step = Some(step);
        let last = self.iter().next_back();
        if let Some(last) = last.filter(|last| Some(last.grip()) == step.map(Move::grip)) {
            self.length -= 1;
            self.moves[self.len()] = 0;
            step = step.and_then(|step| Move::of(last.twist().then(step.twist())?));
        }
        if let Some(step) = step {
            self.moves[self.len()] = step.to_byte();
            self.length += 1;
        }
        self
    }

    #[must_use]
    pub fn rotated(mut self, turn: Rotation) -> Self {
        let images = &ROTATED_MOVES[turn.index()];
        let length = self.len();
        for step in &mut self.moves[..length] {
            *step = images[usize::from(*step)].to_byte();
        }
        self
    }
}

/// A sequence that starts with a twist of R, and what it does to the last cell.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Algorithm {
    pub moves: Moves,
    pub permutation: StickerPermutation,
}

/// Twists of cells as look-ups on poses.
struct Mover {
    /// By move, kind of piece and pose.
    next: Vec<[Vec<Pose>; 3]>,
    inverses: Vec<Move>,
    sticker_counts: [usize; PIECES],
    lower_pieces: Vec<usize>,
}

impl Mover {
    fn new() -> Self {
        let moves: Vec<_> = Cell::ALL.into_iter().flat_map(|cell| LayerGrip::of(cell).moves()).collect();
        let sticker_counts = std::array::from_fn(|piece| piece_infos()[piece].orbit.stickers_per_piece());
        let table = |step: &Move, stickers| {
            let orbit = piece_infos()[sticker_counts.partition_point(|&count| count < stickers)].orbit;
            orbit.poses().map(|pose| orbit.twisted(pose, step.twist())).collect()
        };
        Self {
            next: moves.iter().map(|step| [2, 3, 4].map(|stickers| table(step, stickers))).collect(),
            inverses: moves.iter().filter_map(|step| Move::of(step.twist().inverse())).collect(),
            sticker_counts,
            lower_pieces: (0..PIECES).filter(|&piece| stage_of(piece_infos()[piece].point) < 4).collect(),
        }
    }

    fn play(&self, pieces: &Poses, step: Move) -> Poses {
        let next = &self.next[usize::from(step.to_byte())];
        Poses(std::array::from_fn(|piece| next[self.sticker_counts[piece] - 2][pieces.0[piece].index()]))
    }

    fn lower_hash(&self, pieces: &Poses) -> u64 {
        let mut poses = [0; PIECES];
        for (pose, &piece) in poses.iter_mut().zip(&self.lower_pieces) {
            *pose = pieces.0[piece].index() as u8;
        }
        FxBuildHasher.hash_one(poses)
    }

    /// Visits `moves` and every way to add up to `more` twists.
    fn walk(&self, pieces: &Poses, moves: Moves, more: usize, visit: &mut impl FnMut(&Poses, Moves)) {
        visit(pieces, moves);
        let is_next = |grip: &LayerGrip| more > 0 && moves.last_grip().unwrap_or(LayerGrip::of(LAST_CELL)) != *grip;
        for step in CELLS.map(LayerGrip::of).into_iter().filter(is_next).flat_map(LayerGrip::moves) {
            self.walk(&self.play(pieces, step), moves.with(step), more - 1, visit);
        }
    }
}

/// One sequence for each effect on the last cell, shortest first. The first is empty.
pub fn generate() -> Vec<Algorithm> {
    let mover = Mover::new();
    let mut backs = FxHashMap::<u64, Vec<Moves>>::default();
    mover.walk(&Poses::solved(), Moves::default(), LONGEST / 2, &mut |pieces, moves| {
        backs.entry(mover.lower_hash(pieces)).or_default().push(moves);
    });

    let starting_with = |first: Move| {
        let mut found = Vec::new();
        mover.walk(
            &mover.play(&Poses::solved(), first),
            Moves::default().with(first),
            LONGEST - LONGEST / 2 - 1,
            &mut |pieces, front| {
                let fits = |back: &&Moves| {
                    (0..=1).contains(&front.len().wrapping_sub(back.len())) && back.last_grip() != front.last_grip()
                };
                for back in backs.get(&mover.lower_hash(pieces)).into_iter().flatten().filter(fits) {
                    let undo = back.iter().rev().map(|step| mover.inverses[usize::from(step.to_byte())]);
                    let (pieces, moves) = undo
                        .fold((*pieces, front), |(pieces, moves), step| (mover.play(&pieces, step), moves.with(step)));
                    found.push((moves, pieces));
                }
            },
        );
        found
    };
    let mut found: Vec<_> =
        LayerGrip::of(Cell::R).moves().collect::<Vec<_>>().into_par_iter().flat_map_iter(starting_with).collect();
    found.push((Moves::default(), Poses::solved()));
    found.sort_by_key(|(moves, _)| moves.len());

    // The second side cell need not be U.
    let keeping_r: Vec<_> = Rotation::all(3).filter(|turn| turn.cell(Cell::R) == Cell::R).collect();
    let mut seen = FxHashSet::default();
    let mut algorithms = Vec::new();
    for (moves, pieces) in found {
        for &turn in
            keeping_r.iter().take(if seen.contains(&FxBuildHasher.hash_one(pieces)) { 0 } else { keeping_r.len() })
        {
            let pieces = pieces.rotated(turn);
            if seen.insert(FxBuildHasher.hash_one(pieces)) {
                algorithms.push(Algorithm { moves: moves.rotated(turn), permutation: permutation_of(&pieces) });
            }
        }
    }
    algorithms
}
