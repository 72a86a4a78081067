//! The `.txt` format: twists or a state string, perhaps with a solution after it.

use super::{
    cases,
    headings::{self, Break},
    start::parse_start,
    timed,
};
use crate::{
    formats::error::FormatError,
    notation::{self, Located, Reader},
    puzzle::Puzzle,
    session::{Session, Start},
};

const PUZZLE: &str = "// Puzzle:";

/// The puzzle that [`write()`] named.
pub fn puzzle(text: &str) -> Option<Puzzle> {
    text.lines().take(5).find_map(|line| line.trim().strip_prefix(PUZZLE)?.parse().ok())
}

pub fn read(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Session, FormatError> {
    if let Some(heading) = headings::solution_heading(text) {
        return read_parts(puzzle, text, heading, reader);
    }
    let mut second_reader = reader.clone();
    let whole = read_parts(puzzle, text, text.len(), reader)?;
    let has_scramble = matches!(whole.start(), Start::Scramble(_));
    let at = match has_scramble.then(|| headings::find_break(puzzle, text)).flatten() {
        Some(Break::Marked(at)) => at,
        Some(Break::Possible(at)) if whole.is_at_goal() => at,
        Some(Break::Unclear(at)) if whole.is_at_goal() && text.lines().any(headings::names_scramble) => {
            let cause = "this line could go on with the scramble or begin the solve: put Solution: before the solve";
            return Err(Located::new(text, at, cause).into());
        }
        _ => return Ok(whole),
    };
    // Brackets, comments or an insertion may reach across the break.
    let parted = read_parts(puzzle, text, at, &mut second_reader).ok();
    let Some(parted) = parted.filter(|parted| parted.colours() == whole.colours()) else { return Ok(whole) };
    *reader = second_reader;
    Ok(parted)
}

/// The start is what stands before the byte `at`.
fn read_parts(puzzle: Puzzle, text: &str, at: usize, reader: &mut Reader) -> Result<Session, FormatError> {
    let (before, solution) = text.split_at(at);
    let start = parse_start(puzzle, before, reader)?;

    let lines_before = before.matches('\n').count();
    let known = reader.warnings.len();
    let twists = reader.written(puzzle, solution);
    let twists = twists.map_err(|error| Located { line: error.line + lines_before, ..error })?.unwrap_or_default();
    for warning in &mut reader.warnings[known..] {
        warning.line += lines_before;
    }
    timed::game(puzzle, start, twists, reader)
}

/// A timer's export stands for a game only if it has one solve.
pub fn read_export(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Session, FormatError> {
    let mut cases = cases::cases(puzzle, text)?;
    match (cases.next(), cases.count()) {
        (Some(case), 0) => case.game(puzzle, reader),
        (_, more) => Err(FormatError::List(1 + more)),
    }
}

pub fn write(session: &Session) -> String {
    let puzzle = session.puzzle();
    let start = session.start().text(puzzle);
    format!("{PUZZLE} {puzzle}\n{start}\n// Solution\n{}\n", notation::format(puzzle, session.history.done()))
}
