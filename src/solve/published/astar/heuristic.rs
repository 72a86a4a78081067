//! The paper's three estimates of the quarter turns that are left.

use std::{collections::VecDeque, sync::OnceLock};

use crate::solve::solvers::pocket::corners::{self, Corners, POSES};

/// Estimates are counted in these parts of a turn, which every divisor goes into.
pub const PARTS: usize = 24;

/// The corners that are neighbours at home: their places differ on one axis.
const PAIRS: [[usize; 2]; 12] =
    [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [1, 3], [4, 6], [5, 7], [0, 4], [1, 5], [2, 6], [3, 7]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Heuristic {
    /// No estimate, which makes A* a breadth-first search.
    Blind,
    Misfits,
    Corners,
    /// With the divisor of their sum.
    Pairs(usize),
    /// The fewest turns after which the pairs' sum can be so large.
    GradedPairs,
}

/// The largest sum of the pairs' distances in a state that is 0, 1, 2, ... turns from home, with a free corner and with
/// a fixed one. A test checks them against every state.
const LARGEST_SUMS: [&[usize]; 2] =
    [&[0, 8, 17, 27, 37, 44, 48, 52, 52, 52, 52, 52, 53], &[0, 8, 17, 27, 38, 48, 54, 59, 64, 64, 66, 66, 69]];

/// Pattern databases: the quarter turns that bring each corner home, and each pair.
pub struct Databases {
    corners: [[u8; POSES]; 8],
    pairs: [[[u8; POSES]; POSES]; 12],
    /// By the sum of the pairs' distances.
    grades: [u8; 256],
}

impl Databases {
    pub fn of(is_anchored: bool) -> &'static Self {
        static BOTH: [OnceLock<Databases>; 2] = [const { OnceLock::new() }; 2];
        BOTH[usize::from(is_anchored)].get_or_init(|| Self {
            corners: std::array::from_fn(|corner| {
                let distances = distances([corner; 2], is_anchored);
                std::array::from_fn(|pose| distances[pose][pose])
            }),
            pairs: PAIRS.map(|pair| distances(pair, is_anchored)),
            grades: std::array::from_fn(|sum| {
                LARGEST_SUMS[usize::from(is_anchored)].partition_point(|&largest| largest < sum) as u8
            }),
        })
    }

    /// In [`PARTS`].
    pub fn estimate(&self, heuristic: Heuristic, Corners(poses): Corners) -> usize {
        let pose = |corner: usize| usize::from(poses[corner]);
        let pair_sum = || -> usize {
            PAIRS.iter().zip(&self.pairs).map(|(&[a, b], distances)| usize::from(distances[pose(a)][pose(b)])).sum()
        };
        match heuristic {
            Heuristic::Blind => 0,
            Heuristic::Misfits => {
                let faults = |corner| usize::from(pose(corner) / 3 != corner) + usize::from(pose(corner) % 3 != 0);
                (0..8).map(faults).sum::<usize>() * (PARTS / 8)
            }
            Heuristic::Corners => {
                (0..8).map(|corner| usize::from(self.corners[corner][pose(corner)])).sum::<usize>() * (PARTS / 4)
            }
            Heuristic::Pairs(divisor) => pair_sum() * (PARTS / divisor),
            Heuristic::GradedPairs => usize::from(self.grades[pair_sum()]) * PARTS,
        }
    }
}

fn distances(pair: [usize; 2], is_anchored: bool) -> [[u8; POSES]; POSES] {
    let mut distances = [[u8::MAX; POSES]; POSES];
    let turns = corners::turns(is_anchored, true);
    let mut queue = VecDeque::from([(pair.map(|corner| 3 * corner), 0)]);
    while let Some(([a, b], distance)) = queue.pop_front() {
        if distances[a][b] == u8::MAX {
            distances[a][b] = distance;
            queue.extend(turns.iter().map(|turn| ([a, b].map(|pose| turn.poses[pose].into()), distance + 1)));
        }
    }
    distances
}
