//! Where in a sequence a 3-cycle costs least.
//!
//! The three pieces can be cycled at any moment. Somewhere they lie so that the cycle needs no set-up, and
//! its ends cancel with the twists around it.

use super::{
    commutators::Cycle,
    table::{CycleTable, Recipe},
};
use crate::puzzle::Twist;

/// Cancelling more than this is too rare to look for.
const LIKELY_SAVING: usize = 4;

#[derive(Clone, Copy)]
pub struct Insertion {
    pub at: usize,
    pub recipe: Recipe,
    /// Twists added.
    pub cost: isize,
}

/// The cheapest way, if it costs less than `limit`, to add `cycle` among the last `reach` twists.
/// `cycle` is given as the pieces lie after all of `twists`.
pub fn cheapest(
    table: &CycleTable,
    twists: &[Twist],
    mut cycle: Cycle,
    reach: usize,
    mut limit: isize,
) -> Option<Insertion> {
    let mut best = None;
    for at in (twists.len().saturating_sub(reach)..=twists.len()).rev() {
        if let Some(twist) = twists.get(at) {
            cycle = cycle.map(|pose| table.orbit().twisted(pose, twist.inverse()));
        }
        let length = table.length(cycle) as isize;
        if length - LIKELY_SAVING as isize >= limit {
            continue;
        }
        for recipe in table.recipes(cycle) {
            let before = saving(twists[..at].iter().rev().copied(), table.twists(recipe));
            let after = saving(twists[at..].iter().copied(), table.twists(recipe).rev());
            if length - before - after < limit {
                limit = length - before - after;
                best = Some(Insertion { at, recipe, cost: limit });
            }
        }
    }
    best
}

/// How many twists vanish where two sequences meet, each given from that point outwards.
fn saving(one: impl Iterator<Item = Twist>, other: impl Iterator<Item = Twist>) -> isize {
    let mut saved = 0;
    for (a, b) in one.zip(other).take_while(|(a, b)| a.same_layers(*b)) {
        if a != b.inverse() {
            return saved + 1;
        }
        saved += 2;
    }
    saved
}
