//! A short sequence for every 3-cycle of one orbit.
//!
//! Turning the whole puzzle brings a cycle's first pose to the orbit's first pose, so the table has one
//! entry for each pair of poses. A few commutators seed it, and set-up twists reach the rest.

use super::commutators::{Cycle, Finder, SHAPES, twists_moving};
use crate::puzzle::{Orbit, Pose, Puzzle, Rotation, Twist, merged};

/// Equally short sequences kept for an entry. More of them give more chances to cancel.
const ALTERNATIVES: usize = 6;
const DRAWS_PER_SHAPE: usize = 12_000;
/// Drawing stops early after this many commutators.
const ENOUGH_SEEDS: usize = 3_000;
const UNKNOWN: u8 = u8::MAX;

/// A stored sequence, turned and perhaps inverted.
#[derive(Clone, Copy)]
pub struct Recipe {
    sequence: u32,
    turn: Rotation,
    inverted: bool,
}

pub struct CycleTable {
    puzzle: Puzzle,
    orbit: &'static Orbit,
    /// For each pose, the rotations that take it to the first pose.
    normalisers: Vec<Vec<Rotation>>,
    lengths: Vec<u8>,
    recipes: Vec<Vec<Recipe>>,
    sequences: Vec<Vec<Twist>>,
    missing: usize,
    shortest: usize,
}

impl CycleTable {
    /// `None` if `stop` ended the work.
    pub fn new(puzzle: Puzzle, orbit: &'static Orbit, protected: &[&Orbit], stop: &dyn Fn() -> bool) -> Option<Self> {
        let poses = orbit.poses().len();
        let orientations = orbit.siblings(Pose::default()).len();
        let normalisers =
            |pose| puzzle.rotations().filter(|&turn| orbit.rotated(pose, turn) == Pose::default()).collect();
        let mut table = Self {
            puzzle,
            orbit,
            normalisers: orbit.poses().map(normalisers).collect(),
            lengths: vec![UNKNOWN; poses * poses],
            recipes: vec![Vec::new(); poses * poses],
            sequences: Vec::new(),
            missing: (poses - orientations) * (poses - 2 * orientations),
            shortest: 0,
        };
        let mut finder = Finder::new(puzzle, orbit, protected);
        while table.missing > 0 {
            let mut seeds = 0;
            for shape in SHAPES {
                // A set-up costs two twists, so much longer commutators add nothing.
                if 2 * shape.len() > usize::from(table.min_length()) + 2 {
                    break;
                }
                for _ in 0..DRAWS_PER_SHAPE {
                    if stop() {
                        return None;
                    }
                    for (cycle, twists) in finder.draw(shape) {
                        table.record(cycle, twists);
                        seeds += 1;
                    }
                    if seeds > ENOUGH_SEEDS {
                        break;
                    }
                }
            }
            table.spread(stop)?;
        }
        table.shortest = table.min_length().into();
        Some(table)
    }

    fn min_length(&self) -> u8 {
        self.lengths.iter().copied().min().unwrap_or(UNKNOWN)
    }

    /// Breadth-first search over set-up twists.
    fn spread(&mut self, stop: &dyn Fn() -> bool) -> Option<()> {
        let orbit = self.orbit;
        let setups = twists_moving(self.puzzle, self.orbit);
        let mut expanded = vec![false; self.sequences.len()];
        for length in self.min_length()..UNKNOWN - 2 {
            for cycle in orbit.poses().flat_map(|b| orbit.poses().map(move |c| [Pose::default(), b, c])) {
                if self.length(cycle) != usize::from(length) {
                    continue;
                }
                // Entries that share a sequence are symmetric, and so are their neighbours.
                let Some(recipe) = self.recipes(cycle).next() else { continue };
                expanded.resize(self.sequences.len(), false);
                if std::mem::replace(&mut expanded[recipe.sequence as usize], true) {
                    continue;
                }
                if stop() {
                    return None;
                }
                let inner: Vec<_> = self.twists(recipe).collect();
                for &setup in &setups {
                    let moved = cycle.map(|pose| orbit.twisted(pose, setup));
                    let merges = usize::from(inner[0].same_layers(setup))
                        + usize::from(inner[inner.len() - 1].same_layers(setup));
                    if self.length(moved) > inner.len() + 2 - merges {
                        self.record(moved, merged([&[setup.inverse()], &inner[..], &[setup]].concat()));
                    }
                }
            }
            if self.missing == 0 && self.lengths.iter().all(|&other| other <= length + 2 || other == UNKNOWN) {
                break;
            }
        }
        Some(())
    }

    /// Files `twists` under every way of writing `cycle` and its inverse.
    fn record(&mut self, [a, b, c]: Cycle, twists: Vec<Twist>) {
        let orbit = self.orbit;
        let length = twists.len() as u8;
        let sequence = self.sequences.len() as u32;
        let known = self.entry([a, b, c], self.normalisers[a.index()][0]);
        if self.lengths[known] < length || self.lengths[known] == length && self.recipes[known].len() >= ALTERNATIVES {
            return;
        }
        self.sequences.push(twists);
        let orders = [[a, b, c], [b, c, a], [c, a, b], [c, b, a], [b, a, c], [a, c, b]];
        for (order, cycle) in orders.into_iter().enumerate() {
            for spin in 0..orbit.siblings(a).len() {
                let cycle = cycle.map(|pose| orbit.siblings(pose)[spin]);
                for &turn in &self.normalisers[cycle[0].index()] {
                    let entry = self.entry(cycle, turn);
                    if length < self.lengths[entry] {
                        self.missing -= usize::from(self.lengths[entry] == UNKNOWN);
                        self.lengths[entry] = length;
                        self.recipes[entry].clear();
                    }
                    if length == self.lengths[entry] && self.recipes[entry].len() < ALTERNATIVES {
                        self.recipes[entry].push(Recipe { sequence, turn, inverted: order >= 3 });
                    }
                }
            }
        }
    }

    fn entry(&self, [_, b, c]: Cycle, turn: Rotation) -> usize {
        self.orbit.rotated(b, turn).index() * self.normalisers.len() + self.orbit.rotated(c, turn).index()
    }

    pub fn orbit(&self) -> &'static Orbit {
        self.orbit
    }

    /// The length of the cheapest cycle.
    pub fn shortest(&self) -> usize {
        self.shortest
    }

    pub fn length(&self, cycle: Cycle) -> usize {
        self.lengths[self.entry(cycle, self.normalisers[cycle[0].index()][0])].into()
    }

    /// The known ways to perform `cycle`, all equally long.
    pub fn recipes(&self, cycle: Cycle) -> impl Iterator<Item = Recipe> {
        let turn = self.normalisers[cycle[0].index()][0];
        self.recipes[self.entry(cycle, turn)]
            .iter()
            .map(move |recipe| Recipe { turn: turn.inverse() * recipe.turn, ..*recipe })
    }

    /// One of the shortest ways to perform `cycle`.
    pub fn sequence(&self, cycle: Cycle) -> impl Iterator<Item = Twist> {
        self.recipes(cycle).take(1).flat_map(|recipe| self.twists(recipe))
    }

    pub fn twists(&self, recipe: Recipe) -> impl DoubleEndedIterator<Item = Twist> {
        let stored = &self.sequences[recipe.sequence as usize];
        let twist = move |i: usize| if recipe.inverted { stored[stored.len() - 1 - i].inverse() } else { stored[i] };
        (0..stored.len()).map(move |i| twist(i).rotated(self.puzzle, recipe.turn))
    }
}
