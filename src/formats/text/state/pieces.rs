//! A cube's state as a list of pieces: by number, as Kociemba's programs have it, or by name, as Reid's do.

use std::collections::BTreeSet;

use crate::{
    formats::error::FormatError,
    puzzle::{Cell, Puzzle, Shape},
};

/// Kociemba's order. Each name starts at the sticker that orientation is counted from, and goes clockwise.
pub const CORNERS: [&str; 8] = ["URF", "UFL", "ULB", "UBR", "DFR", "DLF", "DBL", "DRB"];
pub const EDGES: [&str; 12] = ["UR", "UF", "UL", "UB", "DR", "DF", "DL", "DB", "FR", "FL", "BL", "BR"];
pub const CENTRES: [&str; 6] = ["U", "R", "F", "D", "L", "B"];

const REID_PLACES: [&str; 20] = [
    "UF", "UR", "UB", "UL", "DF", "DR", "DB", "DL", "FR", "FL", "BR", "BL", "UFR", "URB", "UBL", "ULF", "DRF", "DFL",
    "DLB", "DBR",
];

/// A solved 2x2x2 or 3x3x3, into which other pieces are put.
pub struct Assembly {
    puzzle: Puzzle,
    /// In the order of state strings.
    pub symbols: Vec<char>,
}

impl Assembly {
    pub fn new(puzzle: Puzzle) -> Self {
        Self { puzzle, symbols: puzzle.geometry().slots().iter().map(|slot| slot.cell.letter()).collect() }
    }

    /// `colours` are those on the sides that `place` names, in that order. The puzzle must have that place.
    fn put(&mut self, place: &str, colours: impl Iterator<Item = char>) {
        let geometry = self.puzzle.geometry();
        let sides = || place.chars().filter_map(Cell::from_letter);
        let name = Cell::spell(sides());
        let piece = geometry.pieces().find(|&piece| geometry.name(piece) == name).expect("the puzzle has this place");
        for (side, colour) in sides().zip(colours) {
            self.symbols[geometry.slot_index(piece, side.axis())] = colour;
        }
    }

    /// For each of `places`: the number of the piece that is there, and how far it is turned clockwise.
    pub fn put_numbered(&mut self, places: &[&str], pieces: &[usize], turns: &[usize]) {
        for ((place, &piece), &turn) in places.iter().zip(pieces).zip(turns) {
            self.put(place, places[piece].chars().cycle().skip(place.len() - turn));
        }
    }
}

/// The stickers of a list such as `UF UR UB ... DBR`: twelve edges and eight corners. `None` for any other text.
pub fn by_name(puzzle: Puzzle, text: &str) -> Option<Result<Vec<char>, FormatError>> {
    let code = text.lines().filter_map(|line| line.split("//").next()?.split('#').next()?.rsplit(':').next());
    let words = code.flat_map(|line| line.split(|c: char| c.is_whitespace() || ",\"[]".contains(c)));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).take(2 * REID_PLACES.len()).collect();
    let is_colour = |letter: char| "URFDLB?".contains(letter.to_ascii_uppercase());
    let is_piece = |word: &&str| (2..=3).contains(&word.len()) && word.chars().all(is_colour);
    // Twists that someone wrote in pairs would repeat, and a net has rows of one length.
    let is_varied = words.iter().collect::<BTreeSet<_>>().len() >= 16;
    let has_both_kinds = [2, 3].iter().all(|&length| words.iter().filter(|word| word.len() == length).count() >= 6);
    if puzzle.shape() != Shape::Cube || !is_varied || !has_both_kinds || !words.iter().all(is_piece) {
        return None;
    }
    if !words.iter().map(|word| word.len()).eq(REID_PLACES.map(str::len)) {
        return Some(Err(FormatError::PieceOrder(REID_PLACES.join(" "))));
    }
    if puzzle != Puzzle::CUBE {
        return Some(Err(FormatError::OtherPuzzle { found: Puzzle::CUBE, wanted: puzzle }));
    }
    let mut assembly = Assembly::new(puzzle);
    for (word, place) in words.iter().zip(REID_PLACES) {
        assembly.put(place, word.to_ascii_uppercase().chars());
    }
    Some(Ok(assembly.symbols))
}
