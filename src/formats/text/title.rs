//! A line of words above a file's contents.

use std::borrow::Cow;

use super::{cases, headings};
use crate::{notation::Located, puzzle::Puzzle};

pub fn title(text: &str, puzzle: Option<Puzzle>) -> Option<&str> {
    const CONTENT: [&str; 9] =
        ["(", "version", "puzzle:", "state:", "scramble:", "twists:", "solve {", "program ", "/*"];
    let is_content = |line: &str| CONTENT.iter().any(|start| line.trim_start().starts_with(start));
    let is_label = |line: &str| headings::names_scramble(line) && line.trim_end_matches([' ', '*']).ends_with(':');
    cases::title(puzzle.unwrap_or(Puzzle::CUBE), text).filter(|title| !is_content(title) && !is_label(title))
}

/// The title's line stays, empty, so that errors name the right lines.
pub fn without_title(text: &str, puzzle: Option<Puzzle>) -> Cow<'_, str> {
    match title(text, puzzle) {
        Some(title) => {
            let at = Located::offset(text, title);
            [&text[..at], &text[at + title.len()..]].concat().into()
        }
        None => text.into(),
    }
}
