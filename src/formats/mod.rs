//! Files: our saves, and other programs' logs.

mod campaign;
pub mod cases;
mod disk;
mod error;
mod foreign;
mod hsc1;
mod hsc2;
mod kdl;
mod level;
mod lock;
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
pub use text::{parse_scramble, parse_start, parse_twists};
pub use trials::{Series, write_trials};

use crate::{
    notation::{self, Link, Located, Reader},
    puzzle::Puzzle,
    session::{Line, Session, Start},
};

/// Opens a file of any kind, told by its content. Bare twists and state strings need `puzzle`.
pub fn open(path: &Path, puzzle: Option<Puzzle>, reader: &mut Reader) -> Result<Session, FileError> {
    read_text(path).and_then(|text| read(&text, puzzle, reader)).map_err(|cause| cause.in_file(path))
}

pub fn read(whole: &str, puzzle: Option<Puzzle>, reader: &mut Reader) -> Result<Session, FormatError> {
    foreign::refuse(whole)?;
    let text = &*without_title(whole, puzzle);
    if text.trim().is_empty() {
        Err(FormatError::Empty)
    } else if let Some(link) = Link::read(text, reader) {
        let Link { puzzle, start, alg, .. } = link?;
        Ok(Session::resume(puzzle, Start::Scramble(start), Line::done(alg)))
    } else if save::recognises(text) && level::recognises(text) {
        Ok(Session::of_level(&level::read(text)?.into()))
    } else if save::recognises(text) {
        save::read(text)
    } else if mc4d::recognises(whole) {
        Ok(mc4d::read(whole)?)
    } else if hsc2::recognises(text) {
        hsc2::read(text, reader)
    } else if hsc1::recognises(text) {
        hsc1::read(text)
    } else {
        let puzzle = text::puzzle(text).or(puzzle).ok_or(FormatError::Unrecognised)?;
        if cases::is_timer_export(puzzle, whole) {
            return text::read_export(puzzle, whole, reader);
        }
        if let Some(title) = title(whole, Some(puzzle))
            .filter(|title| notation::may_hold_twists(puzzle, title) || notation::is_instruction(title))
        {
            reader.warnings.push(Located::at_part(whole, title, "this line was skipped as a title"));
        }
        text::read(puzzle, text, reader)
    }
}

fn title(text: &str, puzzle: Option<Puzzle>) -> Option<&str> {
    const CONTENT: [&str; 9] =
        ["(", "version", "puzzle:", "state:", "scramble:", "twists:", "solve {", "program ", "/*"];
    let is_content = |line: &str| CONTENT.iter().any(|start| line.trim_start().starts_with(start));
    cases::title(puzzle.unwrap_or(Puzzle::CUBE), text).filter(|title| !is_content(title))
}

/// The title's line stays, empty, so that errors name the right lines.
fn without_title(text: &str, puzzle: Option<Puzzle>) -> Cow<'_, str> {
    match title(text, puzzle) {
        Some(title) => {
            let at = Located::offset(text, title);
            [&text[..at], &text[at + title.len()..]].concat().into()
        }
        None => text.into(),
    }
}
