//! Files: our saves, and other programs' logs.

mod campaign;
pub mod cases;
mod disk;
mod error;
mod hsc1;
mod hsc2;
mod kdl;
mod level;
mod logs;
mod mc4d;
mod output;
pub mod recent;
mod save;
mod state;
pub mod store;
#[cfg(test)]
mod tests;
mod text;
mod trials;
mod versioned;
mod yaml;

use std::{borrow::Cow, path::Path};

pub use campaign::{Campaign, read_level};
pub use disk::{read_text, read_text_from};
use error::check_count;
pub use error::{FileError, FormatError};
pub use output::{Format, write};
pub use state::parse_state;
pub use text::parse_start;
pub use trials::{Series, write_trials};

use crate::{notation::Located, puzzle::Puzzle, session::Session};

/// Opens a file of any kind, told by its content. Bare twists and state strings need `puzzle`.
pub fn open(path: &Path, puzzle: Option<Puzzle>) -> Result<Session, FileError> {
    read_text(path).and_then(|text| read(&text, puzzle)).map_err(|cause| cause.in_file(path))
}

pub fn read(whole: &str, puzzle: Option<Puzzle>) -> Result<Session, FormatError> {
    let text = &*without_title(whole, puzzle);
    if text.trim().is_empty() {
        Err(FormatError::Empty)
    } else if save::recognises(text) && level::recognises(text) {
        Ok(Session::of_level(&level::read(text)?.into()))
    } else if save::recognises(text) {
        save::read(text)
    } else if mc4d::recognises(whole) {
        Ok(mc4d::read(whole)?)
    } else if hsc2::recognises(text) {
        hsc2::read(text)
    } else if hsc1::recognises(text) {
        hsc1::read(text)
    } else {
        let puzzle = text::puzzle(text).or(puzzle).ok_or(FormatError::Unrecognised)?;
        text::read(puzzle, if cases::is_timer_export(whole) { whole } else { text })
    }
}

/// The title's line stays, empty, so that errors name the right lines.
fn without_title(text: &str, puzzle: Option<Puzzle>) -> Cow<'_, str> {
    const CONTENT: [&str; 9] =
        ["(", "version", "puzzle:", "state:", "scramble:", "twists:", "solve {", "program ", "/*"];
    let is_content = |line: &str| CONTENT.iter().any(|start| line.trim_start().starts_with(start));
    match cases::title(puzzle.unwrap_or(Puzzle::CUBE), text).filter(|title| !is_content(title)) {
        Some(title) => {
            let at = Located::offset(text, title);
            [&text[..at], &text[at + title.len()..]].concat().into()
        }
        None => text.into(),
    }
}
