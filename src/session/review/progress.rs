//! The curve of a solve. Its measure needs no method, and rises as pieces are paired and oriented too.

use serde::{Deserialize, Serialize};

use super::attempt::Attempt;
use crate::puzzle::{Axis, Colours, Puzzle};

const MOST_POINTS: usize = 1500;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProgressPoint {
    /// How many twists are done.
    pub twists: usize,
    /// The share of neighbouring stickers that have the same colour.
    pub matching: f32,
}

/// From the start to the end: after every twist, or in a long solve after every few.
pub(super) fn curve(attempt: &Attempt) -> Vec<ProgressPoint> {
    let neighbours = neighbours(attempt.start.puzzle());
    let point = |twists, colours: &Colours| {
        let matching = neighbours.iter().filter(|&&[a, b]| colours.stickers()[a] == colours.stickers()[b]).count();
        ProgressPoint { twists, matching: matching as f32 / neighbours.len() as f32 }
    };
    let mut state = attempt.start.to_state();
    let mut points = vec![point(0, &attempt.start)];
    let mut done = 0;
    for twists in attempt.twists.chunks(attempt.twists.len().div_ceil(MOST_POINTS).max(1)) {
        state.apply_all(twists);
        done += twists.len();
        points.push(point(done, &state.colours()));
    }
    points
}

/// The pairs of stickers that touch within a cell, by their places in a state string.
fn neighbours(puzzle: Puzzle) -> Vec<[usize; 2]> {
    let geometry = puzzle.geometry();
    let mut pairs = Vec::new();
    for (index, slot) in geometry.slots().iter().enumerate() {
        let has_room = |axis: &Axis| *axis != slot.cell.axis() && geometry.depth(slot.place, axis.positive()) > 0;
        for axis in puzzle.axes().iter().copied().filter(has_room) {
            let mut point = geometry.point(slot.place);
            point[axis.index()] += 2;
            pairs.push([index, geometry.slot_index(geometry.place_at(point), slot.cell.axis())]);
        }
    }
    pairs
}
