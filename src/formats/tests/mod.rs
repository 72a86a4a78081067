mod backup;
mod cases;
mod games;
mod goals;
mod levels;
mod links;
mod logs;
mod overwriting;
mod recent;
mod states;
mod store;
mod text;
mod times;
mod unknown;

use super::error::FormatError;
use crate::{notation::Reader, puzzle::Puzzle, session::Session};

fn read(text: &str, puzzle: Option<Puzzle>) -> Result<Session, FormatError> {
    super::read(text, puzzle, &mut Reader::default())
}
