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
use crate::{puzzle::Puzzle, solve::Monitor};

pub struct Library(Vec<CycleTable>);

static LIBRARIES: [OnceLock<Library>; Puzzle::COUNT] = [const { OnceLock::new() }; Puzzle::COUNT];

impl Library {
    /// Builds the library on first use. `None` if that was cancelled.
    pub fn of(puzzle: Puzzle, monitor: &Monitor) -> Option<&'static Self> {
        Self::built(puzzle)
            .or_else(|| Self::build(puzzle, monitor).map(|library| LIBRARIES[puzzle.index()].get_or_init(|| library)))
    }

    fn built(puzzle: Puzzle) -> Option<&'static Self> {
        LIBRARIES[puzzle.index()].get()
    }

    fn build(puzzle: Puzzle, monitor: &Monitor) -> Option<Self> {
        // A cycle may disturb the orbits after its own. This order gave the shortest cycles.
        let mut orbits: Vec<_> = puzzle.geometry().orbits().iter().collect();
        orbits.sort_by_key(|orbit| (!orbit.is_core(), orbit.stickers_per_piece(), Reverse(orbit.zero_coordinates())));
        let done = AtomicUsize::new(0);
        let table = |rank: usize| {
            let table = CycleTable::new(puzzle, orbits[rank], &orbits[..rank], &|| monitor.is_cancelled());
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
