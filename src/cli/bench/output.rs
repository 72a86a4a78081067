//! Prints rows one at a time, as they are measured.

use std::{fmt::Display, io};

use serde::Serialize;

use crate::cli::{failure::Failure, streams::print};

#[derive(Clone, Copy)]
pub enum Style {
    Table,
    Csv,
    Json,
}

pub trait Columns: Serialize {
    /// One that ends in a space is aligned left, and as wide as it is written.
    const HEADINGS: &[&str];

    fn cells(&self) -> Vec<String>;
}

impl Style {
    pub fn print<R: Columns>(self, row: &R, is_first: bool) -> Result<(), Failure> {
        let text = match self {
            Self::Json => serde_json::to_string(row).map_err(io::Error::from),
            Self::Csv => as_csv(row, is_first),
            Self::Table if is_first => Ok(format!("{}\n{}", line::<R>(R::HEADINGS), line::<R>(&row.cells()))),
            Self::Table => Ok(line::<R>(&row.cells())),
        };
        print(text.map_err(Failure::Output)?)
    }
}

fn as_csv(row: &impl Serialize, with_header: bool) -> io::Result<String> {
    let mut writer = csv::WriterBuilder::new().has_headers(with_header).from_writer(Vec::new());
    writer.serialize(row)?;
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).trim_end().to_owned())
}

fn line<R: Columns>(cells: &[impl Display]) -> String {
    let cell = |(cell, heading): (&dyn Display, &&str)| match (heading.len(), heading.ends_with(' ')) {
        (width, true) => format!("{cell:<width$}"),
        (width, false) => format!(" {cell:>width$}", width = width.max(8)),
    };
    cells.iter().map(|cell| cell as &dyn Display).zip(R::HEADINGS).map(cell).collect()
}

pub fn or_dash(value: Option<impl Display>) -> String {
    value.map_or("-".into(), |value| format!("{value:.2}"))
}
