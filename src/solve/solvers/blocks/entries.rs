//! How a table of endings is laid out: a hash table of makers, and a filter of one bit for each key.

use bytemuck::{Pod, Zeroable};

use super::{
    moves::Moves,
    poses::Move,
    setups::{SETUPS, Setup},
};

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
    pub algorithms: Moves,
    /// Numbered from 1. A 0 is none.
    setups: [u8; 2],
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
