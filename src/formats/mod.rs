//! Files: our saves, and other programs' logs.

mod campaign;
mod disk;
mod level;
mod mc4d;
mod save;
pub mod store;
#[cfg(test)]
mod tests;
mod text;
mod trials;
mod versioned;

use std::path::{Path, PathBuf};

pub use campaign::{Campaign, read_level};
pub use disk::{read_text, read_text_from};
pub use text::parse_start;
pub use trials::{Series, write_trials};

use crate::{
    notation::Located,
    puzzle::{Puzzle, StateTextError},
    session::Session,
};

/// What is wrong with a text or a file.
#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("it is larger than the limit of 16 MiB")]
    TooLarge,
    #[error("it is empty")]
    Empty,
    #[error(transparent)]
    Syntax(#[from] Located),
    #[error(transparent)]
    State(#[from] StateTextError),
    #[error("line {line}: {field}: {cause}")]
    Field { line: usize, field: &'static str, cause: String },
    #[error("it is in version {found} of the format, and this Hypertwist reads up to version {known}: please upgrade")]
    Newer { found: u32, known: u32 },
    #[error("it is not a Hypertwist save or a Magic Cube 4D log; if it lists twists, say which puzzle they are for")]
    Unrecognised,
    #[error("it holds a {found}, not a {wanted}")]
    OtherPuzzle { found: Puzzle, wanted: Puzzle },
    #[error("its name must end in .ron")]
    UnknownExtension,
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct FileError {
    pub path: PathBuf,
    pub cause: FormatError,
}

impl FormatError {
    pub fn in_file(self, path: &Path) -> FileError {
        FileError { path: path.into(), cause: self }
    }
}

/// Opens a file of any kind, told by its content. Bare twists and state strings need `puzzle`.
pub fn open(path: &Path, puzzle: Option<Puzzle>) -> Result<Session, FileError> {
    read_text(path).and_then(|text| read(&text, puzzle)).map_err(|cause| cause.in_file(path))
}

pub fn read(text: &str, puzzle: Option<Puzzle>) -> Result<Session, FormatError> {
    if text.trim().is_empty() {
        Err(FormatError::Empty)
    } else if mc4d::recognises(text) {
        Ok(mc4d::read(text)?)
    } else if save::recognises(text) && level::recognises(text) {
        Ok(Session::of_level(&level::read(text)?.into()))
    } else if save::recognises(text) {
        save::read(text)
    } else {
        let puzzle = puzzle.ok_or(FormatError::Unrecognised)?;
        Ok(Session::new(puzzle, parse_start(puzzle, text)?))
    }
}

/// Refuses a file name that [`write`] would, before any long work.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    let is_ron = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"));
    if is_ron { Ok(()) } else { Err(FormatError::UnknownExtension.in_file(path)) }
}

/// Writes the format that the extension names. A failure leaves an older file whole.
pub fn write(path: &Path, session: &Session) -> Result<(), FileError> {
    check_writable(path)?;
    disk::write_atomically(path, save::write(session).as_bytes()).map_err(|cause| FormatError::Io(cause).in_file(path))
}
