//! Lists of positions: a scramble or a state string a line, or a timer's export.

use std::borrow::Cow;

use super::{FormatError, parse_start, state::looks_like_state};
use crate::{
    notation::{self, Located},
    puzzle::Puzzle,
    session::Start,
};

/// It is read only when it is needed, because a short line can expand to many twists.
pub struct Case<'a> {
    /// Counted from 1.
    pub line: usize,
    text: Cow<'a, str>,
}

impl Case<'_> {
    pub fn start(&self, puzzle: Puzzle) -> Result<Start, FormatError> {
        let text = Some(&self.text).filter(|text| !text.trim().is_empty()).ok_or(FormatError::NoScramble);
        text.and_then(|text| parse_start(puzzle, text)).map_err(|error| match error {
            FormatError::Syntax(at) => Located { line: self.line, ..at }.into(),
            other => FormatError::OnLine(self.line, other.into()),
        })
    }
}

pub fn cases<'a>(puzzle: Puzzle, text: &'a str) -> Box<dyn Iterator<Item = Case<'a>> + 'a> {
    if let Some(table) = Table::of(text) {
        return Box::new(table.cases(text));
    }
    let has_summary = names_cstimer(text);
    let title = title(puzzle, text);
    let lines = text
        .lines()
        .zip(1..)
        .filter(move |&(line, _)| !is_blank(line) && !title.is_some_and(|title| std::ptr::eq(title, line)));
    let is_numbered =
        |line: &str| line.trim_start().split_once(". ").is_some_and(|(number, _)| number.parse::<u32>().is_ok());
    let cases = lines.skip_while(move |(line, _)| has_summary && !is_numbered(line));
    Box::new(cases.map(|(text, line)| Case { line, text: text.into() }))
}

/// The first line, if it is only words and more follows.
pub fn title(puzzle: Puzzle, text: &str) -> Option<&str> {
    let mut lines = text.lines().filter(|line| !is_blank(line));
    let is_title = |line: &&str| {
        notation::is_prose(puzzle, line)
            && !looks_like_state(puzzle, line)
            // "Scramble: R" has a label, and "Solution:" is a heading.
            && notation::parse(puzzle, line).ok().is_none_or(|twists| twists.is_empty())
    };
    lines.next().filter(is_title).filter(|_| lines.next().is_some())
}

pub fn is_timer_export(text: &str) -> bool {
    names_cstimer(text) || Table::of(text).is_some()
}

fn is_blank(line: &str) -> bool {
    let line = line.trim_start_matches(|c: char| c.is_whitespace() || ",;\u{feff}\u{200b}".contains(c));
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}

fn names_cstimer(text: &str) -> bool {
    text.lines().find(|line| !is_blank(line)).is_some_and(|line| line.contains("csTimer"))
}

/// The layout of a CSV export.
struct Table {
    delimiter: u8,
    column: usize,
    first_line: usize,
}

impl Table {
    fn of(text: &str) -> Option<Self> {
        let mut top = text.lines().zip(1..).filter(|(line, _)| !is_blank(line)).take(2);
        top.find_map(|(line, number)| {
            let delimiter = [b';', b'\t', b','].into_iter().find(|&delimiter| line.contains(char::from(delimiter)))?;
            let fields = || line.split(char::from(delimiter)).take(32).map(|field| field.trim_matches(['"', ' ']));
            if let Some(column) = fields().position(|field| field.eq_ignore_ascii_case("scramble")) {
                return Some(Self { delimiter, column, first_line: number + 1 });
            }
            // Twisty Timer has no heading: "time";"scramble";"date".
            let is_timed =
                line.starts_with('"') && line[1..].starts_with(|c: char| c.is_ascii_digit()) && line.contains("\";\"");
            is_timed.then_some(Self { delimiter, column: 1, first_line: number })
        })
    }

    fn cases(self, text: &str) -> impl Iterator<Item = Case<'_>> {
        let skipped: usize = text.split_inclusive('\n').take(self.first_line - 1).map(str::len).sum();
        let mut builder = csv::ReaderBuilder::new();
        let rows = builder
            .delimiter(self.delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(&text.as_bytes()[skipped..]);
        // Rows of any length, from valid text, cannot fail.
        rows.into_records().flatten().filter(|row| !row.as_slice().trim().is_empty()).map(move |row| Case {
            line: self.first_line - 1 + row.position().map_or(1, |position| position.line() as usize),
            text: row.get(self.column).unwrap_or_default().to_owned().into(),
        })
    }
}
