//! The paper's three estimates of the quarter turns that are left.

use std::{collections::VecDeque, sync::OnceLock};

use crate::solve::pocket::corners::{self, Corners, POSES};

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
}

/// Pattern databases: the quarter turns that bring each corner home, and each pair.
pub struct Databases {
    corners: [[u8; POSES]; 8],
    pairs: [[[u8; POSES]; POSES]; 12],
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
        })
    }

    /// In [`PARTS`].
    pub fn estimate(&self, heuristic: Heuristic, Corners(poses): Corners) -> usize {
        let pose = |corner: usize| usize::from(poses[corner]);
        match heuristic {
            Heuristic::Blind => 0,
            Heuristic::Misfits => {
                let faults = |corner| usize::from(pose(corner) / 3 != corner) + usize::from(pose(corner) % 3 != 0);
                (0..8).map(faults).sum::<usize>() * (PARTS / 8)
            }
            Heuristic::Corners => {
                (0..8).map(|corner| usize::from(self.corners[corner][pose(corner)])).sum::<usize>() * (PARTS / 4)
            }
            Heuristic::Pairs(divisor) => {
                let pairs = PAIRS.iter().zip(&self.pairs);
                let sum: usize = pairs.map(|(&[a, b], distances)| usize::from(distances[pose(a)][pose(b)])).sum();
                sum * (PARTS / divisor)
            }
        }
    }
}

fn distances(pair: [usize; 2], is_anchored: bool) -> [[u8; POSES]; POSES] {
    let (mut distances, turns) = ([[u8::MAX; POSES]; POSES], corners::turns(is_anchored, true));
    let mut queue = VecDeque::from([(pair.map(|corner| 3 * corner), 0)]);
    while let Some(([a, b], distance)) = queue.pop_front() {
        if distances[a][b] == u8::MAX {
            distances[a][b] = distance;
            queue.extend(turns.iter().map(|turn| ([a, b].map(|pose| turn.poses[pose].into()), distance + 1)));
        }
    }
    distances
}
