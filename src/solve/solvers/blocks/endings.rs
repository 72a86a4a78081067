//! The table for orienting the last cell: the algorithms, and the positions that a few of them reach.

use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;

use super::{
    algorithms::{self, Algorithm, Moves},
    last_cell::{Orientation, side_turns},
    poses::LayerGrip,
};
use crate::{
    platform::cpu::{Simd, prefetch},
    puzzle::Cell,
};

const SLOTS: usize = 1 << 23;
const MOST_ENTRIES: usize = SLOTS / 10 * 7;
/// The table is full before longer positions could be grown from.
const LONGEST_STEM: usize = 11;
/// A bit for each value of a key's top bits, so that most misses stay in the cache.
const FILTER_BITS: u32 = 27;

/// Twists that make a position with this key from an oriented last cell. A key of 0 is an empty slot.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Ending {
    key: u64,
    moves: Moves,
}

pub struct EndingTable<'a> {
    filter: &'a [u8],
    entries: &'a [Ending],
    /// Shortest first.
    pub algorithms: &'a [Algorithm],
}

impl<'a> EndingTable<'a> {
    /// `bytes` come from [`build`].
    pub fn new(bytes: &'a [u8]) -> Self {
        let (filter, rest) = bytes.split_at(1 << (FILTER_BITS - 3));
        let (entries, algorithms) = rest.split_at(SLOTS * size_of::<Ending>());
        Self { filter, entries: bytemuck::cast_slice(entries), algorithms: bytemuck::cast_slice(algorithms) }
    }

    pub fn prefetch(&self, key: u64) {
        prefetch(self.filter, filter_bit(key) / 8);
    }

    /// Twists whose inverse, from some side, orients the position with this key.
    #[inline]
    pub fn get(&self, key: u64) -> Option<&'a Moves> {
        let may_be_known = self.filter[filter_bit(key) / 8] >> (filter_bit(key) % 8) & 1 == 1;
        may_be_known
            .then(|| &self.entries[slot(self.entries, key)])
            .filter(|entry| entry.key == key)
            .map(|entry| &entry.moves)
    }

    pub fn of_length(&self, length: usize) -> &'a [Algorithm] {
        of_length(self.algorithms, length)
    }
}

pub const CHUNK: usize = 64;

/// The keys of `orientation` after each of up to [`CHUNK`] algorithms. `fetch` gets each early, to hide a cache miss.
pub fn keys_after(orientation: &Orientation, algorithms: &[Algorithm], fetch: impl Fn(u64)) -> [u64; CHUNK] {
    Simd::detect().run(
        #[inline(always)]
        || {
            let mut keys = [0; CHUNK];
            for (key, algorithm) in keys.iter_mut().zip(algorithms) {
                *key = orientation.after(&algorithm.permutation).key();
                fetch(*key);
            }
            keys
        },
    )
}

fn filter_bit(key: u64) -> usize {
    (key >> (64 - FILTER_BITS)) as usize
}

/// Where `key` is, or the empty slot where it would go.
fn slot(entries: &[Ending], key: u64) -> usize {
    let mut slot = key as usize % SLOTS;
    while entries[slot].key != key && entries[slot].key != 0 {
        slot = (slot + 1) % SLOTS;
    }
    slot
}

fn of_length(algorithms: &[Algorithm], length: usize) -> &[Algorithm] {
    let from = |length| algorithms.partition_point(|algorithm| algorithm.moves.len() < length);
    &algorithms[from(length)..from(length + 1)]
}

/// A stem that `moves` reach, and some algorithms to try after it.
struct Job<'a> {
    stem: Orientation,
    moves: Moves,
    chunk: &'a [Algorithm],
}

/// Grows the set of positions by whole algorithms, shortest total first, until the table is full.
pub fn build(progress: &(dyn Fn(f32) + Sync)) -> Vec<u8> {
    let algorithms = algorithms::generate();
    progress(0.3);
    let mut entries = vec![Ending::zeroed(); SLOTS];
    let mut count = 0;
    let sides: Vec<_> = side_turns().collect();
    // The positions to grow from, turned so that each side in turn is R.
    let mut stems: Vec<(Orientation, Moves)> = Vec::new();
    let mut add = |entries: &mut [Ending], stems: &mut Vec<_>, orientation: Orientation, moves: Moves| {
        let key = orientation.key();
        let is_full = count >= MOST_ENTRIES;
        let entry = &mut entries[slot(entries, key)];
        if entry.key == 0 && !is_full {
            *entry = Ending { key, moves };
            count += 1;
            if moves.len() <= LONGEST_STEM {
                stems.extend(sides.iter().map(|&turn| (orientation.rotated(turn), moves.rotated(turn))));
            }
        }
        count
    };
    add(&mut entries, &mut stems, Orientation::oriented(), Moves::default());

    'filling: for total in 1..=14 {
        // An algorithm that starts on the cell where the stem ends shares a twist with it.
        let fitting = |moves: &Moves| {
            of_length(
                &algorithms,
                (total + usize::from(moves.last_grip() == Some(LayerGrip::of(Cell::R)))).saturating_sub(moves.len()),
            )
        };
        let mut jobs: Vec<_> = stems
            .iter()
            .flat_map(|&(orientation, moves)| {
                fitting(&moves).chunks(CHUNK).map(move |chunk| Job { stem: orientation, moves, chunk })
            })
            .collect();
        // Short algorithms on long stems repeat each other least.
        jobs.reverse();
        for jobs in jobs.chunks(4096) {
            let fresh = |&Job { stem, moves, chunk }: &Job| {
                let keys = keys_after(&stem, chunk, |key| prefetch(&entries, key as usize % SLOTS));
                let new = chunk.iter().zip(keys).filter(|&(_, key)| entries[slot(&entries, key)].key == 0);
                new.map(|(algorithm, _)| {
                    (stem.after(&algorithm.permutation), algorithm.moves.iter().fold(moves, Moves::with))
                })
                .collect::<Vec<_>>()
            };
            let found: Vec<_> = jobs.par_iter().flat_map_iter(fresh).collect();
            let mut filled = 0;
            for (orientation, moves) in found {
                filled = add(&mut entries, &mut stems, orientation, moves);
            }
            if filled > 0 {
                progress(0.3 + 0.7 * filled as f32 / MOST_ENTRIES as f32);
            }
            if filled >= MOST_ENTRIES {
                break 'filling;
            }
        }
    }

    let mut filter = vec![0_u8; 1 << (FILTER_BITS - 3)];
    for entry in &entries {
        filter[filter_bit(entry.key) / 8] |= 1 << (filter_bit(entry.key) % 8);
    }
    [&filter, bytemuck::cast_slice(&entries), bytemuck::cast_slice(&algorithms)].concat()
}
