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
    let heading = headings::solution_heading(text);
    let end = heading.unwrap_or(text.len());
    let mut second_reader = reader.clone();
    let whole = read_parts(puzzle, text, end, end, reader);
    let is_state = whole.as_ref().is_ok_and(|game| !matches!(game.start(), Start::Scramble(_)));
    let is_solved = |game: &Result<Session, _>| game.as_ref().is_ok_and(Session::is_at_goal);
    let unclear = |at, cause| Err(Located::new(text, at, cause).into());
    let (at, is_marked) = match headings::find_break(puzzle, &text[..end]).filter(|_| !is_state) {
        Some(Break::Marked(at)) => (at, true),
        Some(Break::Possible(at)) => (at, false),
        Some(Break::Unclear { at, has_steps }) if heading.is_none() && (has_steps || is_solved(&whole)) => {
            return unclear(
                at,
                "this line could go on with the scramble or begin the solve: put Solution: before the solve",
            );
        }
        _ => return whole,
    };
    let parted = read_parts(puzzle, text, at, heading.unwrap_or(at), &mut second_reader);
    let is_better = match (&whole, &parted) {
        // Steps between a scramble and its final solution are the notes that led to it.
        _ if heading.is_some() => is_solved(&parted) && !is_solved(&whole),
        // Brackets, comments or an insertion may reach across the break.
        (Ok(whole), Ok(parted)) if whole.colours() != parted.colours() => false,
        (_, parted) => is_solved(parted) || is_marked && parted.is_ok(),
    };
    if is_better {
        *reader = second_reader;
        parted
    } else if is_marked && heading.is_some() && !is_solved(&whole) {
        unclear(at, "these twists could belong to the scramble or to the solution: put them with one of the two")
    } else {
        whole
    }
}

/// The start is what stands before the byte `start_end`, and the history what stands from `solution_at` on.
fn read_parts(
    puzzle: Puzzle,
    text: &str,
    start_end: usize,
    solution_at: usize,
    reader: &mut Reader,
) -> Result<Session, FormatError> {
    let start = parse_start(puzzle, &text[..start_end], reader)?;

    let (before, solution) = text.split_at(solution_at);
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
