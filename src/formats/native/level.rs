//! Level files. Version 2 adds the fields and goals that name a method, and version 3 refuses twists that
//! take a guess. Earlier versions read as they always did.

use serde::{Deserialize, Serialize};

use super::start::SavedStart;
use crate::{
    coach::{Coach, Drill, Exercise, Method, MethodName, Problem, ProblemGoal, Sequence, StageRank, Step, find_method},
    formats::{
        error::{FormatError, check_count},
        syntax::versioned::{self, field},
        text::start::parse_start,
    },
    notation::{self, Guesses},
    puzzle::{Cell, Colours, Metric, Piece, Puzzle},
    session::{DrillProblem, Goal, Level, Limits, Rule, Selection, Start},
};

const VERSION: u32 = 3;
const STRICT_FROM: u32 = 3;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LevelFile {
    version: u32,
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
    #[serde(default)]
    method: Option<MethodName>,
    #[serde(default)]
    sequences: Vec<String>,
    #[serde(default)]
    drill: Option<SavedDrill>,
}

#[derive(Serialize, Deserialize)]
enum SavedGoal {
    Solve,
    Pieces(Vec<SavedRule>),
    /// Twists from solved, or a state string.
    Pattern(String),
    /// Each piece by its colours, and its place by its cells.
    Places(Vec<(String, String)>),
    /// The method is done up to the end of this stage.
    Stage(String),
    /// The method is further on than at the start.
    OneStep,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedDrill {
    stage: String,
    exercise: Exercise,
    #[serde(default)]
    piece: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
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
    let guesses = Guesses::in_version(file.version, STRICT_FROM);
    interpret(text, file, guesses)
}

/// The first guess that `level` took, as one of an earlier version may.
pub fn guess_in(level: &Level) -> Option<FormatError> {
    interpret(&level.source, versioned::read(&level.source, VERSION).ok()?, Guesses::Refused).err()
}

fn interpret(text: &str, file: LevelFile, guesses: Guesses) -> Result<Level, FormatError> {
    let puzzle: Puzzle = field(text, "puzzle", file.puzzle.parse())?;
    let start = field(text, "start", file.start.parse(puzzle, guesses))?;
    field(text, "start", known_colours(puzzle, &start))?;
    let method = file
        .method
        .map(|name| find_method(name, puzzle).ok_or(format!("lessons have no {name} method for the {puzzle}")));
    let method = field(text, "method", method.transpose())?;
    let goal = field(text, "goal", goal(&file.goal, puzzle, &start, method, guesses))?;
    let usual_task = match goal {
        Goal::Solve => "Solve the puzzle.",
        Goal::Pieces(_) => "Solve the pieces that are shown.",
        Goal::Pattern(_) => "Make the pattern.",
        Goal::Places(_) => "Bring the pieces to the numbered places.",
        Goal::Rank(..) => "Go on with the method.",
    };
    // Chosen pieces fix the colour to begin with.
    let first_colour = matches!(goal, Goal::Pieces(_)).then(|| puzzle.first_cell());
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
        start,
        goal,
        task: file.task.unwrap_or_else(|| usual_task.into()),
        limits: Limits { twists: file.max_twists, cells: field(text, "cells", cells(puzzle, &file.cells))? },
        par: file.par,
        lesson: paragraphs(&file.lesson),
        filter: field(text, "filter", selection(puzzle, filter))?,
        flat_view: field(text, "flat_view", flat_view)?,
        solution: field(text, "solution", steps(puzzle, &file.solution, guesses))?,
        coach: method.map(|method| Coach { method, first_colour }),
        sequences: field(text, "sequences", sequences(method, &file.sequences))?,
        problem: field(text, "drill", file.drill.map(|drill| drill.parse(method)).transpose())?,
        source: text.into(),
    };
    check(&level).map(|()| level)
}

/// A problem of `drill` as a level, whose text a save can keep. It has the names and the lesson of `like`, if given.
/// Its `number` tells it from another that begins in the same position.
pub fn of_problem(drill: Drill, problem: &Problem, number: u64, like: Option<&Level>) -> Result<Level, FormatError> {
    let puzzle = drill.method.puzzle;
    let name = |piece| puzzle.geometry().name(piece);
    let stage = drill.method_stage();
    let goal = match &problem.goal {
        ProblemGoal::OneStep => SavedGoal::OneStep,
        ProblemGoal::Stage => SavedGoal::Stage(stage.name.into()),
        ProblemGoal::Places(places) => {
            SavedGoal::Places(places.iter().map(|&(piece, place)| (name(piece), name(place))).collect())
        }
    };
    let sequences = like.map_or_else(|| stage.cycle.iter().collect(), |level| level.sequences.clone());
    let text = versioned::write(&LevelFile {
        version: VERSION,
        id: like.map_or_else(|| drill.key(), |level| level.id.clone()),
        title: like.map_or_else(|| drill.title(), |level| level.title.clone()),
        chapter: Some(
            like.map_or_else(|| format!("Drills: {}", drill.method.name.title()), |level| level.chapter.clone()),
        ),
        puzzle: puzzle.to_string(),
        start: SavedStart::State(problem.start.to_string()),
        goal,
        task: Some(problem.task.clone()),
        max_twists: None,
        cells: String::new(),
        par: Metric::Stm.count(puzzle, &problem.twists),
        lesson: like.map_or_else(|| problem.lesson.clone(), |level| level.lesson.replace('\n', "\n\n")),
        filter: Vec::new(),
        flat_view: false,
        solution: vec![(notation::format(puzzle, &problem.twists), problem.task.clone())],
        method: Some(drill.method.name),
        sequences: sequences.iter().map(|sequence| sequence.name.into()).collect(),
        drill: Some(SavedDrill { stage: stage.name.into(), exercise: drill.exercise, piece: problem.piece.map(name) }),
    });
    read(&format!("// Problem {number}\n{text}"))
}

