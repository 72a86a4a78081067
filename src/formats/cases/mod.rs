//! Lists of positions: a scramble or a state string a line, or a timer's export.

mod cstimer;
mod table;

use std::{borrow::Cow, fmt};

use table::Table;

use super::{FormatError, foreign, state};
use crate::{
    notation::{self, Located, Reader},
    puzzle::Puzzle,
    session::Start,
};

/// It is read only when it is needed, because a short line can expand to many twists.
pub struct Case<'a> {
    pub place: Place,
    text: Cow<'a, str>,
    /// The timer's name for the puzzle, if it has one.
    event: Option<String>,
}

/// Every number is counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Line(usize),
    Solve { session: usize, number: usize },
}

type Cases<'a> = Box<dyn Iterator<Item = Case<'a>> + 'a>;

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Solve { session, number } => write!(f, "session {session}, solve {number}"),
        }
    }
}

impl Case<'_> {
    /// Errors and warnings name the case's place.
    pub fn start(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Start, FormatError> {
        let known = reader.warnings.len();
        let start = self.read(puzzle, reader);
        if let Place::Line(line) = self.place {
            reader.warnings[known..].iter_mut().for_each(|warning| warning.line = line);
        }
        start.map_err(|error| match (error, self.place) {
            (FormatError::Syntax(at), Place::Line(line)) => Located { line, ..at }.into(),
            (other, place) => FormatError::InCase(place, other.into()),
        })
    }

    fn read(&self, puzzle: Puzzle, reader: &mut Reader) -> Result<Start, FormatError> {
        if let Some(event) = self.event.as_ref().filter(|event| is_other_puzzle(event, puzzle)) {
            return Err(FormatError::OtherEvent { event: format!("{event:.20}"), wanted: puzzle });
        }
        if state::looks_like_state(puzzle, &self.text) {
            return Ok(Start::State(state::parse_state(puzzle, &self.text)?));
        }
        reader.written_twists(puzzle, &self.text)?.map(Start::Scramble).ok_or(FormatError::NoScramble)
    }
}

/// Timers name a cube by its size three times over, as in `333` and `444wca`. A name that we do not know passes.
fn is_other_puzzle(event: &str, puzzle: Puzzle) -> bool {
    const NOT_CUBES: [&str; 10] = ["pyr", "skb", "skewb", "mega", "mgm", "sq1", "sqr", "clk", "clock", "fto"];
    let size = (2..=11_usize).find(|size| event.starts_with(&size.to_string().repeat(3)));
    size.is_some_and(|size| Puzzle::new(3, size) != Some(puzzle))
        || NOT_CUBES.iter().any(|name| event.starts_with(name))
}

/// Refuses a list with nothing in it.
pub fn cases<'a>(puzzle: Puzzle, text: &'a str) -> Result<Cases<'a>, FormatError> {
    foreign::refuse(text)?;
    let cases: Cases = if cstimer::is_backup(text) {
        Box::new(cstimer::backup_cases(text)?.into_iter())
    } else if let Some(table) = Table::of(text) {
        Box::new(table.cases(text))
    } else {
        let summary = cstimer::summary_lines(puzzle, text).unwrap_or(0);
        let title = title(puzzle, text);
        let is_case = move |line: &str| !is_blank(line) && !title.is_some_and(|title| std::ptr::eq(title, line));
        let lines = text.lines().zip(1..).skip(summary).filter(move |&(line, _)| is_case(line));
        Box::new(lines.map(|(text, line)| Case { place: Place::Line(line), text: text.into(), event: None }))
    };
    let mut cases = cases.peekable();
    if cases.peek().is_none() { Err(FormatError::NoCases) } else { Ok(Box::new(cases)) }
}

/// The first line, if it is only words and more follows.
pub fn title(puzzle: Puzzle, text: &str) -> Option<&str> {
    let mut lines = text.lines().filter(|line| !is_blank(line));
    let is_title = |line: &&str| {
        notation::is_prose(puzzle, line)
            && !state::looks_like_state(puzzle, line)
            // "Scramble: R" has a label, and "Solution:" is a heading.
            && notation::parse(puzzle, line).ok().is_none_or(|twists| twists.is_empty())
            // A link with a fault in it is still a case.
            && !line.contains("alg=")
    };
    lines.next().filter(is_title).filter(|_| lines.next().is_some())
}

pub fn is_timer_export(puzzle: Puzzle, text: &str) -> bool {
    cstimer::is_backup(text) || cstimer::summary_lines(puzzle, text).is_some() || Table::of(text).is_some()
}

fn is_blank(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || ",;\u{feff}\u{200b}".contains(c));
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}
