//! Which puzzle: its dimension, its size and its name.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use super::{Axis, Cell, Geometry, Rotation};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Puzzle {
    dimensions: u8,
    size: u8,
}

#[derive(Debug, thiserror::Error)]
#[error("there is no puzzle {0:?}: choose from 2x2x2 to 11x11x11, or 2x2x2x2 to 9x9x9x9")]
pub struct UnknownPuzzle(String);

impl Puzzle {
    pub const POCKET: Self = Self { dimensions: 3, size: 2 };
    pub const CUBE: Self = Self { dimensions: 3, size: 3 };
    pub const REVENGE: Self = Self { dimensions: 3, size: 4 };
    pub const PROFESSOR: Self = Self { dimensions: 3, size: 5 };
    pub const POCKET_HYPERCUBE: Self = Self { dimensions: 4, size: 2 };
    pub const HYPERCUBE: Self = Self { dimensions: 4, size: 3 };

    pub fn new(dimensions: usize, size: usize) -> Option<Self> {
        ((3..=4).contains(&dimensions) && Self::sizes(dimensions).contains(&size))
            .then_some(Self { dimensions: dimensions as u8, size: size as u8 })
    }

    fn sizes(dimensions: usize) -> RangeInclusive<usize> {
        2..=if dimensions == 3 { 11 } else { 9 }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (3..=4).flat_map(|dimensions| Self::sizes(dimensions).filter_map(move |size| Self::new(dimensions, size)))
    }

    /// Where this puzzle stands in [`Self::all`], for tables with an entry a puzzle.
    pub fn index(self) -> usize {
        self.size() - 2 + if self.is_4d() { 10 } else { 0 }
    }

    pub const COUNT: usize = 18;

    pub const fn dimensions(self) -> usize {
        self.dimensions as usize
    }

    pub const fn is_4d(self) -> bool {
        self.dimensions == 4
    }

    /// The number of layers along each axis.
    pub const fn size(self) -> usize {
        self.size as usize
    }

    pub fn axes(self) -> &'static [Axis] {
        &Axis::ALL[..self.dimensions()]
    }

    /// The cells, in the order of state strings.
    pub fn cells(self) -> &'static [Cell] {
        if self.is_4d() { &Cell::ALL } else { &[Cell::U, Cell::R, Cell::F, Cell::D, Cell::L, Cell::B] }
    }

    pub fn rotations(self) -> impl ExactSizeIterator<Item = Rotation> + Clone {
        Rotation::all(self.dimensions())
    }

    /// The ways in which a layer across `axis` can turn: 3 in 3D, 23 in 4D.
    pub fn turns(self, axis: Axis) -> impl Iterator<Item = Rotation> + Clone {
        self.rotations().skip(1).filter(move |turn| turn.fixes(axis))
    }

    pub fn stickers_per_cell(self) -> usize {
        self.size().pow(u32::from(self.dimensions) - 1)
    }

    pub fn sticker_count(self) -> usize {
        self.stickers_per_cell() * self.cells().len()
    }

    /// What players call a piece with this many stickers.
    pub fn piece_noun(self, stickers: usize) -> &'static str {
        match self.dimensions() - stickers {
            0 => "corner",
            1 => "edge",
            2 if self.is_4d() => "face piece",
            _ => "centre",
        }
    }

    pub fn geometry(self) -> &'static Geometry {
        Geometry::of(self)
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&vec![self.size.to_string(); self.dimensions()].join("x"))
    }
}

impl FromStr for Puzzle {
    type Err = UnknownPuzzle;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse::<usize>().ok();
        let parse = || {
            if let Some((size, dimensions)) = name.split_once('^') {
                return Self::new(number(dimensions)?, number(size)?);
            }
            let sizes: Vec<_> = name.split(['x', 'X', '×']).map(number).collect::<Option<_>>()?;
            let is_cube = sizes.len() >= 2 && sizes.iter().all(|&size| size == sizes[0]);
            Self::new(sizes.len().max(3), sizes[0]).filter(|_| is_cube)
        };
        parse().ok_or_else(|| UnknownPuzzle(name.to_owned()))
    }
}
