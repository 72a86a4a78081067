//! The order in which a puzzle's orbits are solved, and a table of 3-cycles for each.

use std::{
    cmp::Reverse,
    sync::{
        OnceLock,
        atomic::{AtomicUsize, Ordering},
    },
};

use rayon::prelude::*;

use super::table::CycleTable;
use crate::{puzzle::Puzzle, solve::engine::monitor::Monitor};

pub struct Library(Vec<CycleTable>);

/// What a library's cycles may disturb.
#[derive(Clone, Copy, PartialEq)]
pub enum Purity {
    /// The orbits after their own, which makes them shorter.
    InOrder,
    /// Nothing.
    Pure,
}

static LIBRARIES: [[OnceLock<Library>; 2]; Puzzle::COUNT] = [const { [const { OnceLock::new() }; 2] }; Puzzle::COUNT];

impl Library {
    /// Builds the library on first use. `None` if that was cancelled.
    pub fn of(puzzle: Puzzle, purity: Purity, monitor: &Monitor) -> Option<&'static Self> {
        let slot = &LIBRARIES[puzzle.index()][purity as usize];
        if let Some(library) = slot.get() {
            return Some(library);
        }
        let library = Self::build(puzzle, purity, monitor)?;
        Some(slot.get_or_init(|| library))
    }

    fn build(puzzle: Puzzle, purity: Purity, monitor: &Monitor) -> Option<Self> {
        // This order gave the shortest cycles.
        let mut orbits: Vec<_> = puzzle.geometry().orbits().iter().collect();
        orbits.sort_by_key(|orbit| (!orbit.is_core(), orbit.stickers_per_piece(), Reverse(orbit.zero_coordinates())));
        let done = AtomicUsize::new(0);
        let table = |rank: usize| {
            let later = if purity == Purity::Pure { &orbits[rank + 1..] } else { &[] };
            let protected = [&orbits[..rank], later].concat();
            let table = CycleTable::new(puzzle, orbits[rank], &protected, &|| monitor.is_cancelled());
            monitor
                .report("Finding commutators", (done.fetch_add(1, Ordering::Relaxed) + 1) as f32 / orbits.len() as f32);
            table
        };
        monitor.report("Finding commutators", 0.0);
        (0..orbits.len())
            .into_par_iter()
            .with_max_len(1)
            .filter(|&rank| !orbits[rank].is_core())
            .map(table)
            .collect::<Option<_>>()
            .map(Self)
    }

    pub fn tables(&self) -> &[CycleTable] {
        &self.0
    }
}
