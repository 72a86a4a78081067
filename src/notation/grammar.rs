//! Which notation a puzzle is written in.

use crate::puzzle::{Puzzle, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    /// Singmaster's, as the WCA and SiGN extend it. One letter names a face or a rotation: `R`, `3Rw`, `x`.
    Singmaster,
    /// That of hypercubing.xyz. A cell and a direction name a twist, and two axes a rotation: `RO`, `IUFR`, `xy`.
    Hypercubing,
}

impl Grammar {
    pub fn of(puzzle: Puzzle) -> Self {
        match puzzle.shape() {
            Shape::Cube => Self::Singmaster,
            Shape::Hypercube => Self::Hypercubing,
        }
    }

    /// The letters of a quarter turn, such as `R` or `RO`.
    pub fn fewest_letters(self) -> usize {
        match self {
            Self::Singmaster => 1,
            Self::Hypercubing => 2,
        }
    }

    /// The letters of the longest name, such as `Rw` or `IUFR`.
    pub fn most_letters(self) -> usize {
        match self {
            Self::Singmaster => 2,
            Self::Hypercubing => 4,
        }
    }

    /// A few twists, to show a player what to type.
    pub fn example(self) -> &'static str {
        match self {
            Self::Singmaster => "R U R' U'",
            Self::Hypercubing => "RO IUFR'",
        }
    }
}
