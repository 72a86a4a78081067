//! Helps to describe the phases of 3D cubes.

use super::{coordinate::Coordinate, cubies::CubieModel};
use crate::{
    notation,
    puzzle::{Axis, Cell, Piece, Puzzle, Twist},
};

/// The twists in `text`, each with its powers.
pub fn twists(puzzle: Puzzle, text: &str) -> Vec<Twist> {
    let powers = |twist: Twist| std::iter::successors(Some(twist), move |power| power.then(twist));
    notation::parse(puzzle, text).expect("phases are valid notation").into_iter().flat_map(powers).collect()
}

pub fn touches(model: &CubieModel, piece: Piece, axis: Axis) -> bool {
    model.puzzle.geometry().cells(piece).any(|cell| cell.axis() == axis)
}

/// The U or D side of a place, or failing that its F or B side.
pub fn main_side(model: &CubieModel, place: Piece) -> Cell {
    let cells = model.puzzle.geometry().cells(place);
    cells.min_by_key(|cell| [2, 0, 1, 3][cell.axis().index()]).expect("every piece has a sticker")
}

/// Of the pieces with this many stickers. Only quarter turns of F and B flip an edge.
pub fn orientation(model: &CubieModel, stickers: usize) -> Coordinate {
    Coordinate::Orientation(model.with_stickers(stickers).map(|piece| (piece, main_side(model, piece))).collect())
}
