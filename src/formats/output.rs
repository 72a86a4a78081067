//! Writing a game in a format of the user's choice.

use std::path::Path;

use super::{
    disk,
    error::{FileError, FormatError, check_count},
    logs::{hsc1, mc4d},
    native::save,
    text::plain,
};
use crate::{
    notation,
    platform::files,
    puzzle::{Puzzle, Shape},
    session::Session,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Save,
    Hyperspeedcube,
    MagicCube4d,
    Text,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Save, Self::Hyperspeedcube, Self::MagicCube4d, Self::Text];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Save => "ron",
            Self::Hyperspeedcube => "hsc",
            Self::MagicCube4d => "log",
            Self::Text => "txt",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Save => "a Hypertwist save",
            Self::Hyperspeedcube => "a Hyperspeedcube log",
            Self::MagicCube4d => "a Magic Cube 4D log",
            Self::Text => "plain text",
        }
    }

    pub fn holds(self, puzzle: Puzzle) -> bool {
        match self {
            Self::Save | Self::Text => true,
            Self::Hyperspeedcube => puzzle.size() <= hsc1::LARGEST,
            Self::MagicCube4d => puzzle.shape() == Shape::Hypercube,
        }
    }

    fn holding(self, puzzle: Puzzle) -> Result<Self, FormatError> {
        if self.holds(puzzle) { Ok(self) } else { Err(FormatError::CannotHold { format: self.name(), puzzle }) }
    }

    /// The format that `path` names. Asked before any long work, it refuses what [`write()`] would.
    pub fn for_file(path: &Path, puzzle: Puzzle) -> Result<Self, FileError> {
        let is_named = |format: &Self| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.extension()))
        };
        let format = Self::ALL
            .into_iter()
            .find(is_named)
            .ok_or(FormatError::UnknownExtension)
            .and_then(|format| format.holding(puzzle));
        let old = if path.is_file() { disk::read_text(path).unwrap_or_default() } else { String::new() };
        format.and_then(|format| save::refuse_newer(&old).map(|()| format)).map_err(|cause| cause.in_file(path))
    }

    /// Refuses a game that would be too long to read back.
    pub fn text(self, session: &Session) -> Result<String, FormatError> {
        check_count(session.start().scramble().len() + session.history.line().twists.len())?;
        let text = match self.holding(session.puzzle())? {
            Self::Save => save::write(session),
            Self::Hyperspeedcube => hsc1::write(session),
            Self::MagicCube4d => mc4d::write(session)?,
            Self::Text => plain::write(session),
        };
        if text.len() > disk::MAX_BYTES { Err(FormatError::TooLarge) } else { Ok(text) }
    }

    /// Says which twists this format has no place for.
    pub fn omission(self, session: &Session) -> Option<String> {
        let ahead = session.history.ahead().len();
        let is_left_out = ahead > 0 && matches!(self, Self::Hyperspeedcube | Self::Text);
        is_left_out
            .then(|| format!("{} has no place for the {} still to redo", self.name(), notation::count(ahead, "twist")))
    }
}

/// Writes the format that the extension names, and returns its [`Format::omission`]. A failure leaves an older file
/// whole.
pub fn write(path: &Path, session: &Session) -> Result<Option<String>, FileError> {
    let format = Format::for_file(path, session.puzzle())?;
    let written = format.text(session).and_then(|text| Ok(files::write_atomically(path, text.as_bytes())?));
    written.map(|()| format.omission(session)).map_err(|cause| cause.in_file(path))
}