const NEEDS_METHOD: &str = "the level needs a method for that";

fn goal(
    saved: &SavedGoal,
    puzzle: Puzzle,
    start: &Start,
    method: Option<&'static Method>,
    guesses: Guesses,
) -> Result<Goal, String> {
    let coach = method.map(Coach::new).ok_or(NEEDS_METHOD);
    Ok(match saved {
        SavedGoal::Solve => Goal::Solve,
        SavedGoal::Pieces(rules) => Goal::of_pieces(puzzle, &selection(puzzle, rules)?),
        SavedGoal::Pattern(text) => {
            let pattern = guesses.read(|reader| parse_start(puzzle, text, reader));
            let colours = pattern.and_then(|pattern| known_colours(puzzle, &pattern));
            Goal::Pattern(colours.map_err(|error| error.to_string())?)
        }
        SavedGoal::Places(places) => {
            let pair = |(colours, place): &(String, String)| Ok((piece(puzzle, colours)?, piece(puzzle, place)?));
            Goal::Places(places.iter().map(pair).collect::<Result<_, String>>()?)
        }
        SavedGoal::Stage(name) => Goal::Rank(coach?, StageRank::at(stage(coach?.method, name)? + 1)),
        SavedGoal::OneStep => {
            let colours = start.state(puzzle).colours();
            if colours.is_solved() {
                return Err("the puzzle is solved at the start".into());
            }
            Goal::Rank(coach?, coach?.standing(&colours).rank.next())
        }
    })
}

fn known_colours(puzzle: Puzzle, start: &Start) -> Result<Colours, FormatError> {
    Ok(start.known_colours(&start.state(puzzle))?)
}

fn stage(method: &Method, name: &str) -> Result<usize, String> {
    let known = || method.stages.iter().map(|stage| stage.name).collect::<Vec<_>>().join(", ");
    method.stage(name).ok_or_else(|| format!("the method has no stage {name:?}, only {}", known()))
}

fn sequences(method: Option<&'static Method>, names: &[String]) -> Result<Vec<&'static Sequence>, String> {
    let sequence = |name: &String| {
        let unknown = || format!("the method has no sequence {name:?}; `hypertwist methods` lists them");
        method.ok_or(NEEDS_METHOD)?.sequence(name).ok_or_else(unknown)
    };
    names.iter().map(sequence).collect()
}

impl SavedDrill {
    fn parse(&self, method: Option<&'static Method>) -> Result<DrillProblem, String> {
        let method = method.ok_or(NEEDS_METHOD)?;
        let drill = Drill::all(method, stage(method, &self.stage)?).find(|drill| drill.exercise == self.exercise);
        let drill = drill.ok_or_else(|| format!("the stage {:?} has no exercise {:?}", self.stage, self.exercise))?;
        let piece = self.piece.as_ref().map(|colours| piece(method.puzzle, colours)).transpose()?;
        if piece.is_none() && self.exercise == Exercise::Find {
            return Err("it has to name the piece to find".into());
        }
        Ok(DrillProblem { drill, piece })
    }
}

/// The one piece or place that has just these `letters`.
fn piece(puzzle: Puzzle, letters: &str) -> Result<Piece, String> {
    let geometry = puzzle.geometry();
    let name = Cell::spell(cells(puzzle, letters)?);
    match geometry.pieces().filter(|&piece| geometry.name(piece) == name).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => Err(format!("a {puzzle} has no piece {letters:?}")),
        _ => Err(format!("a {puzzle} has several pieces {letters:?}")),
    }
}

fn steps(puzzle: Puzzle, saved: &[(String, String)], guesses: Guesses) -> Result<Vec<Step>, FormatError> {
    let mut count = 0;
    let mut steps = Vec::new();
    for (twists, goal) in saved {
        let twists = guesses.twists(puzzle, twists)?;
        count += twists.len();
        check_count(count)?;
        steps.push(Step::plain(twists, goal));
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
