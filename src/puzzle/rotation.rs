//! The 192 rotations of the hypercube. The first 24 fix O, and are the rotations of the cube.

use std::{ops::Mul, sync::LazyLock};

use serde::{Deserialize, Serialize};

use super::{
    cell::{Axis, Cell},
    geometry::Point,
};

const COUNT: usize = 192;

/// A rotation of the whole puzzle, and so also the whole state of one piece.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Rotation(u8);

/// The tables have 256 rows so that indexing by a byte needs no bounds check.
struct Group {
    images: [[Cell; 8]; 256],
    products: Box<[[Rotation; 256]; 256]>,
    inverses: [Rotation; 256],
}

static GROUP: LazyLock<Group> = LazyLock::new(|| {
    // Every run of the program waits for this, so a basis is looked up by three bits for each of its cells.
    const CODES: usize = 1 << 12;
    let code = |[x, y, z, w]: [Cell; 4]| x.index() << 9 | y.index() << 6 | z.index() << 3 | w.index();
    let has_every_axis =
        |[x, y, z, w]: &[Cell; 4]| [x, y, z, w].iter().fold(0, |axes, cell| axes | 1 << cell.axis().index()) == 15;
    let mut bases: Vec<[Cell; 4]> = (0..CODES)
        .map(|code| [9, 6, 3, 0].map(|shift| Cell::ALL[code >> shift & 7]))
        .filter(|basis| has_every_axis(basis) && determinant(basis.map(Cell::vector)) == 1)
        .collect();
    bases.sort_by_key(|basis| basis[3] != Cell::O);
    let mut by_code = [Rotation::IDENTITY; CODES];
    for (&basis, index) in bases.iter().zip(0..) {
        by_code[code(basis)] = Rotation(index);
    }

    let mut images = [Cell::ALL; 256];
    for (row, basis) in images.iter_mut().zip(&bases) {
        *row = Cell::ALL.map(|cell| {
            let image = basis[cell.axis().index()];
            if cell.is_positive() { image } else { image.opposite() }
        });
    }
    let mut products = Box::new([[Rotation::IDENTITY; 256]; 256]);
    let mut inverses = [Rotation::IDENTITY; 256];
    for a in 0..COUNT {
        let image = |cell: Cell| images[a][cell.index()];
        for (b, &[x, y, z, w]) in bases.iter().enumerate() {
            products[a][b] = by_code[code([image(x), image(y), image(z), image(w)])];
            if products[a][b] == Rotation::IDENTITY {
                inverses[a] = Rotation::from_index(b);
            }
        }
    }
    Group { images, products, inverses }
});

impl Rotation {
    pub const IDENTITY: Self = Self(0);

    /// Every rotation of a puzzle with `dimensions` axes.
    pub fn all(dimensions: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..if dimensions == 3 { 24 } else { COUNT }).map(Self::from_index)
    }

    pub const fn from_index(index: usize) -> Self {
        debug_assert!(index < COUNT);
        Self(index as u8)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub fn inverse(self) -> Self {
        GROUP.inverses[self.index()]
    }

    pub fn pow(self, exponent: i64) -> Self {
        // Every element's order divides 24.
        (0..exponent.rem_euclid(24)).fold(Self::IDENTITY, |power, _| self * power)
    }

    /// The same rotation, seen after the whole puzzle has turned by `turn`.
    pub fn conjugated(self, turn: Self) -> Self {
        turn * self * turn.inverse()
    }

    pub fn cell(self, cell: Cell) -> Cell {
        GROUP.images[self.index()][cell.index()]
    }

    pub fn point(self, point: Point) -> Point {
        let mut moved = [0; 4];
        for axis in Axis::ALL {
            let image = self.cell(axis.positive());
            moved[image.axis().index()] = image.sign() * point[axis.index()];
        }
        moved
    }

    /// Whether both ends of `axis` stay where they are.
    pub fn fixes(self, axis: Axis) -> bool {
        self.cell(axis.positive()) == axis.positive()
    }

    /// The smallest clockwise turn of `cell` about `direction`, whose coordinates are -1, 0 or 1.
    /// There is none if the direction is zero or leaves the cell.
    pub fn about(cell: Cell, direction: Point) -> Option<Self> {
        let trace = match direction.iter().filter(|&&x| x != 0).count() {
            _ if direction[cell.axis().index()] != 0 => return None,
            1 => 2,
            2 => 0,
            3 => 1,
            _ => return None,
        };
        Self::all(4).find(|turn| {
            turn.fixes(cell.axis())
                && turn.point(direction) == direction
                && turn.trace() == trace
                && Cell::ALL
                    .iter()
                    .all(|&from| determinant([from.vector(), turn.cell(from).vector(), direction, cell.vector()]) >= 0)
        })
    }

    /// The quarter turn that takes `from` to `to` and fixes the other two axes.
    pub fn taking(from: Cell, to: Cell) -> Option<Self> {
        Self::all(4).find(|turn| from != to && turn.cell(from) == to && turn.trace() == 2)
    }

    /// The fewest quarter turns that make this rotation of a cell.
    pub fn quarter_turns(self) -> usize {
        let keeps_every_axis = Axis::ALL.iter().all(|&axis| self.cell(axis.positive()).axis() == axis);
        match self.trace() {
            4 => 0,
            2 => 1,
            0 if !keeps_every_axis => 3,
            _ => 2,
        }
    }

    fn trace(self) -> i8 {
        Axis::ALL.iter().map(|&axis| self.cell(axis.positive()).vector()[axis.index()]).sum()
    }
}

/// `a * b` is `b`, then `a`.
impl Mul for Rotation {
    type Output = Self;

    fn mul(self, first: Self) -> Self {
        GROUP.products[self.index()][first.index()]
    }
}

/// Laplace expansion along the first two rows.
fn determinant([a, b, c, d]: [Point; 4]) -> i8 {
    let term = |i: usize, j: usize, k: usize, l: usize| (a[i] * b[j] - a[j] * b[i]) * (c[k] * d[l] - c[l] * d[k]);
    term(0, 1, 2, 3) - term(0, 2, 1, 3) + term(0, 3, 1, 2) + term(1, 2, 0, 3) - term(1, 3, 0, 2) + term(2, 3, 0, 1)
}
