//! One twist: some parallel layers, turned together.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{
    catalogue::Puzzle,
    cell::{Axis, Cell},
    rotation::Rotation,
};

/// A set of layers. Bit 0 is the layer at the cell that they are counted from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LayerMask(u16);

impl LayerMask {
    pub const OUTER: Self = Self(1);

    pub const fn from_bits(bits: u16) -> Self {
        Self(bits)
    }

    pub const fn bits(self) -> u16 {
        self.0
    }

    pub const fn single(layer: usize) -> Self {
        Self(1 << layer)
    }

    pub const fn range(layers: Range<usize>) -> Self {
        Self((1 << layers.end) - (1 << layers.start))
    }

    pub const fn all(puzzle: Puzzle) -> Self {
        Self::range(0..puzzle.size())
    }

    pub const fn contains(self, layer: usize) -> bool {
        self.0 >> layer & 1 == 1
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub const fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The numbers of its layers, in order.
    pub fn layers(self) -> impl Iterator<Item = usize> + Clone {
        let rest = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        rest.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub const fn complement(self, puzzle: Puzzle) -> Self {
        Self(!self.0 & Self::all(puzzle).0)
    }

    /// The same layers, counted from the other end unless `cell` is the positive one.
    pub const fn seen_from(self, cell: Cell, puzzle: Puzzle) -> Self {
        if cell.is_positive() { self } else { Self(self.0.reverse_bits() >> (16 - puzzle.size())) }
    }
}

/// Equal moves are equal values, however they were written: `L` is `3R'` on a 3x3x3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Twist {
    axis: Axis,
    layers: LayerMask,
    rotation: Rotation,
}

impl Twist {
    /// Turns `layers`, counted from `cell`, by `rotation`, which must fix that cell.
    pub fn new(puzzle: Puzzle, cell: Cell, layers: LayerMask, rotation: Rotation) -> Self {
        debug_assert!(rotation.fixes(cell.axis()) && !layers.is_empty() && layers <= LayerMask::all(puzzle));
        let mut axis = cell.axis();
        if layers == LayerMask::all(puzzle) {
            axis = puzzle.axes().iter().copied().find(|&axis| rotation.fixes(axis)).unwrap_or(axis);
        }
        Self { axis, layers: layers.seen_from(cell, puzzle), rotation }
    }

    /// Every twist of the given layers, counted from the positive end of `axis`.
    pub fn all_of(puzzle: Puzzle, axis: Axis, layers: LayerMask) -> impl Iterator<Item = Self> + Clone {
        puzzle.turns(axis).map(move |turn| Self::new(puzzle, axis.positive(), layers, turn))
    }

    pub const fn axis(self) -> Axis {
        self.axis
    }

    /// Counted from the positive end of the axis.
    pub const fn layers(self) -> LayerMask {
        self.layers
    }

    pub const fn rotation(self) -> Rotation {
        self.rotation
    }

    /// The cell that the layers lie nearest to, and the layers counted from it.
    pub fn cell_and_layers(self, puzzle: Puzzle) -> (Cell, LayerMask) {
        let near = self.axis.positive();
        let far = self.axis.positive().opposite();
        let from_far = self.layers.seen_from(far, puzzle);
        if from_far < self.layers { (far, from_far) } else { (near, self.layers) }
    }

    /// The cell that it is written with.
    pub fn cell(self, puzzle: Puzzle) -> Cell {
        self.cell_and_layers(puzzle).0
    }

    /// Counted from [`Self::cell`].
    pub fn layers_from_cell(self, puzzle: Puzzle) -> LayerMask {
        self.cell_and_layers(puzzle).1
    }

    pub fn inverse(self) -> Self {
        Self { rotation: self.rotation.inverse(), ..self }
    }

    /// The twist that does the same but for a turn of the whole puzzle. This one must leave some layer alone.
    pub fn of_other_layers(self, puzzle: Puzzle) -> Self {
        Self::new(puzzle, self.axis.positive(), self.layers.complement(puzzle), self.rotation.inverse())
    }

    pub fn turns_whole(self, puzzle: Puzzle) -> bool {
        self.layers == LayerMask::all(puzzle)
    }

    pub fn turns_core(self, puzzle: Puzzle) -> bool {
        puzzle.has_core() && self.layers.contains(puzzle.size() / 2)
    }

    pub fn same_layers(self, other: Self) -> bool {
        self.axis == other.axis && self.layers == other.layers
    }

    /// Whether the two turn different layers of one axis, so that their order does not matter.
    pub fn is_beside(self, other: Self) -> bool {
        self.axis == other.axis && !self.layers.overlaps(other.layers)
    }

    /// This twist and then `next`, of the same layers, as one. `None` if they cancel.
    pub fn then(self, next: Self) -> Option<Self> {
        debug_assert!(self.same_layers(next));
        let rotation = next.rotation * self.rotation;
        (rotation != Rotation::IDENTITY).then_some(Self { rotation, ..self })
    }

    /// The twist that does the same to the puzzle after the whole of it has turned by `turn`.
    pub fn rotated(self, puzzle: Puzzle, turn: Rotation) -> Self {
        Self::new(puzzle, turn.cell(self.axis.positive()), self.layers, self.rotation.conjugated(turn))
    }
}
