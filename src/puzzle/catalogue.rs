//! The puzzles that there are, each a shape and a size, and the questions that one answers.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{
    cell::{Axis, Cell},
    geometry::{Geometry, Point},
    rotation::Rotation,
    shape::{NetFace, Shape},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Puzzle {
    shape: Shape,
    size: u8,
}

#[derive(Debug, thiserror::Error)]
#[error("there is no puzzle {0:?}: choose from 2x2x2 to 11x11x11, or 2x2x2x2 to 9x9x9x9")]
pub struct UnknownPuzzle(String);

impl Puzzle {
    pub const POCKET: Self = Self { shape: Shape::Cube, size: 2 };
    pub const CUBE: Self = Self { shape: Shape::Cube, size: 3 };
    pub const REVENGE: Self = Self { shape: Shape::Cube, size: 4 };
    pub const PROFESSOR: Self = Self { shape: Shape::Cube, size: 5 };
    pub const POCKET_HYPERCUBE: Self = Self { shape: Shape::Hypercube, size: 2 };
    pub const HYPERCUBE: Self = Self { shape: Shape::Hypercube, size: 3 };

    pub fn new(shape: Shape, size: usize) -> Option<Self> {
        shape.sizes().contains(&size).then_some(Self { shape, size: size as u8 })
    }

    pub fn all() -> impl Iterator<Item = Self> {
        Shape::ALL.into_iter().flat_map(|shape| shape.sizes().filter_map(move |size| Self::new(shape, size)))
    }

    /// Where this puzzle stands in [`Self::all`], for tables with an entry a puzzle.
    pub fn index(self) -> usize {
        let earlier_shapes = Shape::ALL.into_iter().take_while(|&shape| shape != self.shape);
        earlier_shapes.map(|shape| shape.sizes().count()).sum::<usize>() + self.size() - self.shape.sizes().start()
    }

    pub const COUNT: usize = 18;

    pub const fn dimensions(self) -> usize {
        self.shape.dimensions()
    }

    pub const fn shape(self) -> Shape {
        self.shape
    }

    /// Whether it can be shown as it is, with no projection: a solid whose stickers can be dragged.
    pub const fn is_solid(self) -> bool {
        self.dimensions() == 3
    }

    /// Whether each cell has a middle piece, which says where its colour belongs.
    pub const fn has_core(self) -> bool {
        self.size % 2 == 1
    }

    /// The puzzle of the same shape with three layers, to which bigger ones are reduced.
    pub const fn with_three_layers(self) -> Self {
        Self { size: 3, ..self }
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
        self.shape.cells()
    }

    /// What players call a cell: a cube has faces.
    pub fn cell_noun(self) -> &'static str {
        self.shape.cell_noun()
    }

    /// Where the usual methods build the first layer.
    pub fn first_cell(self) -> Cell {
        self.shape.first_cell()
    }

    /// The puzzle unfolded onto a plane, if it can be. Its faces come in the order of [`Self::cells`].
    pub fn net(self) -> Option<&'static [NetFace]> {
        self.shape.net()
    }

    /// The direction that every twist turns about, if there is no choice. A cube's faces all turn about w, while a
    /// hypercube's cell can turn about any of its pieces.
    pub fn fixed_direction(self) -> Option<Point> {
        self.shape.fixed_direction().map(Cell::vector)
    }

    pub fn rotations(self) -> impl ExactSizeIterator<Item = Rotation> + Clone {
        Rotation::all(self.dimensions())
    }

    /// The ways in which a layer across `axis` can turn: 3 in 3D, 23 in 4D.
    pub fn turns(self, axis: Axis) -> impl Iterator<Item = Rotation> + Clone {
        self.rotations().skip(1).filter(move |turn| turn.fixes(axis))
    }

    pub fn stickers_per_cell(self) -> usize {
        self.size().pow(self.dimensions() as u32 - 1)
    }

    pub fn sticker_count(self) -> usize {
        self.stickers_per_cell() * self.cells().len()
    }

    /// The kinds of piece that it has, by their number of stickers. With two layers there are only corners.
    pub fn piece_kinds(self) -> RangeInclusive<usize> {
        let corner = self.shape.piece_nouns().len();
        if self.size == 2 { corner..=corner } else { 1..=corner }
    }

    /// What players call a piece with this many stickers.
    pub fn piece_noun(self, stickers: usize) -> &'static str {
        self.shape.piece_nouns()[stickers - 1]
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
        let find = |dimensions: usize, size: usize| {
            Self::new(Shape::ALL.into_iter().find(|shape| shape.dimensions() == dimensions)?, size)
        };
        let parse = || {
            if let Some((size, dimensions)) = name.split_once('^') {
                return find(number(dimensions)?, number(size)?);
            }
            let sizes: Vec<_> = name.split(['x', 'X', '×']).map(number).collect::<Option<_>>()?;
            let is_cube = sizes.len() >= 2 && sizes.iter().all(|&size| size == sizes[0]);
            find(sizes.len().max(3), sizes[0]).filter(|_| is_cube)
        };
        parse().ok_or_else(|| UnknownPuzzle(name.to_owned()))
    }
}
