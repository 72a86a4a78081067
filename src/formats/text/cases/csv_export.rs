//! Timers' CSV exports.

use super::case::{Case, is_blank};
use crate::formats::place::CaseLocation;

pub struct CsvLayout {
    delimiter: u8,
    /// How many the heading names.
    columns: usize,
    scramble_column: usize,
    puzzle_column: Option<usize>,
    solve_column: Option<usize>,
    first_line: usize,
}

impl CsvLayout {
    pub fn of(text: &str) -> Option<Self> {
        let top: Vec<_> = text.lines().zip(1..).filter(|(line, _)| !is_blank(line)).take(3).collect();
        (0..top.len().min(2)).find_map(|index| {
            let (line, number) = top[index];
            let next_line = top.get(index + 1).map_or("", |&(line, _)| line);
            Self::under_heading(line, number, next_line).or_else(|| Self::without_heading(line, number))
        })
    }

    fn under_heading(line: &str, number: usize, first_row: &str) -> Option<Self> {
        let delimiter = [b';', b'\t', b','].into_iter().find(|&delimiter| line.contains(char::from(delimiter)))?;
        let names = || line.split(char::from(delimiter)).take(256).map(|name| name.trim_matches(['"', ' ']));
        let column = |wanted| names().position(|name| name.eq_ignore_ascii_case(wanted));
        // Twisty Timer's backup has commas in its heading, and semicolons in its rows.
        let is_twisty_backup =
            first_row.starts_with('"') && first_row.contains("\";\"") && !first_row.contains("\",\"");
        Some(Self {
            delimiter: if is_twisty_backup { b';' } else { delimiter },
            columns: names().count(),
            scramble_column: column("scramble")?,
            puzzle_column: column("puzzle"),
            solve_column: column("solution").or_else(|| column("reconstruction")),
            first_line: number + 1,
        })
    }

    /// Rows of a time, a scramble and a date, as Twisty Timer's other export has in quotation marks.
    fn without_heading(line: &str, number: usize) -> Option<Self> {
        let is_quoted = line.strip_prefix('"').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let is_date = |field: &str| {
            field.starts_with(|c: char| c.is_ascii_digit())
                && field.bytes().all(|byte| byte.is_ascii_digit() || b" -/:.+TZAPM".contains(&byte))
                && field.bytes().filter(u8::is_ascii_digit).count() >= 6
        };
        // The time may be anything, such as DNF or nothing.
        let is_row = |&delimiter: &u8| {
            let mut fields = line.split(char::from(delimiter)).map(|field| field.trim_matches(['"', ' '])).skip(1);
            fields.next().is_some_and(|scramble| scramble.contains(char::is_alphabetic))
                && fields.next().is_some_and(is_date)
        };
        let delimiter =
            if is_quoted && line.contains("\";\"") { b';' } else { [b';', b'\t', b','].into_iter().find(is_row)? };
        Some(Self {
            delimiter,
            columns: 3,
            scramble_column: 1,
            puzzle_column: None,
            solve_column: None,
            first_line: number,
        })
    }

    /// Timers write a comment's quotation marks as they are. One of those, in a line that is a whole row, would open a
    /// field that swallows the rows after it.
    fn without_stray_quotes(&self, line: &str, next_line: &str) -> String {
        let delimiter = char::from(self.delimiter);
        let is_odd = |line: &str| line.matches('"').count() % 2 == 1;
        let is_row = |line: &str| line.split(delimiter).count() == self.columns;
        let goes_on = is_odd(next_line) && !is_row(next_line);
        if !is_odd(line) || !is_row(line) || goes_on {
            return line.into();
        }
        let is_quoted = |field: &str| field.starts_with('"') && field.trim_end().ends_with('"');
        let mended = |field: &str| {
            if is_quoted(field) && field.matches('"').count() == 2 { field.into() } else { field.replace('"', "") }
        };
        line.split(delimiter).map(mended).collect::<Vec<String>>().join(&delimiter.to_string())
    }

    pub fn cases<'a>(self, text: &str) -> impl Iterator<Item = Case<'a>> + use<'a> {
        let lines = text.split_inclusive('\n').skip(self.first_line - 1);
        let next_lines = lines.clone().skip(1).chain([""]);
        let rows: String = lines.zip(next_lines).map(|(line, next)| self.without_stray_quotes(line, next)).collect();
        let mut builder = csv::ReaderBuilder::new();
        let rows =
            builder.delimiter(self.delimiter).has_headers(false).flexible(true).from_reader(std::io::Cursor::new(rows));
        // Rows of any length, from valid text, cannot fail.
        rows.into_records().flatten().filter(|row| !row.as_slice().trim().is_empty()).map(move |row| Case {
            place: CaseLocation::Line(
                self.first_line - 1 + row.position().map_or(1, |position| position.line() as usize),
            ),
            text: row.get(self.scramble_column).unwrap_or_default().to_owned().into(),
            event: self.puzzle_column.and_then(|column| row.get(column)).map(String::from),
            solve: self.solve_column.and_then(|column| row.get(column)).unwrap_or_default().into(),
        })
    }
}
