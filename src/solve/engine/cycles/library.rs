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
use crate::{
    puzzle::{Orbit, Puzzle},
    solve::engine::monitor::Monitor,
};

pub struct Library(Vec<CycleTable>);

/// What a library's cycles may disturb.
#[derive(Clone, Copy, PartialEq)]
pub enum Purity {
    /// The orbits after their own, which makes them shorter.
    InOrder,
    /// The orbits with fewer stickers.
    KindByKind,
    /// Nothing.
    Pure,
}

static LIBRARIES: [[OnceLock<Library>; 3]; Puzzle::COUNT] = [const { [const { OnceLock::new() }; 3] }; Puzzle::COUNT];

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
            let is_protected = |other: &usize| match purity {
                Purity::InOrder => *other < rank,
                Purity::Pure => *other != rank,
                Purity::KindByKind => {
                    let stickers = orbits[*other].stickers_per_piece();
                    *other != rank && (orbits[*other].is_core() || stickers >= orbits[rank].stickers_per_piece())
                }
            };
            let protected: Vec<_> = (0..orbits.len()).filter(is_protected).map(|other| orbits[other]).collect();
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

    /// Those of the orbits with this many stickers that the reduced puzzle has, or else of those that it lacks.
    pub fn of_kind(&self, stickers: usize, is_reduced: bool) -> Vec<&CycleTable> {
        let is_of_kind =
            |orbit: &Orbit| orbit.stickers_per_piece() == stickers && orbit.is_in_reduced_puzzle() == is_reduced;
        self.0.iter().filter(|table| is_of_kind(table.orbit())).collect()
    }

    pub fn tables(&self) -> &[CycleTable] {
        &self.0
    }
}
