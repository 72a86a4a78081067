//! Telling twists from a state string, where a text could be either.

use super::{link, state};
use crate::{
    formats::error::FormatError,
    notation::Reader,
    puzzle::{Puzzle, Twist},
    session::Start,
};

/// Reads `text` as a state if it looks like one, and else as a scramble.
pub fn parse_start(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Start, FormatError> {
    if !reader.is_stored() {
        state::refuse_other_puzzle(puzzle, text)?;
    }
    if state::looks_like_state(puzzle, text) {
        state::parse_state_start(puzzle, text)
    } else {
        Ok(Start::Scramble(reader.twists(puzzle, text)?))
    }
}

/// For where twists are expected, but a state will do. Only a possible one is taken for a state.
pub fn parse_scramble(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Start, FormatError> {
    if let Some(start) = link::read_start(puzzle, text, reader) {
        return start;
    }
    state::refuse_other_puzzle(puzzle, text)?;
    if !state::looks_like_state(puzzle, text) {
        return Ok(Start::Scramble(reader.twists(puzzle, text)?));
    }
    match state::parse_state(puzzle, text) {
        Ok(colours) => {
            reader.warn("this is a state, not twists, and was read as one");
            Ok(Start::State(colours))
        }
        Err(fault) => {
            let Ok(twists) = reader.twists(puzzle, text) else { return Err(fault) };
            reader.warn(format!("this was read as twists, although it looks like a state ({fault})"));
            Ok(Start::Scramble(twists))
        }
    }
}

/// For where only twists will do. A state string's letters would pass for twists, so it is refused.
pub fn parse_twists(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Vec<Twist>, FormatError> {
    match parse_scramble(puzzle, text, reader)? {
        Start::Scramble(twists) => Ok(twists),
        Start::State(_) | Start::Partial(..) => {
            // That said it was read as one.
            reader.warnings.pop();
            Err(FormatError::StateForTwists)
        }
    }
}
