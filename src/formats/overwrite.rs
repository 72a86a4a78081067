//! Keeps a file from being replaced by one that holds less.
//!
//! Naming a file of another game is a wish to replace it. A file of the same game has to lose nothing by it.

use std::path::Path;

use super::{
    disk,
    error::FormatError,
    input,
    logs::hsc2,
    native::{bundle, level, save},
    text::title::without_title,
};
use crate::{notation::Reader, session::Session};

/// Empty unless there is a file of text. A pipe could be read only once, and a browser's download replaces nothing.
pub fn old_text(path: &Path) -> String {
    if path.is_file() { disk::read_text(path).unwrap_or_default() } else { String::new() }
}

/// Refuses `old` if it is of a kind that no game is written as.
pub fn check_kind(old: &str) -> Result<(), FormatError> {
    let old = &*without_title(old, None);
    if bundle::recognises(old) {
        Err(FormatError::WouldLose("a player's progress"))
    } else if save::recognises(old) && level::recognises(old) {
        Err(FormatError::WouldLose("a level"))
    } else if hsc2::recognises(old) {
        Err(FormatError::WouldLose("a Hyperspeedcube 2 log with its times"))
    } else {
        save::refuse_newer(old)
    }
}

/// The game in `old`, if it has the start of `session`.
pub fn same_game(old: &str, session: &Session) -> Option<Session> {
    let start = |game: &Session| game.start().known_stickers(&game.start().state(game.puzzle()));
    let game = input::read(old, Some(session.puzzle()), &mut Reader::default()).ok()?;
    (game.puzzle() == session.puzzle() && start(&game) == start(session)).then_some(game)
}

/// Refuses `new` if it is `old` cut short or without its times. Another way from the same start may replace it.
pub fn check_twists(old: &Session, new: &Session) -> Result<(), FormatError> {
    let [old, new] = [old, new].map(|game| game.history.line());
    let shared = old.twists.iter().zip(&new.twists).take_while(|(old, new)| old == new).count();
    if shared == new.twists.len() && shared < old.twists.len() {
        Err(FormatError::WouldLose("more twists of this game"))
    } else if old.times.has_pace() && new.times.last().is_none() {
        Err(FormatError::WouldLose("a timed solve of this scramble"))
    } else {
        Ok(())
    }
}
