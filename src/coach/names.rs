//! Pieces by their colours: "the red, green and white edge".

use serde::{Deserialize, Serialize};

use crate::{
    notation,
    platform::interned::{self, Literal},
    puzzle::{Cell, Piece, Puzzle},
};

/// What the player calls each colour, in the order of [`Cell::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ColourNames(#[serde(deserialize_with = "interned::array")] pub [Literal; 8]);

impl Default for ColourNames {
    /// Those of the classic palette.
    fn default() -> Self {
        Self(["red", "orange", "white", "yellow", "green", "blue", "pink", "purple"])
    }
}

impl ColourNames {
    /// More pieces than this are counted, not named.
    pub const MOST_NAMED: usize = 3;

    pub fn colour(&self, cell: Cell) -> &'static str {
        self.0[cell.index()]
    }

    /// "red, green and white"
    pub fn colours(&self, puzzle: Puzzle, piece: Piece) -> String {
        let letters = puzzle.geometry().name(piece);
        listed(letters.chars().filter_map(Cell::from_letter).map(|cell| self.colour(cell).into()).collect())
    }

    pub fn piece(&self, puzzle: Puzzle, piece: Piece) -> String {
        format!("the {} {}", self.colours(puzzle, piece), noun(puzzle, piece))
    }

    /// Many `pieces` must be of one kind.
    pub fn pieces(&self, puzzle: Puzzle, pieces: &[Piece]) -> String {
        if pieces.len() > Self::MOST_NAMED {
            return notation::count(pieces.len(), noun(puzzle, pieces[0]));
        }
        listed(pieces.iter().map(|&piece| self.piece(puzzle, piece)).collect())
    }
}

pub fn noun(puzzle: Puzzle, piece: Piece) -> &'static str {
    puzzle.piece_noun(puzzle.geometry().cells(piece).count())
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// "a, b and c"
fn listed(mut items: Vec<String>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
