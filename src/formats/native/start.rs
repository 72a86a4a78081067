//! Where a save or a level starts.

use serde::{Deserialize, Serialize};

use crate::{
    formats::{error::FormatError, text::state::parse_state},
    notation,
    puzzle::Puzzle,
    session::Start,
};

#[derive(Serialize, Deserialize)]
pub enum SavedStart {
    Scramble(String),
    State(String),
}

impl SavedStart {
    pub fn parse(&self, puzzle: Puzzle) -> Result<Start, FormatError> {
        Ok(match self {
            Self::Scramble(text) => Start::Scramble(notation::parse(puzzle, text)?),
            Self::State(text) => Start::State(parse_state(puzzle, text)?),
        })
    }
}
