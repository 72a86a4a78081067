//! The cases of the last cell that one algorithm orients, and in the cached table, also many that take two.

use std::sync::LazyLock;

use bytemuck::{Pod, Zeroable};
use rayon::prelude::*;

use super::{
    algorithms::{self, ALGORITHMS, Openings},
    kinds::Kind,
    last_cell::Orientation,
    moves::Moves,
    outlooks::Outlooks,
    poses::PUZZLE,
};
use crate::{
    platform::{
        cpu::{Simd, prefetch},
        memory,
    },
    puzzle::Rotation,
    solve::engine::tables::Table,
};

pub static ENDINGS_TABLE: Table = Table::new("endings", PUZZLE, build_large);
static SMALL: LazyLock<&[u8]> = LazyLock::new(|| memory::keep(&Builder::new(SMALL_SLOTS).into_bytes()));

const SMALL_SLOTS: usize = 1 << 18;
const LARGE_SLOTS: usize = 1 << 22;
/// The filter has this many bytes for each slot, so that most misses stay in the cache.
const FILTER_BYTES: usize = 4;

/// The lengths of two algorithms that are joined for the large table, in the order in which it is filled. The two
/// may share a twist, and must if they would be longer than [`LONGEST`].
const PAIRS: [[usize; 2]; 9] = [[5, 5], [7, 3], [5, 6], [6, 5], [8, 3], [6, 6], [5, 7], [7, 5], [9, 3]];
const LONGEST: usize = 11;

/// Twists that make a case with this key of an oriented last cell. A key of 0 is an empty slot.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    key: u64,
    maker: Moves,
}

#[derive(Clone, Copy)]
pub struct Endings {
    filter: &'static [u8],
    entries: &'static [Entry],
    pub outlooks: Outlooks,
}

impl Endings {
    /// The cached table if it is loaded. The first call for the small one takes a moment.
    pub fn best() -> Self {
        let bytes = ENDINGS_TABLE.bytes().unwrap_or_else(|| *SMALL);
        let (bytes, outlooks) = bytes.split_at(bytes.len() - Kind::all().len() * size_of::<f32>());
        let (filter, entries) = bytes.split_at(bytes.len() / (FILTER_BYTES + size_of::<Entry>()) * FILTER_BYTES);
        Self { filter, entries: bytemuck::cast_slice(entries), outlooks: Outlooks::new(bytemuck::cast_slice(outlooks)) }
    }

    /// Returns `key`, and makes a later [`Self::knows`] of it quick.
    #[inline(always)]
    pub fn prefetched(&self, key: u64) -> u64 {
        prefetch(self.filter, filter_bit(self.filter, key).0);
        key
    }

    #[inline]
    pub fn knows(&self, key: u64) -> bool {
        let (byte, bit) = filter_bit(self.filter, key);
        self.filter[byte] & bit != 0 && self.entries[slot(self.entries, key)].key == key
    }

    /// The sequences that orient `case`: one, from every side that fits.
    pub fn of(&self, case: &Orientation) -> Vec<Moves> {
        let Entry { key, maker } = self.entries[slot(self.entries, case.key())];
        if key == 0 {
            return Vec::new();
        }
        Orientation::made_by(maker.iter()).turns_to(case).map(|turn| maker.rotated(turn).inverse()).collect()
    }
}

/// A key's byte, and its bit in that.
#[inline(always)]
fn filter_bit(filter: &[u8], key: u64) -> (usize, u8) {
    ((key >> 36) as usize & (filter.len() - 1), 1 << (key >> 33 & 7))
}

/// Where `key` is, or the empty slot where it would go.
fn slot(entries: &[Entry], key: u64) -> usize {
    let mut slot = key as usize & (entries.len() - 1);
    while entries[slot].key != key && entries[slot].key != 0 {
        slot = (slot + 1) & (entries.len() - 1);
    }
    slot
}

struct Builder {
    entries: Vec<Entry>,
    count: usize,
}

impl Builder {
    /// With every algorithm's case.
    fn new(slots: usize) -> Self {
        let mut builder = Self { entries: vec![Entry::zeroed(); slots], count: 0 };
        let entry = |&maker: &Moves| Entry { key: Orientation::made_by(maker.iter()).key(), maker };
        builder.add(ALGORITHMS.par_iter().map(entry).collect());
        builder
    }

    /// From 0 to 1.
    fn fullness(&self) -> f32 {
        self.count as f32 / (0.75 * self.entries.len() as f32)
    }

    fn add(&mut self, entries: Vec<Entry>) {
        for entry in entries {
            let slot = slot(&self.entries, entry.key);
            let is_new = self.entries[slot].key == 0;
            if is_new && self.fullness() < 1.0 || entry.maker.len() < self.entries[slot].maker.len() {
                self.count += usize::from(is_new);
                self.entries[slot] = entry;
            }
        }
    }

    /// The cases that `first` and then one of `seconds` make, unless the table has them as short.
    fn joined(&self, first: &Moves, seconds: &Openings) -> Vec<Entry> {
        let mut entries = Vec::new();
        for first in Rotation::all(3).map(|turn| first.rotated(turn)) {
            let case = Orientation::made_by(first.iter());
            let length =
                |second: &Moves| first.len() + second.len() - usize::from(first.last_grip() == second.first_grip());
            let mut keys = Vec::new();
            Simd::detect().run(
                #[inline(always)]
                || {
                    for (second, permutation) in seconds.moves.iter().zip(&seconds.permutations) {
                        if length(second) <= LONGEST {
                            let key = case.after(permutation).key();
                            prefetch(&self.entries, key as usize & (self.entries.len() - 1));
                            keys.push((key, second));
                        }
                    }
                },
            );
            keys.sort_unstable();
            keys.dedup_by_key(|(key, _)| *key);
            for (key, second) in keys {
                let known = self.entries[slot(&self.entries, key)];
                if known.key == 0 || known.maker.len() > length(second) {
                    entries.push(Entry { key, maker: first.then(second) });
                }
            }
        }
        entries
    }

    /// The filter, the entries and the outlooks.
    fn into_bytes(self) -> Vec<u8> {
        let mut bytes = vec![0; FILTER_BYTES * self.entries.len()];
        for entry in self.entries.iter().filter(|entry| entry.key != 0) {
            let (byte, bit) = filter_bit(&bytes, entry.key);
            bytes[byte] |= bit;
        }
        bytes.extend(bytemuck::cast_slice(&self.entries));
        let kind_and_length =
            |Entry { maker, .. }: &Entry| (Kind::of(&Orientation::made_by(maker.iter())), maker.len());
        let endings: Vec<_> = self.entries.par_iter().filter(|entry| entry.key != 0).map(kind_and_length).collect();
        bytes.extend(bytemuck::cast_slice(&Outlooks::rate(&endings)));
        bytes
    }
}

fn build_large(progress: &(dyn Fn(f32) + Sync)) -> Vec<u8> {
    /// About how many pairs are tried between two looks at how full the table is.
    const PAIRS_A_BATCH: usize = 1 << 16;
    let mut builder = Builder::new(LARGE_SLOTS);
    for [first, second] in PAIRS {
        let seconds = Openings::new(algorithms::of_length(second));
        for firsts in algorithms::of_length(first).chunks((PAIRS_A_BATCH / seconds.moves.len()).max(2)) {
            if builder.fullness() < 1.0 {
                builder.add(firsts.par_iter().flat_map_iter(|first| builder.joined(first, &seconds)).collect());
                progress(builder.fullness());
            }
        }
    }
    builder.into_bytes()
}
