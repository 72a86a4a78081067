//! Timers' CSV exports.

use super::case::{Case, is_blank};
use crate::formats::place::CaseLocation;

pub struct CsvLayout {
    delimiter: u8,
    /// How many the heading names.
    columns: usize,
    scramble_column: usize,
    puzzle_column: Option<usize>,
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
        let names = || line.split(char::from(delimiter)).take(32).map(|name| name.trim_matches(['"', ' ']));
        let column = |wanted| names().position(|name| name.eq_ignore_ascii_case(wanted));
        // Twisty Timer's backup has commas in its heading, and semicolons in its rows.
        let is_twisty_backup =
            first_row.starts_with('"') && first_row.contains("\";\"") && !first_row.contains("\",\"");
        Some(Self {
            delimiter: if is_twisty_backup { b';' } else { delimiter },
            columns: names().count(),
            scramble_column: column("scramble")?,
            puzzle_column: column("puzzle"),
            first_line: number + 1,
        })
    }

    /// Twisty Timer's other export: "time";"scramble";"date".
    fn without_heading(line: &str, number: usize) -> Option<Self> {
        let is_timed = line.strip_prefix('"')?.starts_with(|c: char| c.is_ascii_digit()) && line.contains("\";\"");
        is_timed.then_some(Self {
            delimiter: b';',
            columns: 3,
            scramble_column: 1,
            puzzle_column: None,
            first_line: number,
        })
    }

    /// Timers write a comment's quotation marks as they are. One of those, in a line that is a whole row, would open a
    /// field that swallows the rows after it.
    fn without_stray_quotes(&self, line: &str) -> String {
        let delimiter = char::from(self.delimiter);
        if line.matches('"').count().is_multiple_of(2) || line.split(delimiter).count() != self.columns {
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
        let rows: String = lines.map(|line| self.without_stray_quotes(line)).collect();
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
        })
    }
}
