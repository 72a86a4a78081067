//! `paintings.ron`: the real cube and the goal that are being painted, for each puzzle that has them.

use serde::{Deserialize, Serialize};

use super::store::{Stored, read_versioned};
use crate::{
    formats::error::FormatError,
    puzzle::{Colours, Puzzle},
    session::{Painting, Purpose, spelt},
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<SavedPainting>", into = "Vec<SavedPainting>")]
pub struct Paintings(pub Vec<Painting>);

impl Paintings {
    pub fn set(&mut self, puzzle: Puzzle, purpose: Purpose, painting: Option<Painting>) {
        self.0.retain(|known| (known.puzzle, known.purpose) != (puzzle, purpose));
        self.0.extend(painting);
    }
}

impl Stored for Paintings {
    const FILE_NAME: &'static str = "paintings.ron";
    const VERSION: u32 = 1;

    fn from_file_text(text: &str) -> Result<Self, FormatError> {
        Ok(read_versioned(text, Self::VERSION)?.1)
    }

    fn merge(&mut self, others: &Self) {
        for other in &others.0 {
            self.set(other.puzzle, other.purpose, Some(other.clone()));
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedPainting {
    puzzle: String,
    purpose: Purpose,
    /// A state string, which need not be possible.
    stickers: String,
    open: bool,
}

impl From<Paintings> for Vec<SavedPainting> {
    fn from(paintings: Paintings) -> Self {
        let saved = |Painting { puzzle, purpose, stickers, is_open }| SavedPainting {
            puzzle: puzzle.to_string(),
            purpose,
            stickers: spelt(&stickers),
            open: is_open,
        };
        paintings.0.into_iter().map(saved).collect()
    }
}

impl TryFrom<Vec<SavedPainting>> for Paintings {
    type Error = String;

    fn try_from(saved: Vec<SavedPainting>) -> Result<Self, String> {
        let painting = |SavedPainting { puzzle, purpose, stickers, open }| {
            let puzzle = puzzle.parse::<Puzzle>().map_err(|cause| cause.to_string())?;
            let stickers = Colours::read_stickers(puzzle, &stickers).map_err(|cause| cause.to_string())?;
            Ok(Painting { puzzle, purpose, stickers, is_open: open })
        };
        saved.into_iter().map(painting).collect::<Result<_, _>>().map(Self)
    }
}
