//! Reading a game from a text of any kind, told by its content.

use std::path::Path;

use super::{
    disk::read_text,
    error::{FileError, FormatError},
    logs::{hsc1, hsc2, mc4d},
    native::{bundle, campaign::Campaign, level, save},
    text::{
        cases, foreign,
        link::{self, Target},
        plain, timed,
        title::{title, without_title},
    },
};
use crate::{
    notation::{self, Link, Located, Reader},
    puzzle::Puzzle,
    session::{Session, Start},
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
    } else if link::recognises(text) {
        read_link(text, reader)
    } else if bundle::recognises(text) {
        Err(FormatError::Backup)
    } else if let Some(link) = reader.link(text) {
        let Link { puzzle, start, alg, .. } = link?;
        timed::game(puzzle, Start::Scramble(start), alg, reader)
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
        let puzzle = plain::puzzle(text).or(puzzle).ok_or(FormatError::Unrecognised)?;
        if cases::is_timer_export(puzzle, whole) {
            return plain::read_export(puzzle, whole, reader);
        }
        if let Some(title) = title(whole, Some(puzzle))
            .filter(|title| notation::may_hold_twists(puzzle, title) || notation::is_instruction(title))
        {
            reader.warnings.push(Located::at_part(whole, title, "this line was skipped as a title"));
        }
        plain::read(puzzle, text, reader)
    }
}

/// As [`read`], where `usual` is only the puzzle that bare twists are for. A state says itself which puzzle it is of.
pub fn read_any(text: &str, usual: Puzzle, reader: &mut Reader) -> Result<Session, FormatError> {
    match read(text, Some(usual), reader) {
        Err(FormatError::OtherPuzzle { found, .. }) => read(text, Some(found), reader),
        result => result,
    }
}

/// Whether `text` is a link that [`read`] takes: one of ours, or of alg.cubing.net, Twizzle or CubeDB.
pub fn is_link(text: &str) -> bool {
    link::recognises(text) || Link::recognises(text)
}

fn read_link(text: &str, reader: &mut Reader) -> Result<Session, FormatError> {
    match link::read(text, reader)? {
        Target::Game(session) => Ok(*session),
        Target::Level(id) => Ok(Session::of_level(Campaign::load(None).linked(&id)?)),
    }
}
