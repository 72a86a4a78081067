//! Case files, by name or on standard input.

use std::path::{Path, PathBuf};

use super::{failure::Failure, position::Reading, streams::warn};
use crate::{
    formats::{self, FormatError, text::cases},
    puzzle::{Colours, Pattern, Puzzle},
    session::Session,
};

pub struct CaseFile {
    name: PathBuf,
    text: String,
    puzzle: Puzzle,
    reading: Reading,
    count: usize,
}

impl CaseFile {
    /// Refuses a file with no cases.
    pub fn read(path: &Path, puzzle: Puzzle, reading: Reading) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let text = if is_stdin { formats::read_text_from(std::io::stdin()) } else { formats::read_text(path) };
        let name = if is_stdin { Path::new("standard input") } else { path };
        let text = text.map_err(|cause| cause.in_file(name))?;
        let count = cases::cases(puzzle, &text).map_err(|cause| cause.in_file(name))?.count();
        if let Some(title) = cases::title(puzzle, &text).filter(|_| !cases::is_timer_export(puzzle, &text)) {
            warn(format!("{}: took {title:?} for a title", name.display()));
        }
        Ok(Self { name: name.into(), text, puzzle, reading, count })
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Where each case stands, and its position.
    pub fn positions(&self) -> impl Iterator<Item = (String, Result<Colours, Failure>)> {
        self.read_each(|start| Ok(start.known_colours()?))
    }

    /// The same, with states that may leave stickers open.
    pub fn patterns(&self) -> impl Iterator<Item = (String, Result<Pattern, Failure>)> {
        self.read_each(|start| Ok(start.pattern()))
    }

    fn read_each<T>(
        &self,
        read: impl Fn(Session) -> Result<T, FormatError>,
    ) -> impl Iterator<Item = (String, Result<T, Failure>)> {
        cases::cases(self.puzzle, &self.text).into_iter().flatten().map(move |case| {
            let value = self.reading.run(self.name.display(), |reader| case.start(self.puzzle, reader));
            let value = value.and_then(|start| {
                read(Session::new(self.puzzle, start)).map_err(|cause| FormatError::InCase(case.place, cause.into()))
            });
            let place = format!("{}: {}", self.name.display(), case.place);
            (place, value.map_err(|cause| cause.in_file(&self.name).into()))
        })
    }
}
