//! Timers' exports that are not tables: csTimer's list of times under a summary, and its and CubeDesk's JSON backups.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::case::{Case, is_blank};
use crate::{
    formats::{error::FormatError, place::CaseLocation},
    notation,
    puzzle::Puzzle,
};

/// A summary lists a few averages.
const LONGEST_SUMMARY: usize = 100;
/// In lines.
const LONGEST_COMMENT: usize = 20;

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
    let is_solve = |line: &str| after_number(line).is_some_and(|rest| notation::time(rest.trim_start()).is_some());
    let count = rows(text).take(LONGEST_SUMMARY).find(|(line, _)| is_solve(line))?.1 - 1;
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

/// Each line and its number. A solve whose comment has several lines, as in `1. 5.12[two⏎lines] R U`, is one.
pub fn rows(text: &str) -> impl Iterator<Item = (Cow<'_, str>, usize)> {
    let mut lines = text.lines().zip(1..);
    std::iter::from_fn(move || {
        let (line, number) = lines.next()?;
        let timed = after_number(line).and_then(|rest| rest.trim_start().split_once('['));
        let is_open =
            timed.is_some_and(|(time, comment)| notation::time(time) == Some(time.len()) && !comment.contains(']'));
        let closing = || lines.clone().take(LONGEST_COMMENT).position(|(line, _)| line.contains(']'));
        let Some(last) = is_open.then(closing).flatten() else { return Some((line.into(), number)) };
        let parts: Vec<_> = [line].into_iter().chain(lines.by_ref().take(last + 1).map(|(line, _)| line)).collect();
        Some((parts.join(" ").into(), number))
    })
}

/// What follows `12. `.
fn after_number(line: &str) -> Option<&str> {
    line.trim_start().split_once(". ").filter(|(number, _)| number.parse::<u32>().is_ok()).map(|(_, rest)| rest)
}

pub fn is_backup(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.is_some_and(|key| ["session", "properties", "solves"].iter().any(|start| key.starts_with(start)))
}

/// The solves of every session, in order.
pub fn backup_cases(text: &str) -> Result<Vec<Case<'static>>, FormatError> {
    let backup: Map<String, Value> = serde_json::from_str(text).map_err(FormatError::Json)?;
    if let Some(solves) = backup.get("solves").and_then(Value::as_array) {
        return Ok(solves.iter().zip(1..).map(|(solve, number)| cubedesk_case(solve, number)).collect());
    }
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
        // A solve is its times, its scramble, a comment, a date, and perhaps a smart cube's twists.
        let solves = solves.as_array().ok_or(FormatError::NoSolves(session))?;
        cases.extend(solves.iter().zip(1..).map(|(solve, number)| Case {
            event: event.map(|event| format!("{event:.20}")),
            solve: solve[4][0].as_str().unwrap_or_default().into(),
            ..Case::new(CaseLocation::Solve { session, number }, solve[1].as_str().unwrap_or_default().to_owned())
        }));
    }
    Ok(cases)
}

/// CubeDesk keeps all solves in one list, and dates each twist of a smart cube.
fn cubedesk_case(solve: &Value, number: usize) -> Case<'static> {
    let stamped = |turn: &Value| {
        let date = turn["completedAt"].as_str().and_then(|date| humantime::parse_rfc3339_weak(date).ok());
        let time = date.and_then(|date| date.duration_since(std::time::UNIX_EPOCH).ok());
        let stamp = time.map_or(String::new(), |time| format!("@{}", time.as_millis()));
        format!("{}{stamp} ", turn["turn"].as_str().unwrap_or("?"))
    };
    Case {
        event: solve["cube_type"].as_str().map(String::from),
        solve: unwrapped(solve["smart_turns"].clone()).as_array().into_iter().flatten().map(stamped).collect(),
        ..Case::new(CaseLocation::Listed(number), solve["scramble"].as_str().unwrap_or_default().to_owned())
    }
}

/// Some values are JSON inside a string.
fn unwrapped(value: Value) -> Value {
    value.as_str().and_then(|text| serde_json::from_str(text).ok()).unwrap_or(value)
}
