//! csTimer's exports that are not tables: a list of times under a summary, and the JSON backup.

use serde_json::{Map, Value};

use super::case::{Case, is_blank};
use crate::{
    formats::{error::FormatError, place::CaseLocation},
    notation,
    puzzle::Puzzle,
};

/// A summary lists a few averages.
const LONGEST_SUMMARY: usize = 100;

/// How many lines come before the first solve, if `text` is a list of times.
///
/// The summary may be in any language, so it is also known by its shape: lines without twists, the last of which
/// ends in a colon, and then a numbered time.
pub fn summary_lines(puzzle: Puzzle, text: &str) -> Option<usize> {
    let first_line = text.lines().find(|line| !is_blank(line))?;
    let is_named = first_line.split("//").next().is_some_and(|words| words.contains("csTimer"));
    if is_named {
        return Some(text.lines().take_while(|line| after_number(line).is_none()).count());
    }
    let is_solve = |line| after_number(line).is_some_and(|rest| notation::time(rest.trim_start()).is_some());
    let count = text.lines().take(LONGEST_SUMMARY).position(is_solve)?;
    let summary = || text.lines().take(count).filter(|line| !is_blank(line));
    // A heading alone may as well stand over the steps of one solve.
    let has_heading = summary().skip(1).last()?.trim_end().ends_with([':', '：']);
    // A single letter may be a word, as in Spanish.
    let has_twists = |line: &str| {
        line.split_whitespace().filter(|word| notation::has_twists(puzzle, word)).count() > 1
            || notation::parse(puzzle, line).is_ok_and(|twists| !twists.is_empty())
    };
    (has_heading && !summary().any(has_twists)).then_some(count)
}

/// What follows `12. `.
fn after_number(line: &str) -> Option<&str> {
    line.trim_start().split_once(". ").filter(|(number, _)| number.parse::<u32>().is_ok()).map(|(_, rest)| rest)
}

pub fn is_backup(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.is_some_and(|key| key.starts_with("session") || key.starts_with("properties"))
}

/// The solves of every session, in order.
pub fn backup_cases(text: &str) -> Result<Vec<Case<'static>>, FormatError> {
    let backup: Map<String, Value> = serde_json::from_str(text).map_err(FormatError::Json)?;
    let mut sessions = Vec::new();
    let mut descriptions = Value::Null;
    for (key, value) in backup {
        if key == "properties" {
            descriptions = unwrapped(unwrapped(value)["sessionData"].clone());
        } else if let Some(number) = key.strip_prefix("session").and_then(|number| number.parse::<usize>().ok()) {
            sessions.push((number, unwrapped(value)));
        }
    }
    sessions.sort_by_key(|&(number, _)| number);

    let mut cases = Vec::new();
    for (session, solves) in sessions {
        let event = descriptions[session.to_string()]["opt"]["scrType"].as_str();
        // A solve is its times, its scramble, a comment and a date.
        let solves = solves.as_array().ok_or(FormatError::NoSolves(session))?;
        cases.extend(solves.iter().zip(1..).map(|(solve, number)| Case {
            place: CaseLocation::Solve { session, number },
            text: solve[1].as_str().unwrap_or_default().to_owned().into(),
            event: event.map(|event| format!("{event:.20}")),
        }));
    }
    Ok(cases)
}

/// Some values are JSON inside a string.
fn unwrapped(value: Value) -> Value {
    value.as_str().and_then(|text| serde_json::from_str(text).ok()).unwrap_or(value)
}
