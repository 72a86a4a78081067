//! Case files: a scramble or a state string a line.

use std::path::Path;

use super::Failure;
use crate::{
    formats::{self, FormatError},
    puzzle::Puzzle,
    session::Start,
};

/// A line of a case file: where it stands, and the position on it.
pub struct Case {
    pub place: String,
    pub start: Result<Start, String>,
}

pub fn read(path: &Path, puzzle: Puzzle) -> Result<Vec<Case>, Failure> {
    let is_stdin = path == Path::new("-");
    let text = if is_stdin { formats::read_text_from(std::io::stdin()) } else { formats::read_text(path) };
    let name = if is_stdin { Path::new("standard input") } else { path };
    let case = |(line, number): (&str, usize)| Case {
        place: format!("{}: line {number}", name.display()),
        start: formats::parse_start(puzzle, line).map_err(|error| match error {
            FormatError::Syntax(at) => format!("column {}: {}", at.column, at.cause),
            other => other.to_string(),
        }),
    };
    let text = text.map_err(|cause| cause.in_file(name))?;
    Ok(text
        .lines()
        .zip(1..)
        .filter(|(line, _)| !line.trim().is_empty() && !line.trim().starts_with('#'))
        .map(case)
        .collect())
}
