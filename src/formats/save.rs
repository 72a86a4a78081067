//! Our own `.ron` file. Twists are stored as plain notation, so that people can read and edit it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::FormatError;
use crate::{
    notation::{self, Located},
    puzzle::{Colours, Puzzle},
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
}

#[derive(Serialize, Deserialize)]
enum SavedStart {
    Scramble(String),
    State(String),
}

/// No list of twists has a colon in round brackets after a long word.
pub fn recognises(text: &str) -> bool {
    let mut code =
        text.lines().map(|line| line.split("//").next().unwrap_or(line).trim()).filter(|line| !line.is_empty());
    code.clone().next().is_some_and(|line| line.starts_with('('))
        && code.any(|line| line.contains("version") || line.contains("puzzle"))
}

pub fn read(text: &str) -> Result<Session, FormatError> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    let Header { version } = from_ron(text)?;
    if version > VERSION {
        return Err(FormatError::Newer { found: version, known: VERSION });
    }
    let save: Save = from_ron(text)?;
    let puzzle: Puzzle = field("puzzle", save.puzzle.parse())?;
    let start = match &save.start {
        SavedStart::Scramble(text) => Start::Scramble(field("start", notation::parse(puzzle, text))?),
        SavedStart::State(text) => Start::State(field("start", Colours::parse(puzzle, text))?),
    };
    let mut twists = field("history", notation::parse(puzzle, &save.history))?;
    let cursor = twists.len();
    twists.extend(field("redo", notation::parse(puzzle, &save.redo))?);
    let stage = |(name, start, end): (String, usize, usize)| {
        if start < end && end <= twists.len() {
            Ok(Span { name, twists: start..end })
        } else {
            Err(format!("{name:?} lies outside the twists"))
        }
    };
    let stages = field("stages", save.stages.into_iter().map(stage).collect())?;
    let time = field("seconds", Duration::try_from_secs_f64(save.seconds))?;

    let mut session = Session::resume(puzzle, start, Line { twists, cursor, stages });
    session.tally = Tally { time, hints: save.hints_used, used_solver: save.used_solver };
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
    };
    // Raw strings keep primes free of backslashes.
    let style = ron::ser::PrettyConfig::new().new_line("\n").escape_strings(false);
    ron::ser::to_string_pretty(&save, style).expect("strings and numbers always serialise") + "\n"
}

fn from_ron<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, Located> {
    ron::from_str(text).map_err(|error| Located {
        line: error.span.start.line,
        column: error.span.start.col,
        cause: error.code.to_string(),
    })
}

fn field<T>(field: &'static str, value: Result<T, impl ToString>) -> Result<T, FormatError> {
    value.map_err(|cause| FormatError::Field { field, cause: cause.to_string() })
}
