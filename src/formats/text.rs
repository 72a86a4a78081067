//! Bare text: twists or a state string, perhaps with a solution after it.

use super::{FormatError, cases, check_count, state};
use crate::{
    notation::{self, Located},
    puzzle::Puzzle,
    session::{Line, Session, Start},
};

const PUZZLE: &str = "// Puzzle:";
const SOLUTION_WORDS: [&str; 3] = ["solution", "solve", "reconstruction"];

/// Reads `text` as a state string if it looks like one, and else as a scramble.
pub fn parse_start(puzzle: Puzzle, text: &str) -> Result<Start, FormatError> {
    if state::looks_like_state(puzzle, text) {
        Ok(Start::State(state::parse_state(puzzle, text)?))
    } else {
        Ok(Start::Scramble(notation::parse(puzzle, text)?))
    }
}

/// The puzzle that [`write`] named.
pub fn puzzle(text: &str) -> Option<Puzzle> {
    text.lines().take(5).find_map(|line| line.trim().strip_prefix(PUZZLE)?.parse().ok())
}

pub fn read(puzzle: Puzzle, text: &str) -> Result<Session, FormatError> {
    if cases::is_timer_export(text) {
        let mut cases = cases::cases(puzzle, text);
        return match (cases.next(), cases.count()) {
            (Some(case), 0) => Ok(Session::new(puzzle, case.start(puzzle)?)),
            (first, more) => Err(FormatError::List(usize::from(first.is_some()) + more)),
        };
    }
    let (before, solution) = text.split_at(solution_heading(text).unwrap_or(text.len()));
    let start = parse_start(puzzle, before)?;
    let below = |error: Located| Located { line: error.line + before.matches('\n').count(), ..error };
    let twists = notation::parse(puzzle, solution).map_err(below)?;
    check_count(start.scramble().len() + twists.len())?;
    Ok(Session::resume(puzzle, start, Line::done(twists)))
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
