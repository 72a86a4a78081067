//! Finds the few twists that take back a slip. The coach then judges them by its method.
//!
//! A slip that broke a stage is found for sure, by the engine's exact search for three twists. Any other is left to a
//! narrow beam search: taking back the last stray twist returns many pieces at once.

use std::{
    cmp::Reverse,
    sync::{Arc, OnceLock},
};

use rustc_hash::FxHashSet;

use super::engine::placement::{Arrangement, Placement, Placements};
use crate::{
    puzzle::{LayerMask, Metric, Piece, Puzzle, Twist},
    solve::engine::goal::{ExactSearch, GoalProblem, MoveSet},
};

/// For the exact search, and for the beam.
pub const SURE_TWISTS: usize = 3;
const MOST_TWISTS: usize = 4;

/// Placements that one level of the beam may move.
const BEAM_WORK: usize = 100_000;

/// The exact search stops at this many answers.
const MOST_ANSWERS: usize = 64;

/// How many answers are worth judging: of the exact search, and of each length in the beam.
const EXACT_FINALISTS: usize = 8;
const BEAM_FINALISTS: usize = 3;

/// The twists that a slip is made of.
pub struct SlipSearch {
    placements: &'static Placements,
    homes: Vec<Placement>,
    twists: Vec<(Twist, Arrangement)>,
    /// The same twists, for the exact search.
    moves: Arc<MoveSet>,
}

impl SlipSearch {
    pub fn of(puzzle: Puzzle) -> &'static Self {
        static ALL: [OnceLock<SlipSearch>; Puzzle::COUNT] = [const { OnceLock::new() }; Puzzle::COUNT];
        ALL[puzzle.index()].get_or_init(|| Self::new(Placements::of(puzzle)))
    }

    fn new(placements: &'static Placements) -> Self {
        let puzzle = placements.puzzle;
        let mut twists: Vec<_> = placements.twists.iter().map(|known| (known.twist, known.effect.clone())).collect();
        // Seen from the core, a middle layer's twist is one of both outer layers.
        let outer_layers = LayerMask::OUTER.union(LayerMask::single(puzzle.size() - 1));
        for &axis in puzzle.axes().iter().filter(|_| puzzle.has_core()) {
            twists.extend(Twist::all_of(puzzle, axis, outer_layers).map(|twist| (twist, placements.effect(&[twist]))));
        }
        let homes: Vec<_> = placements.pieces().map(|piece| placements.home(piece)).collect();
        let moves = Arc::new(MoveSet::new(puzzle, twists.iter().map(|&(twist, _)| twist).collect(), Metric::Stm));
        Self { placements, homes, twists, moves }
    }

    /// The best few ways to solve `stages[0]`, and as many of the stages after it as can be, in three twists.
    pub fn through_stages(&self, position: &Arrangement, stages: &[&[Piece]]) -> Vec<Vec<Twist>> {
        let mut demands = Vec::new();
        let mut ways = Vec::new();
        for pieces in stages {
            demands.extend(pieces.iter().map(|&piece| self.placements.way_home(position, piece)));
            if demands.iter().all(|demand| demand.ends.contains(demand.pose.index())) {
                continue;
            }
            let Ok(problem) = GoalProblem::new(Arc::clone(&self.moves), &demands) else { break };
            let found = ExactSearch::short_ways(&problem, SURE_TWISTS, MOST_ANSWERS);
            if found.is_empty() {
                break;
            }
            ways = found;
        }
        ways.sort_by_cached_key(|way: &Vec<Twist>| {
            let order = self.order(self.homes.iter().map(|&home| self.placements.after(position[home], way)));
            Reverse(order + SURE_TWISTS - way.len())
        });
        ways.truncate(EXACT_FINALISTS);
        ways
    }

    /// Short sequences that bring more pieces home than `position` has, the shortest first.
    pub fn towards_order(&self, position: &Arrangement) -> Vec<Vec<Twist>> {
        let width = BEAM_WORK / (self.twists.len() * self.homes.len());
        let start: Vec<_> = self.homes.iter().map(|&home| position[home]).collect();
        let at_start = self.order(start.iter().copied());
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let mut beam = vec![(Vec::new(), start)];
        let mut ways = Vec::new();
        for length in 1..=MOST_TWISTS {
            let mut children = Vec::with_capacity(beam.len() * self.twists.len());
            for (parent, (_, located)) in beam.iter().enumerate() {
                for (number, (_, effect)) in self.twists.iter().enumerate() {
                    children.push((Reverse(self.order(located.iter().map(|&at| effect[at]))), parent, number));
                }
            }
            children.sort_unstable();
            let mut next = Vec::new();
            for (Reverse(order), parent, number) in children {
                let (path, located) = &beam[parent];
                let (twist, effect) = &self.twists[number];
                let after: Vec<_> = located.iter().map(|&at| effect[at]).collect();
                if seen.insert(after.clone()) {
                    let path = [&path[..], &[*twist]].concat();
                    if next.len() < BEAM_FINALISTS && order >= at_start + length {
                        ways.push(path.clone());
                    }
                    next.push((path, after));
                }
                if next.len() == width {
                    break;
                }
            }
            beam = next;
        }
        ways
    }

    /// How many pieces are home. With no core: the most that agree with each other.
    fn order(&self, located: impl Iterator<Item = Placement>) -> usize {
        let pairs = self.homes.iter().copied().zip(located);
        if self.placements.puzzle.has_core() {
            return pairs.filter(|(home, at)| home == at).count();
        }
        let mut counts = [0_u8; 256];
        let mut most = 0;
        for (home, at) in pairs {
            let count = &mut counts[self.placements.rotation_between(home, at).index()];
            *count += 1;
            most = most.max(*count);
        }
        most.into()
    }
}
