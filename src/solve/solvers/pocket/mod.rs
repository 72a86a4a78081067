//! The 2x2x2, solved optimally: God's algorithm.
//!
//! - **Method.** From each position it takes a turn that leads one nearer.
//! - **Coordinates.** The permutation (5,040) and the orientation (729) of seven corners.
//! - **Tables.** The distance of all 3,674,160 states, by breadth-first search, one table for each metric.
//! - **Invariants.** The colours are renamed so that DBL is home, and only R, U and F turn.

pub mod corners;

use std::sync::OnceLock;

use corners::{ANCHORED_STATES, Corners, ORIENTATIONS, PERMUTATIONS, Turn};

use crate::{
    puzzle::{Colours, Metric, Puzzle, Twist},
    solve::{
        engine::{search::Search, solution::Solution},
        solver::Solver,
    },
};

pub struct Pocket;

impl Solver for Pocket {
    fn name(&self) -> &'static str {
        "pocket"
    }

    fn summary(&self) -> &'static str {
        "A shortest solution in either metric, from a table of all 3,674,160 states"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == Puzzle::POCKET
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let distances = search.off_the_clock(|_| Distances::of(search.options.metric));
        let solution = Solution::in_one_stage("Shortest way", distances.way_home(Corners::of(colours)));
        search.offer(solution.proved_optimal());
    }
}

/// 3.5 MB, built in a fraction of a second, so it is not cached.
pub struct Distances {
    turns: Vec<&'static Turn>,
    by_index: Vec<u8>,
}

impl Distances {
    pub fn of(metric: Metric) -> &'static Self {
        static BOTH: [OnceLock<Distances>; 2] = [const { OnceLock::new() }; 2];
        let only_quarters = metric == Metric::Qtm;
        BOTH[usize::from(only_quarters)].get_or_init(|| Self::new(corners::turns(true, only_quarters)))
    }

    fn new(turns: Vec<&'static Turn>) -> Self {
        const UNKNOWN: u8 = u8::MAX;
        let permutations = moves(&turns, PERMUTATIONS, |corners| corners.index() / ORIENTATIONS);
        let orientations = moves(&turns, ORIENTATIONS, |corners| corners.index() % ORIENTATIONS);
        let mut by_index = vec![UNKNOWN; ANCHORED_STATES];
        by_index[0] = 0;
        let mut frontier = vec![0_u32];
        let mut distance = 0;
        while !frontier.is_empty() {
            distance += 1;
            for index in std::mem::take(&mut frontier) {
                let permutations = &permutations[index as usize / ORIENTATIONS];
                let orientations = &orientations[index as usize % ORIENTATIONS];
                for (permutation, orientation) in permutations.iter().zip(orientations) {
                    let next = permutation * ORIENTATIONS + orientation;
                    if by_index[next] == UNKNOWN {
                        by_index[next] = distance;
                        frontier.push(next as u32);
                    }
                }
            }
        }
        Self { turns, by_index }
    }

    /// The first corner must be home.
    pub fn to_home(&self, corners: Corners) -> usize {
        self.by_index[corners.index()].into()
    }

    pub fn way_home(&self, mut corners: Corners) -> Vec<Twist> {
        let mut twists = Vec::new();
        while let Some(turn) = self.turns.iter().find(|turn| self.to_home(corners.after(turn)) < self.to_home(corners))
        {
            corners = corners.after(turn);
            twists.push(turn.twist);
        }
        twists
    }
}

/// What each turn does to each of the `count` values of one part of the index.
fn moves(turns: &[&Turn], count: usize, part: fn(Corners) -> usize) -> Vec<Vec<usize>> {
    let mut moves = vec![Vec::new(); count];
    let mut open = vec![Corners::SOLVED];
    while let Some(corners) = open.pop() {
        if moves[part(corners)].is_empty() {
            moves[part(corners)] = turns.iter().map(|turn| part(corners.after(turn))).collect();
            open.extend(turns.iter().map(|turn| corners.after(turn)));
        }
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::{
        engine::options::Options,
        tests::{mixed, options, solved_by},
    };

    #[test]
    fn the_depth_counts_are_the_known_ones() {
        let turns = [1, 9, 54, 321, 1847, 9992, 50136, 227_536, 870_072, 1_887_748, 623_800, 2644];
        let quarters =
            [1, 6, 27, 120, 534, 2256, 8969, 33058, 114_149, 360_508, 930_588, 1_350_852, 782_536, 90280, 276];
        for (metric, known) in [(Metric::Stm, &turns[..]), (Metric::Qtm, &quarters)] {
            let mut counts = vec![0; known.len()];
            for &distance in &Distances::of(metric).by_index {
                counts[usize::from(distance)] += 1;
            }
            assert_eq!(counts, known);
        }
    }

    #[test]
    fn answers_are_as_long_as_the_table_says() {
        for (seed, metric) in (0..20).zip([Metric::Stm, Metric::Qtm].into_iter().cycle()) {
            let colours = mixed(Puzzle::POCKET, seed);
            let solution = solved_by(&Options { metric, ..options("auto", &[]) }, &colours);
            let shortest = Distances::of(metric).to_home(Corners::of(&colours));
            assert!(solution.is_optimal() && metric.count(Puzzle::POCKET, solution.twists()) == shortest);
        }
    }
}
