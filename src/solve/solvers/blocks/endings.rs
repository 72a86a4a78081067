//! The cases of the last cell that one algorithm orients. The cached table also has many that take two, or set-ups.

use std::sync::LazyLock;

use bytemuck::{Pod, Zeroable};

use super::{
    endings_builder::{build_large, build_small},
    kinds::Kind,
    last_cell::Orientation,
    moves::Moves,
    outlooks::Outlooks,
    poses::{Move, PUZZLE},
    setups::{SETUPS, Setup},
};
use crate::{
    platform::{cpu::prefetch, memory},
    solve::engine::tables::Table,
};

pub static ENDINGS_TABLE: Table = Table::new("endings", PUZZLE, build_large);
static SMALL: LazyLock<&[u8]> = LazyLock::new(|| memory::keep(&build_small()));

/// The filter has this many bytes for each slot, so that most misses stay in the cache.
pub const FILTER_BYTES: usize = 2;

/// A key of 0 is an empty slot.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Entry {
    pub key: u64,
    pub maker: Maker,
}

/// What makes a case of an oriented last cell: one or two algorithms, and then up to two set-ups.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Maker {
    algorithms: Moves,
    /// Numbered from 1. A 0 is none.
    setups: [u8; 2],
}

/// A maker, undone.
pub struct Ending {
    pub setups: Vec<&'static Setup>,
    pub algorithms: Moves,
}

impl Maker {
    pub fn of(algorithms: Moves) -> Self {
        Self { algorithms, setups: [0; 2] }
    }

    /// With set-up number `setup` as well, if there is room for it.
    pub fn with(mut self, setup: usize) -> Option<Self> {
        *self.setups.iter_mut().find(|number| **number == 0)? = setup as u8 + 1;
        Some(self)
    }

    pub fn setups(&self) -> impl Iterator<Item = &'static Setup> {
        self.setups.into_iter().filter_map(|number| SETUPS.get(usize::from(number.checked_sub(1)?)))
    }

    pub fn moves(&self) -> impl Iterator<Item = Move> {
        self.algorithms.iter().chain(self.setups().map(|setup| setup.step))
    }

    pub fn cost(&self) -> f32 {
        let shares_a_twist = self.setups().next().is_some_and(|first| Some(first.grip) == self.algorithms.last_grip());
        let twists = self.algorithms.len() - usize::from(shares_a_twist);
        self.setups().fold(twists as f32, |cost, setup| cost + 1.0 + setup.price)
    }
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

    /// What orients `case`: one ending, from every side that fits.
    pub fn of(&self, case: &Orientation) -> Vec<Ending> {
        let Entry { key, maker } = self.entries[slot(self.entries, case.key())];
        if key == 0 {
            return Vec::new();
        }
        let setups: Moves = maker.setups().map(|setup| setup.step).collect();
        let ending = |turn| Ending {
            setups: setups.rotated(turn).inverse().iter().filter_map(Setup::of).collect(),
            algorithms: maker.algorithms.rotated(turn).inverse(),
        };
        Orientation::made_by(maker.moves()).turns_to(case).map(ending).collect()
    }
}

/// A key's byte, and its bit in that.
#[inline(always)]
pub fn filter_bit(filter: &[u8], key: u64) -> (usize, u8) {
    ((key >> 36) as usize & (filter.len() - 1), 1 << (key >> 33 & 7))
}

/// Where `key` is, or the empty slot where it would go.
pub fn slot(entries: &[Entry], key: u64) -> usize {
    let mut slot = key as usize & (entries.len() - 1);
    while entries[slot].key != key && entries[slot].key != 0 {
        slot = (slot + 1) & (entries.len() - 1);
    }
    slot
}
