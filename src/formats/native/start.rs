//! Where a save or a level starts.

use serde::{Deserialize, Serialize};

use crate::{
    formats::{error::FormatError, text::state},
    notation::Guesses,
    puzzle::Puzzle,
    session::Start,
};

#[derive(Serialize, Deserialize)]
pub enum SavedStart {
    Scramble(String),
    State(String),
}

impl SavedStart {
    pub fn of(puzzle: Puzzle, start: &Start) -> Self {
        if matches!(start, Start::Scramble(_)) {
            Self::Scramble(start.text(puzzle))
        } else {
            Self::State(start.text(puzzle))
        }
    }

    pub fn parse(&self, puzzle: Puzzle, guesses: Guesses) -> Result<Start, FormatError> {
        match self {
            Self::Scramble(text) => Ok(Start::Scramble(guesses.twists(puzzle, text)?)),
            Self::State(text) => state::parse_state_start(puzzle, text),
        }
    }
}
