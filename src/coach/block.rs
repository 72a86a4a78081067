//! Blocks: pieces that are solved relative to each other, and fill a box in one corner of the puzzle.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Colours, Piece, Point, Puzzle};

/// A box's layers along each axis. A cube's has one along w.
type Sizes = [usize; 4];

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Block {
    puzzle: Puzzle,
    corner: Piece,
    sizes: Sizes,
    pub pieces: usize,
}

impl Block {
    /// The largest, and the largest that lies apart from it. Those that luck would often give are left out.
    pub fn two_largest(colours: &Colours) -> Vec<Self> {
        let puzzle = colours.puzzle();
        let geometry = puzzle.geometry();
        let outer = puzzle.size() as i8 - 1;
        let fewest = if puzzle.size() == 2 { 4 } else { (geometry.pieces().len() / 10).max(6) };
        let mut all: Vec<Self> = Vec::new();
        for signs in 0..1 << puzzle.dimensions() {
            let corner =
                geometry.place_at([0, 1, 2, 3].map(|axis| if signs >> axis & 1 == 0 { outer } else { -outer }));
            all.extend(Self::all_at(colours, corner).filter(|block| block.pieces >= fewest));
        }
        let Some(first) = all.iter().copied().max_by_key(|block| block.pieces) else { return Vec::new() };
        let second = all.into_iter().filter(|block| block.is_apart_from(first)).max_by_key(|block| block.pieces);
        [first].into_iter().chain(second).collect()
    }

    /// A box is a block if its far corner is solved, and every box that is one layer smaller is a block.
    fn all_at(colours: &Colours, corner: Piece) -> impl Iterator<Item = Self> {
        let puzzle = colours.puzzle();
        let geometry = puzzle.geometry();
        let origin = geometry.point(corner);
        let mut wanted = Cell::ALL;
        for cell in geometry.cells(corner) {
            wanted[cell.index()] = colours.at(corner, cell);
            wanted[cell.opposite().index()] = colours.at(corner, cell).opposite();
        }
        let is_solved = |sizes: Sizes| {
            let point: Point =
                [0, 1, 2, 3].map(|axis| origin[axis] - 2 * origin[axis].signum() * (sizes[axis] as i8 - 1));
            let is_inside = point.iter().all(|x| usize::from(x.unsigned_abs()) + 1 < puzzle.size());
            let shows_wanted =
                |place| geometry.cells(place).all(|cell| colours.at(place, cell) == wanted[cell.index()]);
            is_inside || shows_wanted(geometry.place_at(point))
        };
        let resized = |mut sizes: Sizes, axis: usize, size: usize| {
            sizes[axis] = size;
            sizes
        };

        let mut boxes = vec![[1; 4]];
        let mut known = FxHashSet::from_iter(boxes.clone());
        let mut next = 0;
        while let Some(&sizes) = boxes.get(next) {
            for axis in (0..puzzle.dimensions()).filter(|&axis| sizes[axis] < puzzle.size()) {
                let grown = resized(sizes, axis, sizes[axis] + 1);
                let is_held = |axis: usize| grown[axis] == 1 || known.contains(&resized(grown, axis, grown[axis] - 1));
                if !known.contains(&grown) && is_solved(grown) && (0..4).all(is_held) {
                    known.insert(grown);
                    boxes.push(grown);
                }
            }
            next += 1;
        }
        boxes.into_iter().map(move |sizes| {
            let sides = || sizes[..puzzle.dimensions()].iter();
            let inside: usize = sides().map(|&size| size.min(puzzle.size() - 1) - 1).product();
            Self { puzzle, corner, sizes, pieces: sides().product::<usize>() - inside }
        })
    }

    pub fn holds(self, place: Piece) -> bool {
        let geometry = self.puzzle.geometry();
        geometry.cells(self.corner).all(|cell| geometry.depth(place, cell) < self.sizes[cell.axis().index()])
    }

    /// How many layers it would have to grow by to be the whole puzzle.
    pub fn missing_layers(self) -> usize {
        self.sides().iter().map(|size| self.puzzle.size() - size).sum()
    }

    /// Such as `2x2x3`.
    pub fn name(self) -> String {
        let mut sides = self.sides().to_vec();
        sides.sort_unstable();
        sides.iter().map(usize::to_string).collect::<Vec<_>>().join("x")
    }

    fn sides(&self) -> &[usize] {
        &self.sizes[..self.puzzle.dimensions()]
    }

    fn is_apart_from(self, other: Self) -> bool {
        let [own_corner, other_corner] = [self, other].map(|block| self.puzzle.geometry().point(block.corner));
        let parts = |axis: usize| {
            own_corner[axis] != other_corner[axis] && self.sizes[axis] + other.sizes[axis] <= self.puzzle.size()
        };
        (0..self.puzzle.dimensions()).any(parts)
    }
}
