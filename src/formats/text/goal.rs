//! A goal, and the twists that may lead to it.

use std::collections::BTreeSet;

use super::state;
use crate::{
    coach::find_stage,
    formats::error::FormatError,
    notation::{self, Located, Reader},
    puzzle::{Pattern, Puzzle, State},
    solve::TwistSet,
};

/// A stage's name, a state in which `?` is any colour, or the twists that make a pattern of the solved puzzle.
pub fn parse_goal(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Pattern, FormatError> {
    if text.trim().is_empty() {
        return Err(FormatError::Empty);
    }
    let unknown = match find_stage(puzzle, text.trim()) {
        Ok(stage) => return Ok(stage.goal()),
        Err(unknown) => unknown,
    };
    state::refuse_other_puzzle(puzzle, text)?;
    if state::looks_like_state(puzzle, text) {
        return state::parse_pattern(puzzle, text);
    }
    let is_one_word = !text.trim().contains(char::is_whitespace);
    let is_lower_case = text.chars().filter(|c| c.is_lowercase()).count() > 1 && !text.contains(char::is_uppercase);
    let is_of_the_cube = puzzle.is_solid() && find_stage(Puzzle::CUBE, text.trim()).is_ok();
    if is_one_word && (is_lower_case || is_of_the_cube) {
        return Err(unknown.into());
    }
    // The reader passes over prose, so a mistyped name would be the solved puzzle.
    let may_be_name = text.trim().chars().all(|c| c.is_alphanumeric() || " -_".contains(c));
    let mut own_reader = Reader::new(reader.niss);
    let twists = match own_reader.written_twists(puzzle, text) {
        Ok(Some(_)) if may_be_name && !own_reader.warnings.is_empty() => {
            return Err(FormatError::Goal(unknown, own_reader.warnings.swap_remove(0)));
        }
        Ok(Some(twists)) => twists,
        Ok(None) => return Err(unknown.into()),
        Err(cause) if may_be_name => return Err(FormatError::Goal(unknown, cause)),
        Err(cause) => return Err(cause.into()),
    };
    reader.warnings.append(&mut own_reader.warnings);
    if is_one_word && twists.len() > 1 && !text.contains(['\'', '[', '(']) {
        reader.warn(format!(
            "this is no stage's name, and was read as the twists {:.60}; put spaces between twists",
            notation::format(puzzle, &twists)
        ));
    }
    Ok(Pattern::of(&State::solved(puzzle).after(&twists).colours()))
}

/// Twists with spaces or commas between them, perhaps in angle brackets: `R U`, or `<R, U>`.
pub fn parse_twist_set(puzzle: Puzzle, text: &str) -> Result<TwistSet, FormatError> {
    let mut is_in_braces = false;
    let is_separator = |c: char| {
        is_in_braces = c == '{' || is_in_braces && c != '}';
        !is_in_braces && (c.is_whitespace() || ",<>⟨⟩".contains(c))
    };
    let mut twists = Vec::new();
    let mut seen = BTreeSet::new();
    for word in text.split(is_separator).filter(|word| !word.is_empty()) {
        let mut reader = Reader::default();
        let named = reader.written_twists(puzzle, word).map_err(|error| error.cause);
        let named = named.and_then(|named| {
            let named = named.filter(|named| !named.is_empty() && reader.warnings.is_empty());
            named.ok_or_else(|| "this is not a twist".into())
        });
        for twist in named.map_err(|cause| Located::at_part(text, word, cause))? {
            if seen.insert(twist) {
                twists.push(twist);
            }
        }
    }
    Ok(TwistSet::new(puzzle, &twists)?)
}
