//! Case files, by name or on standard input.

use std::path::{Path, PathBuf};

use super::{Failure, warn};
use crate::{
    formats::{self, cases},
    puzzle::{Colours, Puzzle},
};

pub struct CaseFile {
    name: PathBuf,
    text: String,
    puzzle: Puzzle,
}

impl CaseFile {
    pub fn read(path: &Path, puzzle: Puzzle) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let text = if is_stdin { formats::read_text_from(std::io::stdin()) } else { formats::read_text(path) };
        let name = if is_stdin { Path::new("standard input") } else { path };
        let text = text.map_err(|cause| cause.in_file(name))?;
        if let Some(title) = cases::title(puzzle, &text).filter(|_| !cases::is_timer_export(&text)) {
            warn(format!("{}: took {title:?} for a title", name.display()));
        }
        Ok(Self { name: name.into(), text, puzzle })
    }

    pub fn count(&self) -> usize {
        cases::cases(self.puzzle, &self.text).count()
    }

    /// Where each case stands, and its position.
    pub fn positions(&self) -> impl Iterator<Item = (String, Result<Colours, Failure>)> {
        cases::cases(self.puzzle, &self.text).map(|case| {
            let start = case.start(self.puzzle).map_err(|cause| cause.in_file(&self.name).into());
            (
                format!("{}: line {}", self.name.display(), case.line),
                start.map(|start| start.state(self.puzzle).colours()),
            )
        })
    }
}
