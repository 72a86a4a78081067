//! How far a block has to grow, and in which directions, to take in some places.

use super::{
    poses::PUZZLE,
    stage::{STAGE_NAMES, keeps_block, stage_of},
};
use crate::puzzle::{Piece, Rotation};

/// The stage that orients the last layer's face pieces too, and so settles which cell is the last.
const ORIENTING_STAGE: usize = 2;

pub struct Extent {
    /// For each stage that is needed: the turns of the puzzle after which its block is on the way.
    frames: Vec<Vec<Rotation>>,
}

impl Extent {
    /// The first two layers, on any side.
    pub fn anywhere() -> Self {
        Self { frames: vec![PUZZLE.rotations().collect(); STAGE_NAMES.len()] }
    }

    /// The smallest block that holds `places`. `None` if they touch every cell.
    pub fn around(places: &[Piece]) -> Option<Self> {
        let points: Vec<_> = places.iter().map(|&place| PUZZLE.geometry().point(place).map(i8::signum)).collect();
        (1..=STAGE_NAMES.len()).find_map(|stages| {
            let holds = |frame: &Rotation| points.iter().all(|&point| stage_of(frame.point(point)) < stages);
            let ends: Vec<_> = PUZZLE.rotations().filter(holds).collect();
            let frames = |stage: usize| {
                let keeps = |turn: &Rotation, stages| keeps_block(stages, |point| turn.point(point));
                let free = PUZZLE.rotations().filter(|turn| keeps(turn, stage + 1));
                let free = free.filter(|turn| stage != ORIENTING_STAGE || keeps(turn, stages));
                let mut frames: Vec<_> = free.flat_map(|turn| ends.iter().map(move |&end| turn * end)).collect();
                frames.sort();
                frames.dedup();
                frames
            };
            (!ends.is_empty()).then(|| Self { frames: (0..stages).map(frames).collect() })
        })
    }

    /// Whether it is the first two layers.
    pub fn is_whole(&self) -> bool {
        self.frames.len() == STAGE_NAMES.len()
    }

    pub fn stages(&self) -> impl ExactSizeIterator<Item = &[Rotation]> {
        self.frames.iter().map(Vec::as_slice)
    }
}
