//! The twists that a search tries, and which of them may follow which.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::space::Space;
use crate::{
    puzzle::{Bits, LayerMask, Metric, Orbit, Puzzle, Rotation, Twist},
    solve::engine::twist_set::TwistSet,
};

/// A twist's number among the moves.
pub type MoveNumber = u16;

/// The rotation of each layer on one axis.
type Effect = [Rotation; 11];

pub struct MoveSet {
    pub(super) puzzle: Puzzle,
    pub(super) twists: Vec<Twist>,
    /// In the metric.
    pub(super) costs: Vec<u8>,
    /// After each move, and then at the start.
    followers: Vec<Vec<MoveNumber>>,
    /// By how much the sequences multiply with each unit of cost.
    pub(super) branching: f64,
    /// Whether they are all that are allowed, so that a search among them proves something.
    pub is_complete: bool,
    /// By an orbit's number, and the spins that are free.
    spaces: Mutex<FxHashMap<(usize, Bits), Arc<Space>>>,
}

impl MoveSet {
    /// `twists` have to hold the product of any two of the same layers. The earlier ones are preferred.
    pub fn new(puzzle: Puzzle, twists: Vec<Twist>, metric: Metric) -> Self {
        let costs: Vec<_> = twists.iter().map(|&twist| metric.count(puzzle, &[twist]) as u8).collect();
        let followers = followers(&twists, &costs);
        let branching = branching(&followers, &costs);
        Self { puzzle, twists, costs, followers, branching, is_complete: true, spaces: Mutex::default() }
    }

    /// Every twist, as far as it differs for the pieces of `orbits`. Turning some layers equals turning the others, so
    /// none moves the `held` layer of its axis. If that makes too many, it takes only single layers and outer blocks.
    pub(super) fn any(puzzle: Puzzle, orbits: &[&Orbit], held: [u8; 4], metric: Metric) -> Self {
        let layers = orbits.iter().flat_map(|orbit| orbit.poses().map(|pose| orbit.layers(pose)[0]));
        let relevant = layers.fold(1, |bits, layer| bits | 1_u16 << layer) | 1 << (puzzle.size() - 1);
        let twists_a_mask = puzzle.axes().iter().map(|&axis| puzzle.turns(axis).count()).sum::<usize>();
        let is_complete = ((1 << (relevant.count_ones() - 1)) - 1) * twists_a_mask <= TwistSet::MOST;
        let is_block = |bits: u16| bits.count_ones() == 1 || bits == relevant & (2 * (1 << bits.ilog2()) - 1);

        let mut twists = Vec::new();
        for &axis in puzzle.axes() {
            let held = 1 << held[axis.index()];
            let masks = (1..relevant).filter(|bits| bits & !relevant == 0 && bits & held == 0);
            let masks = masks.filter(|&bits| is_complete || is_block(bits) || is_block(relevant & !bits));
            twists.extend(masks.flat_map(|bits| Twist::all_of(puzzle, axis, LayerMask::from_bits(bits))));
        }
        // Of two answers that are as long, the one with plain turns of outer layers is found first.
        twists.sort_by_key(|twist| {
            let [bits, others] = [twist.layers().bits(), relevant & !twist.layers().bits()];
            let is_outer = |bits: u16| bits == 1 || bits == 1 << (puzzle.size() - 1);
            (!is_outer(bits) && !is_outer(others), bits.count_ones().min(others.count_ones()))
        });
        Self { is_complete, ..Self::new(puzzle, twists, metric) }
    }

    pub(super) fn count(&self) -> usize {
        self.twists.len()
    }

    pub(super) fn cost(&self, number: MoveNumber) -> usize {
        self.costs[usize::from(number)].into()
    }

    pub(super) fn after(&self, last: Option<MoveNumber>) -> &[MoveNumber] {
        &self.followers[last.map_or(self.count(), usize::from)]
    }

    pub(super) fn space(&self, orbit: &'static Orbit, free_spins: Bits) -> Arc<Space> {
        let mut spaces = self.spaces.lock().unwrap_or_else(PoisonError::into_inner);
        let space = spaces.entry((orbit.number(), free_spins));
        Arc::clone(space.or_insert_with(|| Arc::new(Space::new(orbit, free_spins, &self.twists))))
    }
}

/// Of all ways to do one thing with up to two parallel twists, only the cheapest, and then the first, is allowed. Every
/// sequence can be rewritten to keep to that, at no greater cost.
fn followers(twists: &[Twist], costs: &[u8]) -> Vec<Vec<MoveNumber>> {
    let effect = |run: &[usize]| {
        let mut effect = Effect::default();
        for twist in run.iter().map(|&number| twists[number]) {
            for layer in twist.layers().layers() {
                effect[layer] = twist.rotation() * effect[layer];
            }
        }
        (twists[run[0]].axis(), effect)
    };
    let all = 0..twists.len();
    let is_parallel = |first: usize, second: usize| twists[first].axis() == twists[second].axis();
    // The cost of the best way, and its two moves if it needs two.
    let mut best = FxHashMap::default();
    for number in all.clone() {
        best.insert(effect(&[number]), (costs[number], None));
        best.insert((twists[number].axis(), Effect::default()), (0, None));
    }
    for first in all.clone() {
        for second in all.clone().filter(|&second| is_parallel(first, second)) {
            let way = (costs[first] + costs[second], Some([first, second]));
            let known = best.entry(effect(&[first, second])).or_insert(way);
            *known = way.min(*known);
        }
    }
    let after = |first: usize| {
        let may_follow =
            |&second: &usize| !is_parallel(first, second) || best[&effect(&[first, second])].1 == Some([first, second]);
        all.clone().filter(may_follow).map(|second| second as MoveNumber).collect()
    };
    all.clone().map(after).chain([(0..twists.len() as MoveNumber).collect()]).collect()
}

/// The `b` for which the followers of a move, each counted as `b` to the power of minus its cost, add up to 1.
fn branching(followers: &[Vec<MoveNumber>], costs: &[u8]) -> f64 {
    let mut by_cost = [0.0; 4];
    for &follower in followers[..costs.len()].iter().flatten() {
        by_cost[usize::from(costs[usize::from(follower)])] += 1.0 / costs.len() as f64;
    }
    let weight = |b: f64| (1..4).map(|cost| by_cost[cost as usize] / b.powi(cost)).sum::<f64>();
    std::iter::successors(Some(1.1), |b| Some(b * 1.02)).find(|&b| weight(b) <= 1.0).unwrap_or(1.1)
}
