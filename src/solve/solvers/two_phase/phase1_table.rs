//! The phase 1 pruning table. For every position of the first phase, it says which turns lead nearer and which away.
//!
//! The three turns of a face are a turn apart from each other, so they lead to at most two distances. An entry has a
//! bit for each face, set if the lesser of those is nearer, and a bit for each turn, set if it has the lesser.

use std::array;

use rayon::prelude::*;

use super::symmetry::{FLIPS, Phase1Coordinates, SLICES, SYMMETRY, Symmetries, TURNS};
use crate::{platform::cpu::prefetch, puzzle::Puzzle, solve::engine::tables::Table};

pub static PHASE1_TABLE: Table = Table::new("compass", Puzzle::CUBE, |progress| build(&SYMMETRY, progress));

const ENTRY_BYTES: usize = 3;
const CLASS: usize = SLICES * FLIPS;
/// No position of the first phase is further from its goal.
const FURTHEST: u8 = 12;

/// Sets of turns, as bits, seen from the position that an entry is for.
#[derive(Clone, Copy)]
pub struct TurnSets {
    pub nearer: u32,
    pub no_further: u32,
}

#[derive(Clone, Copy)]
pub struct Phase1Table<'a>(pub &'a [u8]);

impl Phase1Table<'_> {
    #[inline(always)]
    pub fn prefetch(self, entry: u32) {
        prefetch(self.0, ENTRY_BYTES * entry as usize + 1);
    }

    #[inline(always)]
    pub fn read(self, entry: u32) -> TurnSets {
        /// Each face's bit, for all three of its turns.
        const TRIPLED: [u32; 64] = {
            let mut tripled = [0; 64];
            let mut faces = 1;
            while faces < 64 {
                tripled[faces] = tripled[faces / 2] << 3 | (faces as u32 % 2 * 7);
                faces += 1;
            }
            tripled
        };
        let bytes = &self.0[ENTRY_BYTES * entry as usize..][..ENTRY_BYTES];
        let bits = u32::from_le_bytes([bytes[0], bytes[1], bytes[2], 0]);
        let lesser = bits % (1 << TURNS);
        let nearing = TRIPLED[(bits >> TURNS) as usize];
        TurnSets { nearer: lesser & nearing, no_further: lesser | nearing }
    }
}

/// Where the turns lead from the entries of one class of twists.
struct Neighbours<'a> {
    symmetries: &'a Symmetries,
    twist: u16,
    /// By turn and flip: the part of the new flip that does not depend on the slice.
    flips: [[u16; FLIPS]; TURNS],
}

impl<'a> Neighbours<'a> {
    fn new(symmetries: &'a Symmetries, twist: u16) -> Self {
        let entry = |flip: usize, turn: usize| {
            let at = Phase1Coordinates { twist, flip: flip as u16, slice: 0 };
            symmetries.locate(symmetries.after(at, turn as u8)).0
        };
        Self {
            symmetries,
            twist,
            flips: array::from_fn(|turn| array::from_fn(|flip| (entry(flip, turn) ^ entry(0, turn)) as u16)),
        }
    }

    /// The entry that `turn` leads to from a slice's first. Those from its other entries lie in the same row.
    fn first(&self, slice: usize, turn: usize) -> usize {
        let at = Phase1Coordinates { twist: self.twist, flip: 0, slice: slice as u16 };
        self.symmetries.locate(self.symmetries.after(at, turn as u8)).0 as usize
    }

    /// The distances after `turn` of a slice's entries.
    fn distances(&self, all: &[u8], slice: usize, turn: usize) -> [u8; FLIPS] {
        let first = self.first(slice, turn);
        let row = all.as_chunks::<FLIPS>().0[first / FLIPS];
        let mut distances = [0; FLIPS];
        for (distance, &flip) in distances.iter_mut().zip(&self.flips[turn]) {
            *distance = row[(first ^ usize::from(flip)) % FLIPS];
        }
        distances
    }
}

fn build(symmetries: &Symmetries, progress: &(dyn Fn(f32) + Sync)) -> Vec<u8> {
    let classes: Vec<_> = symmetries.first_twists.iter().map(|&twist| Neighbours::new(symmetries, twist)).collect();
    let distances = distances(&classes, &|pass| progress(0.75 * pass as f32 / (pass + 2) as f32));
    let mut table = vec![0; ENTRY_BYTES * distances.len()];
    table.par_chunks_mut(ENTRY_BYTES * FLIPS).zip(distances.par_chunks(FLIPS)).enumerate().for_each(
        |(row, (entries, own))| {
            let mut bits = [0_u32; FLIPS];
            for face in 0..TURNS / 3 {
                let [a, b, c] =
                    [0, 1, 2].map(|turn| classes[row / SLICES].distances(&distances, row % SLICES, 3 * face + turn));
                for flip in 0..FLIPS {
                    let lesser = a[flip].min(b[flip]).min(c[flip]).min(own[flip]);
                    let turns = u32::from(a[flip] == lesser)
                        | u32::from(b[flip] == lesser) << 1
                        | u32::from(c[flip] == lesser) << 2;
                    bits[flip] |= turns << (3 * face) | u32::from(lesser < own[flip]) << (TURNS + face);
                }
            }
            for (entry, bits) in entries.chunks_exact_mut(ENTRY_BYTES).zip(bits) {
                entry.copy_from_slice(&bits.to_le_bytes()[..ENTRY_BYTES]);
            }
        },
    );
    table
}

/// Lowers every distance to one more than its least neighbour's, until none changes.
fn distances(classes: &[Neighbours], progress: &dyn Fn(usize)) -> Vec<u8> {
    let symmetries = classes[0].symmetries;
    let mut distances = vec![FURTHEST; classes.len() * CLASS];
    let goal = symmetries.locate(symmetries.solved).0 as usize;
    distances[goal] = 0;
    // For each row: the step that last changed it, and its least distance.
    let mut rows = vec![(0, FURTHEST); classes.len() * SLICES];
    rows[goal / FLIPS].1 = 0;
    for step in 0.. {
        let class = step % classes.len();
        let since = step.saturating_sub(classes.len());
        if rows.iter().all(|&(changed_at, _)| changed_at < since) {
            break;
        }
        progress(step / classes.len());
        let lower = |slice: usize| {
            let old = &distances.as_chunks::<FLIPS>().0[class * SLICES + slice];
            let mut row = *old;
            let most = old.iter().fold(0, |most, &distance| distance.max(most));
            for turn in 0..TURNS {
                // Only a neighbour that has changed since this row's last step, and is near enough, can lower it.
                let (changed_at, least) = rows[classes[class].first(slice, turn) / FLIPS];
                if changed_at >= since && least + 1 < most {
                    let next = classes[class].distances(&distances, slice, turn);
                    for (own, next) in row.iter_mut().zip(next) {
                        *own = (*own).min(next + 1);
                    }
                }
            }
            (row != *old).then(|| (class * SLICES + slice, Box::new(row)))
        };
        let lowered: Vec<_> = (0..SLICES).into_par_iter().filter_map(lower).collect();
        for (index, row) in lowered {
            rows[index] = (step, row.iter().fold(FURTHEST, |least, &distance| distance.min(least)));
            distances.as_chunks_mut().0[index] = *row;
        }
    }
    distances
}
