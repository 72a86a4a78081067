//! A skeleton: the stages of a solution so far, and the position that they leave.

use std::sync::Arc;

use super::poses::{LayerGrip, Move, PUZZLE, Poses};
use crate::puzzle::{Rotation, Twist, merged};

/// Each stage works with the puzzle turned so that its goal lies in one standard place.
#[derive(Clone)]
pub struct Skeleton {
    /// As the next stage sees them.
    pub pieces: Poses,
    /// From the player's frame to that of `pieces`.
    frame: Rotation,
    /// In the player's frame.
    twists: Vec<Twist>,
    name: &'static str,
    before: Option<Arc<Skeleton>>,
    /// Merged, over all stages.
    length: usize,
    /// In the player's frame.
    last: Option<Twist>,
}

impl Skeleton {
    pub fn new(pieces: Poses) -> Self {
        Self { pieces, frame: Rotation::IDENTITY, twists: Vec::new(), name: "", before: None, length: 0, last: None }
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// The grip of the last twist, as seen after turning by `turn`. Another twist of it is free.
    pub fn last_grip(&self, turn: Rotation) -> Option<LayerGrip> {
        Move::of(self.last?.rotated(PUZZLE, turn * self.frame)).map(Move::grip)
    }

    /// Turns the puzzle by `turn`, and adds a stage of `twists` in that frame.
    pub fn extended(self: &Arc<Self>, name: &'static str, turn: Rotation, twists: &[Twist]) -> Self {
        let frame = turn * self.frame;
        let mut skeleton = Self {
            pieces: self.pieces.rotated(turn).after(twists),
            frame,
            twists: twists.iter().map(|twist| twist.rotated(PUZZLE, frame.inverse())).collect(),
            name,
            before: Some(Arc::clone(self)),
            length: 0,
            last: None,
        };
        let all = merged(skeleton.stages().into_iter().flat_map(|(_, twists)| twists.iter().copied()));
        skeleton.length = all.len();
        skeleton.last = all.last().copied();
        skeleton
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
