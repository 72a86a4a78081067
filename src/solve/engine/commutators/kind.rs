//! Solves all pieces of one kind by insertions: most by commutators that serve several orbits, the last by 3-cycles.

use rand::{SeedableRng, rngs::ChaCha8Rng};
use rayon::prelude::*;

use super::search::insert_commutators;
use crate::{
    puzzle::{Orbit, Puzzle, State, Twist},
    solve::engine::{
        cycles::{CycleTable, OrbitPieces, OrbitSolver, insert_cycles},
        pace::Pace,
    },
};

/// The share of the time by which the commutators should be in.
const COMMUTATORS_END_AT: f32 = 0.88;
/// Of the quick 3-cycles by which the commutators' results are compared.
const TRIAL_BREADTH: usize = 16;

/// The orbits of one kind, and where their pieces have to go.
pub struct Kind<'a> {
    puzzle: Puzzle,
    /// Each with its pieces as they lie before any twist.
    orbits: Vec<(&'a CycleTable, OrbitPieces)>,
}

impl<'a> Kind<'a> {
    pub fn new(puzzle: Puzzle, tables: &[&'a CycleTable], at_start: impl Fn(&'static Orbit) -> OrbitPieces) -> Self {
        Self { puzzle, orbits: tables.iter().map(|&table| (table, at_start(table.orbit()))).collect() }
    }

    /// Returns `twists` with the insertions among them, or `None` if it was stopped.
    pub fn solve(&self, twists: &[Twist], pace: &Pace) -> Option<Vec<Twist>> {
        let orbits = self.pieces_after(twists);
        let mut skeletons = insert_commutators(self.puzzle, &orbits, twists, &pace.up_to(COMMUTATORS_END_AT));
        let twists = if skeletons.len() > 1 {
            let trials = skeletons.into_par_iter().filter_map(|twists| Some((self.trial(&twists, pace)?, twists)));
            trials.min_by_key(|&(length, _)| length)?.1
        } else {
            skeletons.pop()?
        };
        self.solve_by_cycles(twists, pace)
    }

    /// As [`Self::solve`], with single 3-cycles alone.
    pub fn solve_by_cycles(&self, mut twists: Vec<Twist>, pace: &Pace) -> Option<Vec<Twist>> {
        let left = self.left_after(&twists);
        for (done, (table, pieces)) in left.iter().enumerate() {
            twists = insert_cycles(table, pieces, &twists, &pace.first_of(left.len() - done, 1.0))?;
        }
        Some(twists)
    }

    /// How long `twists` are once quickly chosen 3-cycles have finished the kind.
    fn trial(&self, twists: &[Twist], pace: &Pace) -> Option<usize> {
        let mut random = ChaCha8Rng::seed_from_u64(pace.search.options.seed);
        let stop = || pace.search.should_stop_improving();
        let finished = self.left_after(twists).into_iter().try_fold(twists.to_vec(), |twists, (table, pieces)| {
            OrbitSolver::new(table, pieces, twists, TRIAL_BREADTH).complete(&mut random, &stop)
        });
        Some(finished?.len())
    }

    fn pieces_after(&self, twists: &[Twist]) -> Vec<OrbitPieces> {
        let moved = State::solved(self.puzzle).after(twists);
        self.orbits.iter().map(|(_, pieces)| pieces.moved(&moved)).collect()
    }

    /// The orbits that are not solved. The cycles of one leave the others alone, so each lies at the end as it does
    /// now, whatever is inserted for the others.
    fn left_after(&self, twists: &[Twist]) -> Vec<(&CycleTable, OrbitPieces)> {
        let orbits = self.orbits.iter().map(|&(table, _)| table).zip(self.pieces_after(twists));
        orbits.filter(|(_, pieces)| !pieces.unsolved().is_empty()).collect()
    }
}
