//! Lists of positions: a scramble or a state string a line, or a timer's export.

mod case;
mod csv_export;
mod timers;

pub use case::Case;
use case::is_blank;
use csv_export::CsvLayout;

use super::{foreign, link, state};
use crate::{
    formats::{error::FormatError, place::CaseLocation},
    notation,
    puzzle::Puzzle,
};

type Cases<'a> = Box<dyn Iterator<Item = Case<'a>> + 'a>;

/// Refuses a list with nothing in it.
pub fn cases<'a>(puzzle: Puzzle, text: &'a str) -> Result<Cases<'a>, FormatError> {
    foreign::refuse(text)?;
    let cases: Cases = if timers::is_backup(text) {
        Box::new(timers::backup_cases(text)?.into_iter())
    } else if let Some(layout) = CsvLayout::of(text) {
        Box::new(layout.cases(text))
    } else {
        let summary = timers::summary_lines(puzzle, text).unwrap_or(0);
        let title = title(puzzle, text);
        let is_case = move |line: &str| !is_blank(line) && !title.is_some_and(|title| std::ptr::eq(title, line));
        let rows = timers::rows(text).skip(summary).filter(move |(row, _)| is_case(row));
        Box::new(rows.map(|(text, line)| Case::new(CaseLocation::Line(line), text)))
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
            && !link::recognises(line)
    };
    let first = lines.next();
    let has_more = lines.next().is_some();
    first.filter(|line| has_more && is_title(line))
}

pub fn is_timer_export(puzzle: Puzzle, text: &str) -> bool {
    timers::is_backup(text) || timers::summary_lines(puzzle, text).is_some() || CsvLayout::of(text).is_some()
}
