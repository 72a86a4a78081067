//! Bare text: a scramble or a state string.

use super::FormatError;
use crate::{
    notation,
    puzzle::{Colours, Puzzle},
    session::Start,
};

/// Reads `text` as a state string if it looks like one, and else as a scramble.
pub fn parse_start(puzzle: Puzzle, text: &str) -> Result<Start, FormatError> {
    if looks_like_state(puzzle, text) {
        Ok(Start::State(Colours::parse(puzzle, text)?))
    } else {
        Ok(Start::Scramble(notation::parse(puzzle, text)?))
    }
}

/// Letters alone, in runs longer than any twist. A state with a sticker too few must not pass for a scramble
/// written without spaces, so the length need only be roughly right.
fn looks_like_state(puzzle: Puzzle, text: &str) -> bool {
    let words = || text.split_whitespace();
    let shortest_run = if puzzle.is_4d() { 5 } else { 3 };
    words()
        .all(|word| word.len() >= shortest_run && word.chars().all(char::is_alphanumeric) && !word.contains(['w', '2']))
        && 2 * words().map(str::len).sum::<usize>() >= puzzle.sticker_count()
}
