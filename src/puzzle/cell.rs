//! Axes, and the cells at their two ends.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Axis {
    X,
    Y,
    Z,
    W,
}

impl Axis {
    pub const ALL: [Self; 4] = [Self::X, Self::Y, Self::Z, Self::W];

    pub const fn index(self) -> usize {
        self as usize
    }

    pub const fn positive(self) -> Cell {
        Cell::ALL[2 * self.index()]
    }

    pub const fn letter(self) -> char {
        ['x', 'y', 'z', 'w'][self.index()]
    }
}

/// A cell of a hypercube or a face of a cube. It also names a direction, and the colour at home there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Cell {
    R,
    L,
    U,
    D,
    F,
    B,
    O,
    I,
}

impl Cell {
    pub const ALL: [Self; 8] = [Self::R, Self::L, Self::U, Self::D, Self::F, Self::B, Self::O, Self::I];

    pub const fn index(self) -> usize {
        self as usize
    }

    pub const fn axis(self) -> Axis {
        Axis::ALL[self.index() / 2]
    }

    pub const fn is_positive(self) -> bool {
        self.index().is_multiple_of(2)
    }

    pub const fn sign(self) -> i8 {
        if self.is_positive() { 1 } else { -1 }
    }

    pub const fn opposite(self) -> Self {
        Self::ALL[self.index() ^ 1]
    }

    /// The cell that a coordinate on `axis` points at, unless it is zero.
    pub const fn towards(axis: Axis, coordinate: i8) -> Option<Self> {
        match coordinate {
            0 => None,
            1.. => Some(axis.positive()),
            _ => Some(axis.positive().opposite()),
        }
    }

    pub const fn vector(self) -> [i8; 4] {
        let mut vector = [0; 4];
        vector[self.axis().index()] = self.sign();
        vector
    }

    pub const fn letter(self) -> char {
        b"RLUDFBOI"[self.index()] as char
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        Self::ALL.into_iter().find(|cell| cell.letter() == letter)
    }

    /// The letters of `cells` in the order that cubers write them: `UFR`, not `RUF`.
    pub fn spell(cells: impl IntoIterator<Item = Self>) -> String {
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_by_key(|cell| [2, 0, 1, 3][cell.axis().index()]);
        cells.into_iter().map(Self::letter).collect()
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.letter())
    }
}
