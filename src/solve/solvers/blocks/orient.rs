//! Orients the last cell and puts its face pieces in order: set-ups and opening algorithms, then an ending from the
//! table.
//!
//! A set-up is never undone here. It stays as a debt, which solving the last cell pays off for about half a twist.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    algorithms::OPENINGS,
    approach::{Approach, Route},
    debt::Debt,
    endings::Endings,
    last_cell::{Orientation, misoriented},
    moves::Moves,
    rounds,
    skeleton::Skeleton,
};
use crate::puzzle::Rotation;

pub const NAME: &str = "Orient the last cell";
const MOST_ANSWERS: usize = 400;

/// A skeleton whose last cell is oriented.
pub struct Oriented {
    pub skeleton: Arc<Skeleton>,
    pub debt: Debt,
}

impl Oriented {
    pub fn cost(&self) -> f32 {
        self.skeleton.length() as f32 + self.debt.price()
    }
}

/// Returns the best answers, cheapest first, and how many cases were looked up.
pub fn search(seeds: &[Arc<Skeleton>], stop: &(dyn Fn() -> bool + Sync)) -> (Vec<Oriented>, u64) {
    let endings = Endings::best();
    let start = |(number, seed): (usize, &Arc<Skeleton>)| Approach::new(number, seed, &endings.outlooks);
    let starts: Vec<_> = seeds.par_iter().enumerate().map(start).collect();
    let (mut routes, probes) = rounds::search(&starts, &endings, stop);
    // Some routes leave the same position.
    routes.truncate(2 * MOST_ANSWERS);
    let follow = |Route { seed, parts, debt }| {
        let twists: Vec<_> = parts.iter().flat_map(Moves::twists).collect();
        Oriented { skeleton: Arc::new(seeds[seed].extended(NAME, Rotation::IDENTITY, &twists)), debt }
    };
    let mut answers: Vec<_> = routes.into_par_iter().map(follow).collect();
    answers.sort_by(|a, b| a.cost().total_cmp(&b.cost()));
    let mut seen = FxHashSet::default();
    answers.retain(|answer| seen.insert(answer.skeleton.position()));
    answers.truncate(MOST_ANSWERS);
    (answers, probes as u64)
}

/// `seed` after the algorithms that leave fewest pieces to orient. Far more of those cases are known, so searching from
/// them gives an answer quickly, though a longer one.
pub fn head_starts(seed: &Arc<Skeleton>) -> Vec<Arc<Skeleton>> {
    const KEPT: usize = 48;
    /// The longest openings are many, and gain little.
    const LENGTHS: usize = 3;
    let mut rated = Vec::new();
    for turn in Rotation::all(3) {
        let marked = Orientation::of(&seed.pieces).rotated(turn).marked();
        for openings in &OPENINGS[..LENGTHS] {
            for (moves, &turned_out) in openings.moves.iter().zip(&openings.turned_out) {
                // Few algorithms flip face pieces, so those count three times.
                let [faces, edges, corners] = misoriented(marked, turned_out);
                rated.push((3 * faces + edges + corners + moves.len(), turn, moves));
            }
        }
    }
    rated.select_nth_unstable_by_key(KEPT, |&(rating, ..)| rating);
    rated[..KEPT].sort_unstable_by_key(|&(rating, ..)| rating);
    rated[..KEPT].iter().map(|(_, turn, moves)| Arc::new(seed.extended(NAME, *turn, &moves.twists()))).collect()
}
