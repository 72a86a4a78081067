//! The `.txt` format: twists or a state string, perhaps with a solution after it.

use super::{cases, start::parse_start};
use crate::{
    formats::error::{FormatError, check_count},
    notation::{self, Located, Reader},
    puzzle::Puzzle,
    session::{Line, Session, Start},
};

const PUZZLE: &str = "// Puzzle:";
const SOLUTION_WORDS: [&str; 3] = ["solution", "solve", "reconstruction"];

/// The puzzle that [`write()`] named.
pub fn puzzle(text: &str) -> Option<Puzzle> {
    text.lines().take(5).find_map(|line| line.trim().strip_prefix(PUZZLE)?.parse().ok())
}

pub fn read(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Session, FormatError> {
    let (before, solution) = text.split_at(solution_heading(text).unwrap_or(text.len()));
    let start = parse_start(puzzle, before, reader)?;

    let lines_before = before.matches('\n').count();
    let known = reader.warnings.len();
    let twists = reader.written_twists(puzzle, solution);
    let twists = twists.map_err(|error| Located { line: error.line + lines_before, ..error })?.unwrap_or_default();
    for warning in &mut reader.warnings[known..] {
        warning.line += lines_before;
    }
    check_count(start.scramble().len() + twists.len())?;
    Ok(Session::resume(puzzle, start, Line::done(twists)))
}

/// A timer's export stands for a position only if it has one solve.
pub fn read_export(puzzle: Puzzle, text: &str, reader: &mut Reader) -> Result<Session, FormatError> {
    let mut cases = cases::cases(puzzle, text)?;
    match (cases.next(), cases.count()) {
        (Some(case), 0) => Ok(Session::new(puzzle, case.start(puzzle, reader)?)),
        (_, more) => Err(FormatError::List(1 + more)),
    }
}

/// Where a line such as `Solution:` or `// Solution` starts, unless it may lie inside a comment.
fn solution_heading(text: &str) -> Option<usize> {
    let is_heading = |line: &&str| {
        let name = line.trim_start_matches([' ', '\t', '/', '#']).split([':', '(']).next().unwrap_or(line).trim();
        SOLUTION_WORDS.iter().any(|word| word.eq_ignore_ascii_case(name))
    };
    let at = Located::offset(text, text.lines().find(is_heading)?);
    (text[..at].rfind("/*") <= text[..at].rfind("*/")).then_some(at)
}

pub fn write(session: &Session) -> String {
    let puzzle = session.puzzle();
    let start = match session.start() {
        Start::Scramble(twists) => notation::format(puzzle, twists),
        Start::State(colours) => colours.to_string(),
    };
    format!("{PUZZLE} {puzzle}\n{start}\n// Solution\n{}\n", notation::format(puzzle, session.history.done()))
}
