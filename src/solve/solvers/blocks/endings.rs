//! The cases of the last cell that one algorithm orients. The cached table also has many that take two, or set-ups.

use std::sync::LazyLock;

use super::{
    endings_builder::{build_large, build_small},
    entries::{Entry, FILTER_BYTES, filter_bit, slot},
    kinds::Kind,
    last_cell::Orientation,
    moves::Moves,
    outlooks::Outlooks,
    poses::PUZZLE,
    setups::Setup,
};
use crate::{
    platform::{cpu::prefetch, memory},
    solve::engine::tables::Table,
};

pub static ENDINGS_TABLE: Table = Table::new("endings", PUZZLE, build_large);
static SMALL: LazyLock<&[u8]> = LazyLock::new(|| memory::keep(&build_small()));

/// A maker, undone.
pub struct Ending {
    pub setups: Vec<&'static Setup>,
    pub algorithms: Moves,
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
