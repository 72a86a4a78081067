//! A short sequence of moves, packed for a table, and its images under the symmetries of the first two layers.

use std::sync::LazyLock;

use bytemuck::{Pod, Zeroable};

use super::poses::{LayerGrip, Move, PUZZLE};
use crate::puzzle::{Axis, Point, Rotation, Twist};

const LONGEST: usize = 13;

/// Shorter sequences sort first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
pub struct Moves {
    length: u8,
    moves: [u8; LONGEST],
}

/// What becomes of each move.
struct Images {
    inverted: Vec<Move>,
    mirrored: Vec<Move>,
    /// By each of the cube's rotations.
    rotated: Vec<Vec<Move>>,
}

static IMAGES: LazyLock<Images> = LazyLock::new(|| {
    let images =
        |image: &dyn Fn(Twist) -> Twist| Move::all().filter_map(|step| Move::of(image(step.twist()))).collect();
    Images {
        inverted: images(&Twist::inverse),
        mirrored: images(&mirrored),
        rotated: Rotation::all(3).map(|turn| images(&|twist| twist.rotated(PUZZLE, turn))).collect(),
    }
});

/// With F and B swapped.
fn mirrored(twist: Twist) -> Twist {
    let mirror = |[x, y, z, w]: Point| [x, y, -z, w];
    // No two rotations take this point to the same place.
    let point = [1, 2, 3, 4];
    let is_image = |turn: &Rotation| turn.point(mirror(point)) == mirror(twist.rotation().point(point));
    let near = twist.axis().positive();
    let cell = if twist.axis() == Axis::Z { near.opposite() } else { near };
    Twist::new(PUZZLE, cell, twist.layers(), PUZZLE.rotations().find(is_image).unwrap_or_default())
}

impl Moves {
    pub fn len(&self) -> usize {
        self.length.into()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Move> {
        self.moves[..self.len()].iter().copied().map(Move::from_byte)
    }

    pub fn twists(&self) -> Vec<Twist> {
        self.iter().map(Move::twist).collect()
    }

    pub fn first_grip(&self) -> Option<LayerGrip> {
        self.iter().next().map(Move::grip)
    }

    pub fn last_grip(&self) -> Option<LayerGrip> {
        self.iter().next_back().map(Move::grip)
    }

    #[must_use]
    pub fn with(mut self, step: Move) -> Self {
        self.moves[self.len()] = step.to_byte();
        self.length += 1;
        self
    }

    /// This sequence and then `next`. Where they meet, two twists of one grip merge.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        let mut joined = *self;
        for step in next.iter() {
            let Some(last) = joined.iter().next_back().filter(|last| last.grip() == step.grip()) else {
                joined = joined.with(step);
                continue;
            };
            joined = joined
                .iter()
                .take(joined.len() - 1)
                .chain(last.twist().then(step.twist()).and_then(Move::of))
                .collect();
        }
        joined
    }

    #[must_use]
    pub fn rotated(&self, turn: Rotation) -> Self {
        self.iter().map(|step| IMAGES.rotated[turn.index()][step.index()]).collect()
    }

    #[must_use]
    pub fn inverse(&self) -> Self {
        self.iter().rev().map(|step| IMAGES.inverted[step.index()]).collect()
    }

    /// Itself, its mirror image, and the inverses of the two.
    pub fn relatives(self) -> [Self; 4] {
        let mirrored: Self = self.iter().map(|step| IMAGES.mirrored[step.index()]).collect();
        [self, mirrored, self.inverse(), mirrored.inverse()]
    }

    /// Its length, and then a byte for each move.
    pub fn to_bytes(self) -> impl Iterator<Item = u8> {
        [self.length].into_iter().chain(self.moves.into_iter().take(self.len()))
    }

    /// Takes what [`Self::to_bytes`] wrote off the front of `bytes`.
    pub fn read(bytes: &mut &[u8]) -> Option<Self> {
        let length = *bytes.split_off_first()?;
        Some(bytes.split_off(..usize::from(length))?.iter().copied().map(Move::from_byte).collect())
    }
}

impl FromIterator<Move> for Moves {
    fn from_iter<T: IntoIterator<Item = Move>>(moves: T) -> Self {
        moves.into_iter().fold(Self::default(), Self::with)
    }
}
