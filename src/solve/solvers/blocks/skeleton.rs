//! A skeleton: the stages of a solution so far, and the position that they leave.

use std::sync::Arc;

use super::poses::{LayerGrip, Move, PUZZLE, Poses};
use crate::puzzle::{Cell, Rotation, Twist, push_merged};

/// Each stage works with the puzzle turned so that its goal lies in one standard place.
#[derive(Clone)]
pub struct Skeleton {
    /// As the next stage sees them.
    pub pieces: Poses,
    /// From the player's frame to that of `pieces`.
    pub frame: Rotation,
    /// Of the last stage, in the player's frame.
    twists: Vec<Twist>,
    name: &'static str,
    before: Option<Arc<Skeleton>>,
    /// Of all stages, in the player's frame.
    merged: Vec<Twist>,
}

impl Skeleton {
    pub fn new(pieces: Poses) -> Self {
        Self { pieces, frame: Rotation::IDENTITY, twists: Vec::new(), name: "", before: None, merged: Vec::new() }
    }

    pub fn length(&self) -> usize {
        self.merged.len()
    }

    /// The grip of the last twist, as seen after turning by `turn`. Another twist of it is free.
    pub fn last_grip(&self, turn: Rotation) -> Option<LayerGrip> {
        Move::of(self.merged.last()?.rotated(PUZZLE, turn * self.frame)).map(Move::grip)
    }

    /// The cell that the last twist is written with, as the next stage sees it.
    pub fn last_cell(&self) -> Option<Cell> {
        Some(self.frame.cell(self.merged.last()?.cell(PUZZLE)))
    }

    /// Turns the puzzle by `turn`, and adds a stage of `twists` in that frame.
    pub fn extended(self: &Arc<Self>, name: &'static str, turn: Rotation, twists: &[Twist]) -> Self {
        let frame = turn * self.frame;
        let pieces = self.pieces.rotated(turn).after(twists);
        let twists: Vec<_> = twists.iter().map(|twist| twist.rotated(PUZZLE, frame.inverse())).collect();
        let mut merged = self.merged.clone();
        for &twist in &twists {
            push_merged(&mut merged, twist);
        }
        Self { pieces, frame, twists, name, before: Some(Arc::clone(self)), merged }
    }

    /// The same for skeletons that leave the same position, however they have turned the puzzle.
    pub fn position(&self) -> Poses {
        self.pieces.rotated(self.frame.inverse())
    }

    /// Each stage's name and twists, in the player's frame.
    pub fn stages(&self) -> Vec<(&'static str, &[Twist])> {
        let mut stages: Vec<_> = std::iter::successors(Some(self), |skeleton| skeleton.before.as_deref())
            .map(|skeleton| (skeleton.name, &skeleton.twists[..]))
            .collect();
        stages.reverse();
        stages
    }
}
