//! Our own `.ron` file. Twists are stored as plain notation, so that people can read and edit it.

use std::{collections::BTreeSet, time::Duration};

use serde::{Deserialize, Serialize};

use super::{level, start::SavedStart};
use crate::{
    formats::{
        error::{FormatError, check_count},
        syntax::versioned::{self, field},
    },
    notation,
    puzzle::Puzzle,
    session::{Line, Session, Span, Start, Tally},
};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Save {
    version: u32,
    puzzle: String,
    start: SavedStart,
    #[serde(default)]
    history: String,
    #[serde(default)]
    redo: String,
    /// Each stage's name, first twist and the twist after its last, counted from 0 over history and redo.
    #[serde(default)]
    stages: Vec<(String, usize, usize)>,
    #[serde(default)]
    seconds: f64,
    #[serde(default)]
    hints_used: u32,
    #[serde(default)]
    used_solver: bool,
    #[serde(default)]
    timed: bool,
    /// The twists that undo together with the one before, counted as the stages are.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    joined: BTreeSet<usize>,
    /// The whole text of the level being played.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    level: Option<String>,
}

/// Whether this is RON of ours: round brackets, and a word that no list of twists has.
pub fn recognises(text: &str) -> bool {
    let mut code =
        text.lines().map(|line| line.split("//").next().unwrap_or(line).trim()).filter(|line| !line.is_empty());
    code.clone().next().is_some_and(|line| line.starts_with('('))
        && code.any(|line| ["version:", "puzzle:"].iter().any(|field| line.replace(' ', "").contains(field)))
}

/// Fails only for one of our files that a later release wrote.
pub fn refuse_newer(text: &str) -> Result<(), FormatError> {
    match recognises(text).then(|| versioned::read::<serde::de::IgnoredAny>(text, VERSION)) {
        Some(Err(newer @ FormatError::Newer { .. })) => Err(newer),
        _ => Ok(()),
    }
}

/// What a list of games shows. It takes no replay.
#[derive(Debug)]
pub struct SaveSummary {
    /// The level's title, or else the puzzle.
    pub name: String,
    pub done: usize,
    pub to_redo: usize,
    pub time: Duration,
}

pub fn summary(text: &str) -> Result<SaveSummary, FormatError> {
    let Save { puzzle, history, redo, seconds, level, .. } = versioned::read(text, VERSION)?;
    let [done, to_redo] = [history, redo].map(|twists| twists.split_whitespace().count());
    let name = level.and_then(|level| level::read(&level).ok()).map_or(puzzle, |level| level.title);
    Ok(SaveSummary { name, done, to_redo, time: Duration::try_from_secs_f64(seconds).unwrap_or_default() })
}

/// Whether this is a save of the level with this id. It takes no replay.
pub fn is_of_level(text: &str, id: &str) -> bool {
    // Parsing every save would be slow. An id that needs no escapes stands in the text as it is.
    if id.escape_default().eq(id.chars()) && !text.contains(id) {
        return false;
    }
    let level = versioned::read::<Save>(text, VERSION).ok().and_then(|save| save.level);
    level.is_some_and(|level| level::read(&level).is_ok_and(|level| level.id == id))
}

pub fn read(text: &str) -> Result<Session, FormatError> {
    let save: Save = versioned::read(text, VERSION)?;
    let puzzle: Puzzle = field(text, "puzzle", save.puzzle.parse())?;
    let start = field(text, "start", save.start.parse(puzzle))?;
    let mut twists = field(text, "history", notation::parse(puzzle, &save.history))?;
    let cursor = twists.len();
    twists.extend(field(text, "redo", notation::parse(puzzle, &save.redo))?);
    check_count(start.scramble().len() + twists.len())?;
    let stage = |(name, start, end): (String, usize, usize)| {
        if start < end && end <= twists.len() {
            Ok(Span { name, twists: start..end })
        } else {
            Err(format!("{name:?} lies outside the twists"))
        }
    };
    let stages = field(text, "stages", save.stages.into_iter().map(stage).collect())?;
    let time = field(text, "seconds", Duration::try_from_secs_f64(save.seconds))?;

    let level = field(text, "level", save.level.as_deref().map(level::read).transpose())?;
    field(
        text,
        "level",
        if level.as_ref().is_none_or(|level| level.puzzle == puzzle) {
            Ok(())
        } else {
            Err("it is for another puzzle")
        },
    )?;
    let joined = save.joined.into_iter().filter(|index| (1..twists.len()).contains(index)).collect();

    let mut session = Session::resume(puzzle, start, Line { twists, cursor, stages, joined });
    session.level = level.map(Into::into);
    session.tally = Tally { time, hints: save.hints_used, used_solver: save.used_solver, is_timed: save.timed };
    Ok(session)
}

pub fn write(session: &Session) -> String {
    let plain = |twists| notation::format(session.puzzle(), twists);
    let stages = session.history.line().stages.iter();
    let save = Save {
        version: VERSION,
        puzzle: session.puzzle().to_string(),
        start: match session.start() {
            Start::Scramble(twists) => SavedStart::Scramble(plain(twists)),
            Start::State(colours) => SavedStart::State(colours.to_string()),
        },
        history: plain(session.history.done()),
        redo: plain(session.history.ahead()),
        stages: stages.map(|stage| (stage.name.clone(), stage.twists.start, stage.twists.end)).collect(),
        seconds: session.tally.time.as_millis() as f64 / 1000.0,
        hints_used: session.tally.hints,
        used_solver: session.tally.used_solver,
        timed: session.tally.is_timed,
        joined: session.history.line().joined.clone(),
        level: session.level.as_ref().map(|level| level.source.clone()),
    };
    versioned::write(&save)
}
