//! Keeps a file from being replaced by one that holds less.
//!
//! Naming a file of another game is a wish to replace it. A file of the same game has to lose nothing by it.

use std::path::Path;

use serde::{Deserialize, de::IgnoredAny};

use super::{
    disk,
    error::FormatError,
    input,
    logs::hsc2,
    native::{bundle, level, save},
    text::{cases, title::without_title},
};
use crate::{notation::Reader, puzzle::Puzzle, session::Session};

/// Empty unless there is a file of text. A pipe could be read only once, and a browser's download replaces nothing.
pub fn old_text(path: &Path) -> String {
    if path.is_file() { disk::read_text(path).unwrap_or_default() } else { String::new() }
}

/// Refuses a file's `whole` text if it is of a kind that no game is written as.
pub fn check_kind(whole: &str, puzzle: Puzzle) -> Result<(), FormatError> {
    #[derive(Deserialize)]
    struct PlayersFile {
        #[serde(rename = "contents")]
        _contents: IgnoredAny,
    }
    let old = &*without_title(whole, None);
    if bundle::recognises(old) || ron::from_str::<PlayersFile>(old).is_ok() {
        Err(FormatError::WouldLose("a player's progress, settings or macros"))
    } else if save::recognises(old) && level::recognises(old) {
        Err(FormatError::WouldLose("a level"))
    } else if hsc2::recognises(old) {
        Err(FormatError::WouldLose("a Hyperspeedcube 2 log with its times"))
    } else if !save::recognises(old) && cases::is_timer_export(puzzle, whole) {
        Err(FormatError::WouldLose("a timer's export"))
    } else {
        save::refuse_newer(old)
    }
}

/// The game in `old`, if it has the start of `session`.
pub fn same_game(old: &str, session: &Session) -> Option<Session> {
    let start = |game: &Session| game.start().known_stickers(&game.start().state(game.puzzle()));
    let read = |niss| input::read(old, Some(session.puzzle()), &mut Reader::new(niss)).ok();
    [false, true]
        .into_iter()
        .filter_map(read)
        .find(|game| game.puzzle() == session.puzzle() && start(game) == start(session))
}

/// Refuses `new` if it is less than `old`. Another way from the same start may replace it.
pub fn check_game(old: &Session, new: &Session) -> Result<(), FormatError> {
    let [old_line, new_line] = [old, new].map(|game| game.history.line());
    let is_same_line = old_line.twists == new_line.twists;
    let has_less_tally = new.tally.time < old.tally.time || new.tally.hints < old.tally.hints;
    let lost = if !is_same_line && old_line.twists.starts_with(&new_line.twists) {
        "more twists of this game"
    } else if old_line.times.has_pace() && new_line.times.last().is_none() {
        "a timed solve of this scramble"
    } else if old.ends_in_goal() && !new.ends_in_goal() && !new_line.twists.starts_with(&old_line.twists) {
        "a finished solve of this scramble"
    } else if is_same_line && (has_less_tally || new_line.stages.len() < old_line.stages.len()) {
        "this game with its time, hints and stages"
    } else {
        return Ok(());
    };
    Err(FormatError::WouldLose(lost))
}
