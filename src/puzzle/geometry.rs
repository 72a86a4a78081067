//! Where a puzzle's pieces and stickers lie.
//!
//! Coordinates are doubled so that they stay whole: pieces of a 4-layer puzzle lie at -3, -1, 1 and 3.

use std::{array, sync::OnceLock};

use serde::{Deserialize, Serialize};

use super::{
    catalogue::Puzzle,
    cell::{Axis, Cell},
    orbit::Orbit,
    rotation::Rotation,
    shape::NetFace,
};

pub type Point = [i8; 4];

/// A piece, named by the place where it is at home, and so also that place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Piece(u16);

impl Piece {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The place of one sticker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub place: Piece,
    pub cell: Cell,
}

#[derive(Debug)]
pub struct Geometry {
    puzzle: Puzzle,
    points: Vec<Point>,
    /// For each piece, how many layers lie between it and each cell.
    depths: Vec<[u8; 8]>,
    grid: Vec<Piece>,
    slots: Vec<Slot>,
    slot_indices: Vec<[u16; 4]>,
    orbits: OnceLock<Vec<Orbit>>,
}

impl Geometry {
    pub(super) fn of(puzzle: Puzzle) -> &'static Self {
        static ALL: [OnceLock<Geometry>; Puzzle::COUNT] = [const { OnceLock::new() }; Puzzle::COUNT];
        ALL[puzzle.index()].get_or_init(|| Self::new(puzzle))
    }

    fn new(puzzle: Puzzle) -> Self {
        let size = puzzle.size();
        let dimensions = puzzle.dimensions();
        let outer = size as i8 - 1;
        let mut points = Vec::new();
        let mut grid = Vec::new();
        for code in 0..size.pow(dimensions as u32) {
            let point: Point = array::from_fn(|axis| match dimensions.checked_sub(axis + 1) {
                Some(power) => 2 * (code / size.pow(power as u32) % size) as i8 - outer,
                None => 0,
            });
            grid.push(Piece(points.len() as u16));
            if point.iter().any(|x| x.abs() == outer) {
                points.push(point);
            }
        }
        let depth = |point: &Point, cell: Cell| ((outer - cell.sign() * point[cell.axis().index()]) / 2) as u8;
        let depths = points.iter().map(|point| Cell::ALL.map(|cell| depth(point, cell))).collect();

        let mut slots = Vec::new();
        let mut slot_indices = vec![[u16::MAX; 4]; points.len()];
        for (number, &cell) in puzzle.cells().iter().enumerate() {
            let mut places: Vec<_> = (0..points.len()).filter(|&i| depth(&points[i], cell) == 0).collect();
            if let Some(net) = puzzle.net() {
                let NetFace { top, left, .. } = net[number];
                places.sort_by_key(|&i| (depth(&points[i], top), depth(&points[i], left)));
            }
            for place in places {
                slot_indices[place][cell.axis().index()] = slots.len() as u16;
                slots.push(Slot { place: Piece(place as u16), cell });
            }
        }
        Self { puzzle, points, depths, grid, slots, slot_indices, orbits: OnceLock::new() }
    }

    pub fn puzzle(&self) -> Puzzle {
        self.puzzle
    }

    pub fn pieces(&self) -> impl ExactSizeIterator<Item = Piece> + Clone + use<> {
        (0..self.points.len() as u16).map(Piece)
    }

    pub fn point(&self, piece: Piece) -> Point {
        self.points[piece.index()]
    }

    /// The place at `point`, which must be on the puzzle's surface.
    pub fn place_at(&self, point: Point) -> Piece {
        let size = self.puzzle.size();
        let layer = |x: i8| (x + size as i8 - 1) as usize / 2;
        self.grid[point[..self.puzzle.dimensions()].iter().fold(0, |code, &x| code * size + layer(x))]
    }

    pub fn rotated(&self, place: Piece, rotation: Rotation) -> Piece {
        self.place_at(rotation.point(self.point(place)))
    }

    /// How many layers lie between `place` and `cell`.
    pub fn depth(&self, place: Piece, cell: Cell) -> usize {
        self.depths[place.index()][cell.index()].into()
    }

    /// The cells that the stickers at `place` face.
    pub fn cells(&self, place: Piece) -> impl Iterator<Item = Cell> + Clone + '_ {
        Cell::ALL[..2 * self.puzzle.dimensions()].iter().copied().filter(move |&cell| self.depth(place, cell) == 0)
    }

    /// Every sticker's place, in the order of state strings.
    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    /// Where in a state string the sticker at `place` that faces along `axis` stands.
    pub fn slot_index(&self, place: Piece, axis: Axis) -> usize {
        self.slot_indices[place.index()][axis.index()].into()
    }

    /// Whether `piece` is the middle of a cell.
    pub fn is_core(&self, piece: Piece) -> bool {
        self.point(piece).iter().filter(|&&x| x != 0).count() == 1
    }

    pub fn orbits(&self) -> &[Orbit] {
        self.orbits.get_or_init(|| Orbit::all(self))
    }

    /// A place as players name it, such as `UFR`.
    pub fn name(&self, place: Piece) -> String {
        Cell::spell(self.cells(place))
    }
}
