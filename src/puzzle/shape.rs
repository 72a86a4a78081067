//! What all sizes of a puzzle share.
//!
//! Other code asks a puzzle what it wants to know: its cells, its kinds of piece, its net. Where a whole method
//! differs, as a notation or a solver does, it matches on the shape, so that the compiler lists what a new shape has to
//! decide.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Shape {
    Cube,
    Hypercube,
}

/// A face, as it lies on the unfolded puzzle.
#[derive(Clone, Copy, Debug)]
pub struct NetFace {
    /// Counted in faces, from the top left.
    pub column: u8,
    pub row: u8,
    /// The faces that touch its top and left edges.
    pub top: Cell,
    pub left: Cell,
}

/// U, R, F, D, L and B.
const CUBE_NET: [NetFace; 6] = [
    NetFace { column: 1, row: 0, top: Cell::B, left: Cell::L },
    NetFace { column: 2, row: 1, top: Cell::U, left: Cell::F },
    NetFace { column: 1, row: 1, top: Cell::U, left: Cell::L },
    NetFace { column: 1, row: 2, top: Cell::F, left: Cell::L },
    NetFace { column: 0, row: 1, top: Cell::U, left: Cell::B },
    NetFace { column: 3, row: 1, top: Cell::U, left: Cell::R },
];

impl Shape {
    pub const ALL: [Self; 2] = [Self::Cube, Self::Hypercube];

    pub const fn dimensions(self) -> usize {
        match self {
            Self::Cube => 3,
            Self::Hypercube => 4,
        }
    }

    /// In layers along each axis.
    pub const fn sizes(self) -> RangeInclusive<usize> {
        match self {
            Self::Cube => 2..=11,
            Self::Hypercube => 2..=9,
        }
    }

    /// For a heading over its sizes.
    pub const fn plural_name(self) -> &'static str {
        match self {
            Self::Cube => "Cubes",
            Self::Hypercube => "Hypercubes",
        }
    }

    pub(super) const fn cells(self) -> &'static [Cell] {
        match self {
            Self::Cube => &[Cell::U, Cell::R, Cell::F, Cell::D, Cell::L, Cell::B],
            Self::Hypercube => &Cell::ALL,
        }
    }

    pub(super) const fn cell_noun(self) -> &'static str {
        match self {
            Self::Cube => "face",
            Self::Hypercube => "cell",
        }
    }

    /// For pieces with one sticker, with two, and so on.
    pub(super) const fn piece_nouns(self) -> &'static [&'static str] {
        match self {
            Self::Cube => &["centre", "edge", "corner"],
            Self::Hypercube => &["centre", "face piece", "edge", "corner"],
        }
    }

    pub(super) const fn first_cell(self) -> Cell {
        match self {
            Self::Cube => Cell::D,
            Self::Hypercube => Cell::I,
        }
    }

    pub(super) const fn fixed_direction(self) -> Option<Cell> {
        match self {
            Self::Cube => Some(Cell::O),
            Self::Hypercube => None,
        }
    }

    pub(super) const fn net(self) -> Option<&'static [NetFace]> {
        match self {
            Self::Cube => Some(&CUBE_NET),
            Self::Hypercube => None,
        }
    }

    /// A scramble with this many twists for each layer moves every piece about 15 times or more.
    pub(super) const fn scramble_twists_a_layer(self) -> usize {
        match self {
            Self::Cube => 15,
            Self::Hypercube => 25,
        }
    }
}
