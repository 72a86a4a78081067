//! Our own `.ron` file. Twists are stored as plain notation, so that people can read and edit it.

use std::{collections::BTreeSet, time::Duration};

use serde::{Deserialize, Serialize};

use super::{level, start::SavedStart};
use crate::{
    formats::{
        error::{FormatError, check_count},
        syntax::versioned::{self, field},
    },
    notation::{self, Guesses},
    puzzle::Puzzle,
    session::{Line, Session, Span, Tally, TwistTimes},
};

/// Earlier versions have fewer fields, and read as they are.
const VERSION: u32 = 3;
/// From this version on, twists that take a guess are refused.
const STRICT_FROM: u32 = 3;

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
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    used_text: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    found: bool,
    #[serde(default)]
    timed: bool,
    /// The twists that undo together with the one before, counted as the stages are.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    joined: BTreeSet<usize>,
    /// For each twist, the milliseconds since the last one that has a time, or `-`. Those at the end may be left out.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    times: String,
    /// The seconds that are left of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    inspection: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    blindfold: bool,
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
    let guesses = Guesses::in_version(save.version, STRICT_FROM);
    let start = field(text, "start", save.start.parse(puzzle, guesses))?;
    let mut twists = field(text, "history", guesses.twists(puzzle, &save.history))?;
    let cursor = twists.len();
    twists.extend(field(text, "redo", guesses.twists(puzzle, &save.redo))?);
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
    let times = field(text, "times", read_times(&save.times, twists.len()))?;
    let inspection = field(text, "inspection", save.inspection.map(Duration::try_from_secs_f64).transpose())?;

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
    let is_playable = level.is_none() || start.unknown().is_none();
    field(text, "start", if is_playable { Ok(()) } else { Err("a level needs the colour of every sticker") })?;
    let joined = save.joined.into_iter().filter(|index| (1..twists.len()).contains(index)).collect();

    let mut session = Session::resume(puzzle, start, Line { twists, cursor, stages, joined, times });
    session.level = level.map(Into::into);
    session.tally = Tally {
        time,
        hints: save.hints_used,
        used_solver: save.used_solver,
        used_text: save.used_text,
        has_found: save.found,
        is_timed: save.timed,
        inspection,
        is_blindfolded: save.blindfold,
    };
    Ok(session)
}

fn read_times(text: &str, twists: usize) -> Result<TwistTimes, String> {
    let mut times = TwistTimes::default();
    for (index, word) in text.split_whitespace().enumerate() {
        if index == twists {
            return Err(format!("there are more than the game's {}", notation::count(twists, "twist")));
        }
        if word != "-" {
            let gap = word.parse().map_err(|_| format!("\"{word:.20}\" is neither whole milliseconds nor \"-\""))?;
            times.set(index, times.last().unwrap_or_default().saturating_add(Duration::from_millis(gap)));
        }
    }
    Ok(times)
}

fn write_times(times: &TwistTimes) -> String {
    let mut before = Duration::ZERO;
    let mut words = Vec::new();
    for (index, time) in times.iter() {
        words.resize(index, "-".to_owned());
        words.push((time - before).as_millis().to_string());
        before = time;
    }
    words.join(" ")
}

fn in_seconds(time: Duration) -> f64 {
    time.as_millis() as f64 / 1000.0
}

pub fn write(session: &Session) -> String {
    let plain = |twists| notation::format(session.puzzle(), twists);
    let stages = session.history.line().stages.iter();
    let save = Save {
        version: VERSION,
        puzzle: session.puzzle().to_string(),
        start: SavedStart::of(session.puzzle(), session.start()),
        history: plain(session.history.done()),
        redo: plain(session.history.ahead()),
        stages: stages.map(|stage| (stage.name.clone(), stage.twists.start, stage.twists.end)).collect(),
        seconds: in_seconds(session.tally.time),
        hints_used: session.tally.hints,
        used_solver: session.tally.used_solver,
        used_text: session.tally.used_text,
        found: session.tally.has_found,
        timed: session.tally.is_timed,
        joined: session.history.line().joined.clone(),
        times: write_times(&session.history.line().times),
        inspection: session.tally.inspection.map(in_seconds),
        blindfold: session.tally.is_blindfolded,
        level: session.level.as_ref().map(|level| level.source.clone()),
    };
    versioned::write(&save)
}
