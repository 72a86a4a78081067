//! Fills the tables of endings.

use bytemuck::Zeroable;
use rayon::prelude::*;

use super::{
    algorithms::{self, ALGORITHMS, Openings},
    entries::{Entry, FILTER_BYTES, Maker, filter_bit, slot},
    keys::Neighbourhood,
    kinds::Kind,
    last_cell::Orientation,
    moves::Moves,
    outlooks::Outlooks,
    setups::SETUPS,
};
use crate::{platform::cpu::prefetch, puzzle::Rotation};

const SMALL_SLOTS: usize = 1 << 18;
const LARGE_SLOTS: usize = 1 << 22;

/// The lengths of two algorithms that are joined for the large table. The two may share a twist, and must if they
/// would be longer than [`LONGEST_PAIR`].
const PAIRS: [[usize; 2]; 6] = [[5, 5], [5, 6], [6, 5], [6, 6], [5, 7], [7, 5]];
const LONGEST_PAIR: usize = 11;
/// The large table has every algorithm with the set-ups that bring it up to this cost.
const DEAREST_SET_UP: f32 = 10.5;

pub fn build_small() -> Vec<u8> {
    Builder::new(SMALL_SLOTS).into_bytes()
}

pub fn build_large(progress: &(dyn Fn(f32) + Sync)) -> Vec<u8> {
    /// The algorithms whose cases are made at a time, to bound the memory that those take.
    const BATCH: usize = 512;
    let mut builder = Builder::new(LARGE_SLOTS);
    for [first, second] in PAIRS {
        let seconds = Openings::new(algorithms::of_length(second));
        for firsts in algorithms::of_length(first).chunks(BATCH) {
            builder.add(firsts.par_iter().flat_map_iter(|first| joined(first, &seconds)).collect());
            progress(builder.fullness());
        }
    }
    for algorithms in ALGORITHMS[1..].chunks(BATCH) {
        builder.add(algorithms.par_iter().flat_map_iter(|&algorithm| set_up(Maker::of(algorithm))).collect());
        progress(builder.fullness());
    }
    builder.into_bytes()
}

/// The cases that `first` and then one of `seconds` make.
fn joined(first: &Moves, seconds: &Openings) -> Vec<Entry> {
    let mut entries = Vec::new();
    for first in Rotation::all(3).map(|turn| first.rotated(turn)) {
        let case = Orientation::made_by(first.iter());
        for (second, permutation) in seconds.moves.iter().zip(&seconds.permutations) {
            if first.len() + second.len() - usize::from(first.last_grip() == second.first_grip()) <= LONGEST_PAIR {
                entries.push(Entry { key: case.after(permutation).key(), maker: Maker::of(first.then(second)) });
            }
        }
    }
    entries
}

/// The cases that further set-ups make of that of `maker`.
fn set_up(maker: Maker) -> Vec<Entry> {
    let mut entries = Vec::new();
    let case = Orientation::made_by(maker.moves());
    let last = maker.setups().last();
    let longer = SETUPS.iter().enumerate().filter(|(_, setup)| last.is_none_or(|last| setup.may_follow(last)));
    let neighbourhood = Neighbourhood::of(&case);
    for (number, setup) in longer {
        if let Some(maker) = maker.with(number).filter(|maker| maker.cost() <= DEAREST_SET_UP) {
            entries.push(Entry { key: neighbourhood.key_after(&setup.key_change), maker });
            if maker.cost() + 1.0 < DEAREST_SET_UP {
                entries.extend(set_up(maker));
            }
        }
    }
    entries
}

struct Builder {
    entries: Vec<Entry>,
    count: usize,
}

impl Builder {
    /// With every algorithm's case.
    fn new(slots: usize) -> Self {
        let mut builder = Self { entries: vec![Entry::zeroed(); slots], count: 0 };
        let entry = |&moves: &Moves| Entry { key: Orientation::made_by(moves.iter()).key(), maker: Maker::of(moves) };
        builder.add(ALGORITHMS.par_iter().map(entry).collect());
        builder
    }

    /// From 0 to 1.
    fn fullness(&self) -> f32 {
        self.count as f32 / (0.8 * self.entries.len() as f32)
    }

    fn add(&mut self, entries: Vec<Entry>) {
        for entries in entries.chunks(32) {
            for entry in entries {
                prefetch(&self.entries, entry.key as usize & (self.entries.len() - 1));
            }
            for &entry in entries {
                let slot = slot(&self.entries, entry.key);
                let is_new = self.entries[slot].key == 0;
                if is_new && self.fullness() < 1.0 || !is_new && entry.maker.cost() < self.entries[slot].maker.cost() {
                    self.count += usize::from(is_new);
                    self.entries[slot] = entry;
                }
            }
        }
    }

    /// The filter, the entries and the outlooks.
    fn into_bytes(self) -> Vec<u8> {
        let rate = |Entry { maker, .. }: &Entry| (Kind::of(&Orientation::made_by(maker.moves())), maker.cost());
        let endings: Vec<_> = self.entries.par_iter().filter(|entry| entry.key != 0).map(rate).collect();
        let mut filter = vec![0; FILTER_BYTES * self.entries.len()];
        for entry in self.entries.iter().filter(|entry| entry.key != 0) {
            let (byte, bit) = filter_bit(&filter, entry.key);
            filter[byte] |= bit;
        }
        [&filter, bytemuck::cast_slice(&self.entries), bytemuck::cast_slice(&Outlooks::rate(&endings))].concat()
    }
}
