//! Writing a game in a format of the user's choice.

use std::path::Path;

use super::{
    disk,
    error::{FileError, FormatError, check_count},
    logs::{hsc1, mc4d},
    native::save,
    overwrite,
    text::plain,
};
use crate::{notation, platform::files, puzzle::Shape, session::Session};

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

    /// Refuses a game that this format has no way to write.
    pub fn holding(self, session: &Session) -> Result<Self, FormatError> {
        let puzzle = session.puzzle();
        let has_puzzle = match self {
            Self::Save | Self::Text => return Ok(self),
            Self::Hyperspeedcube => puzzle.size() <= hsc1::LARGEST,
            Self::MagicCube4d => puzzle.shape() == Shape::Hypercube,
        };
        match session.unknown() {
            _ if !has_puzzle => Err(FormatError::CannotHold { format: self.name(), puzzle }),
            Some(_) => Err(FormatError::CannotHoldUnknown(self.name())),
            None => Ok(self),
        }
    }

    /// The format that `path` names. Asked before any long work, it refuses what [`write()`] would for any twists.
    pub fn for_file(path: &Path, session: &Session) -> Result<Self, FileError> {
        Self::replacing(path, session).map(|(format, _)| format).map_err(|cause| cause.in_file(path))
    }

    /// The same, and what the file holds of this game.
    fn replacing(path: &Path, session: &Session) -> Result<(Self, Option<Session>), FormatError> {
        let is_named = |format: &Self| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.extension()))
        };
        let format = Self::ALL.into_iter().find(is_named).ok_or(FormatError::UnknownExtension)?.holding(session)?;
        let text = overwrite::old_text(path);
        overwrite::check_kind(&text, session.puzzle())?;
        let old = overwrite::same_game(&text, session);
        let is_ours = |old: &Session| {
            format == Self::Save && save::recognises(&text) || format.text(old).is_ok_and(|ours| ours == text)
        };
        if old.as_ref().is_some_and(|old| !is_ours(old)) {
            return Err(FormatError::WouldLose("this game as a person or another program wrote it down"));
        }
        Ok((format, old))
    }

    /// Refuses a game that would be too long to read back.
    pub fn text(self, session: &Session) -> Result<String, FormatError> {
        check_count(session.start().scramble().len() + session.history.line().twists.len())?;
        let text = match self.holding(session)? {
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
        let is_left_out = ahead > 0 && self != Self::Save;
        is_left_out
            .then(|| format!("{} has no place for the {} still to redo", self.name(), notation::count(ahead, "twist")))
    }
}

/// Writes the format that the extension names, and returns its [`Format::omission`]. A failure leaves an older file
/// whole.
pub fn write(path: &Path, session: &Session) -> Result<Option<String>, FileError> {
    let write = || {
        let (format, old) = Format::replacing(path, session)?;
        let text = format.text(session)?;
        if let Some((old, new)) = old.and_then(|old| Some((old, overwrite::same_game(&text, session)?))) {
            overwrite::check_game(&old, &new)?;
        }
        files::write_atomically(path, text.as_bytes())?;
        Ok(format.omission(session))
    };
    write().map_err(|cause: FormatError| cause.in_file(path))
}
