//! Level files.

use serde::Deserialize;

use super::start::SavedStart;
use crate::{
    coach::Step,
    formats::{
        error::{FormatError, check_count},
        syntax::versioned::{self, field},
        text::start::parse_start,
    },
    notation,
    puzzle::{Cell, Metric, Puzzle},
    session::{Goal, Level, Limits, Rule, Selection},
};

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LevelFile {
    #[serde(rename = "version")]
    _version: u32,
    id: String,
    title: String,
    #[serde(default)]
    chapter: Option<String>,
    puzzle: String,
    start: SavedStart,
    goal: SavedGoal,
    #[serde(default)]
    task: Option<String>,
    #[serde(default)]
    max_twists: Option<usize>,
    #[serde(default)]
    cells: String,
    par: usize,
    #[serde(default)]
    lesson: String,
    #[serde(default)]
    filter: Vec<SavedRule>,
    #[serde(default)]
    flat_view: bool,
    /// Each step's twists, and what they achieve.
    #[serde(default)]
    solution: Vec<(String, String)>,
}

#[derive(Deserialize)]
enum SavedGoal {
    Solve,
    Pieces(Vec<SavedRule>),
    /// Twists from solved, or a state string.
    Pattern(String),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SavedRule {
    stickers: Vec<usize>,
    with: String,
    without: String,
    solved: Option<bool>,
}

/// Whether a RON text is a level, not a save.
pub fn recognises(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Sign {
        #[serde(rename = "goal")]
        _goal: serde::de::IgnoredAny,
    }
    ron::from_str::<Sign>(text).is_ok()
}

pub fn read(text: &str) -> Result<Level, FormatError> {
    let file: LevelFile = versioned::read(text, VERSION)?;
    let puzzle: Puzzle = field(text, "puzzle", file.puzzle.parse())?;
    let goal = match &file.goal {
        SavedGoal::Solve => Ok(Goal::Solve),
        SavedGoal::Pieces(rules) => selection(puzzle, rules).map(|selection| Goal::of_pieces(puzzle, &selection)),
        SavedGoal::Pattern(text) => parse_start(puzzle, text, &mut notation::Reader::default())
            .map(|start| Goal::Pattern(start.state(puzzle).colours()))
            .map_err(|error| error.to_string()),
    };
    let goal = field(text, "goal", goal)?;
    let usual_task = match goal {
        Goal::Solve => "Solve the puzzle.",
        Goal::Pieces(_) => "Solve the pieces that are shown.",
        Goal::Pattern(_) => "Make the pattern.",
    };
    let filter = match &file.goal {
        SavedGoal::Pieces(rules) if file.filter.is_empty() => rules,
        _ => &file.filter,
    };

    let flat_view =
        if file.flat_view && !puzzle.is_solid() { Err("only a 3D cube has one") } else { Ok(file.flat_view) };
    let level = Level {
        id: field(text, "id", Some(file.id.trim().to_owned()).filter(|id| !id.is_empty()).ok_or("it is empty"))?,
        title: file.title,
        chapter: file.chapter.unwrap_or_else(|| "Your levels".into()),
        puzzle,
        start: field(text, "start", file.start.parse(puzzle))?,
        goal,
        task: file.task.unwrap_or_else(|| usual_task.into()),
        limits: Limits { twists: file.max_twists, cells: field(text, "cells", cells(puzzle, &file.cells))? },
        par: file.par,
        lesson: paragraphs(&file.lesson),
        filter: field(text, "filter", selection(puzzle, filter))?,
        flat_view: field(text, "flat_view", flat_view)?,
        solution: field(text, "solution", steps(puzzle, &file.solution))?,
        source: text.into(),
    };
    check(&level).map(|()| level)
}

fn steps(puzzle: Puzzle, saved: &[(String, String)]) -> Result<Vec<Step>, FormatError> {
    let mut count = 0;
    let mut steps = Vec::new();
    for (twists, goal) in saved {
        let twists = notation::parse(puzzle, twists)?;
        count += twists.len();
        check_count(count)?;
        steps.push(Step { twists, sentence: goal.clone() });
    }
    Ok(steps)
}

/// Whether the level can be played as it says.
fn check(level: &Level) -> Result<(), FormatError> {
    let require =
        |name, holds: bool, cause: String| field(&level.source, name, if holds { Ok(()) } else { Err(cause) });
    let start = level.start.state(level.puzzle);
    let twists = level.solution_twists();
    require("goal", !level.goal.is_met(&start.colours()), "it is already met at the start".into())?;
    require("par", level.par <= level.limits.twists.unwrap_or(usize::MAX), "it is more than max_twists".into())?;
    if level.solution.is_empty() {
        return Ok(());
    }
    let length = Metric::Stm.count(level.puzzle, &twists);
    require("solution", level.goal.is_met(&start.after(&twists).colours()), "it does not reach the goal".into())?;
    require("solution", length <= level.par, format!("it takes {length} twists, more than par"))?;
    require(
        "solution",
        twists.iter().all(|&twist| level.limits.allows(level.puzzle, twist)),
        "it twists a cell that is not allowed".into(),
    )
}

fn cells(puzzle: Puzzle, letters: &str) -> Result<Vec<Cell>, String> {
    let cell = |letter: char| {
        Cell::from_letter(letter.to_ascii_uppercase())
            .filter(|cell| puzzle.cells().contains(cell))
            .ok_or_else(|| format!("a {puzzle} has no {letter:?}"))
    };
    letters.chars().filter(|&c| !c.is_whitespace() && c != ',').map(cell).collect()
}

fn selection(puzzle: Puzzle, rules: &[SavedRule]) -> Result<Selection, String> {
    let rule = |rule: &SavedRule| {
        Ok(Rule {
            stickers: rule.stickers.clone(),
            with: cells(puzzle, &rule.with)?,
            without: cells(puzzle, &rule.without)?,
            solved: rule.solved,
        })
    };
    rules.iter().map(rule).collect::<Result<_, _>>().map(Selection)
}

/// Joins the lines of each paragraph, so that a lesson can be wrapped and indented in its file.
fn paragraphs(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    lines
        .split(|line| line.is_empty())
        .filter(|lines| !lines.is_empty())
        .map(|lines| lines.join(" "))
        .collect::<Vec<_>>()
        .join("\n")
}
