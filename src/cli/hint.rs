//! `hypertwist hint`

use std::time::Duration;

use serde_json::{Value, json};

use super::{failure::Failure, methods::named_method, position::Played, streams::print};
use crate::{
    coach::{MethodName, Part, Role, Step, capitalised},
    notation,
    platform::folders,
    puzzle::Puzzle,
    session::{Advice, HintRequest, advise, hint_plan},
    solve::{Cache, Monitor, Options},
};

/// What the solver gets for `--method shortest`.
const SOLVER_TIME: Duration = Duration::from_millis(200);

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    played: Played,
    /// beginner, cfop or shortest; see `hypertwist methods` [default: a level's own, or beginner, or else a machine's way]
    #[arg(long, value_name = "NAME")]
    method: Option<MethodName>,
}

pub fn run(Arguments { played, method }: &Arguments, json: bool) -> Result<(), Failure> {
    let mut session = played.play(played.position.to_solve()?)?;
    // A method goes on to solved, whatever the level's goal and limits.
    if method.is_some() {
        session.level = None;
    }
    let puzzle = session.puzzle();
    let request = HintRequest {
        method: Some(method.unwrap_or_default()),
        options: options(*method, puzzle)?,
        ..HintRequest::default()
    };
    let remark = |sentence: String| Step { sentence, ..Step::default() };
    // The plan names the pieces of a step that names none.
    let first = |steps: Vec<Step>| hint_plan(&session, steps).step().cloned().unwrap_or_default();
    let mut undo = 0;
    let step = match advise(&session, &request, &Monitor::default()) {
        Some(Advice::Coached(_, step)) => first(vec![step]),
        Some(Advice::Steps(steps)) => first(steps),
        Some(Advice::Undo(moves)) => {
            undo = moves;
            remark(format!("Too few twists are left. Undo {}.", notation::count(moves, "move")))
        }
        None if session.is_at_goal() => remark("There is nothing left to do.".into()),
        None => return Err(Failure::NotFound("no way to the goal was found within the level's limits".into())),
    };
    if json { print(as_json(puzzle, &step, undo)) } else { print(as_text(puzzle, &step).trim()) }
}

/// Those of the solver, if `method` needs it. Refuses a method that the puzzle lacks.
fn options(method: Option<MethodName>, puzzle: Puzzle) -> Result<Option<Options>, Failure> {
    let Some(name) = method else { return Ok(None) };
    let cache = Cache::new(folders::table_folder(), false, SOLVER_TIME);
    Ok(named_method(name, puzzle)?.is_none().then(|| Options { time: SOLVER_TIME, cache, ..Options::default() }))
}

fn role_name(part: &Part) -> &'static str {
    match part.role {
        Role::Hold | Role::ByEye => "by eye",
        Role::SetUp => "set-up",
        Role::Sequence { .. } => "sequence",
        Role::Undo => "undo",
    }
}

fn as_json(puzzle: Puzzle, step: &Step, undo: usize) -> Value {
    let part = |part: &Part| {
        let mut fields = json!({ "role": role_name(part), "twists": notation::format(puzzle, &part.twists) });
        if let Role::Sequence { name, .. } = part.role {
            fields["name"] = name.into();
        }
        if let Some(turns) = &part.as_cube {
            fields["as_cube"] = notation::format(Puzzle::CUBE, turns).into();
        }
        fields
    };
    json!({
        "twists": notation::format(puzzle, &step.twists()),
        "goal": step.sentence,
        "undo": undo,
        "stage": step.stage,
        "pieces": step.pieces.iter().map(|&piece| puzzle.geometry().name(piece)).collect::<Vec<_>>(),
        "parts": step.parts.iter().map(part).collect::<Vec<_>>(),
    })
}

/// The twists, and comments, so that the whole of it can be pasted as twists.
fn as_text(puzzle: Puzzle, step: &Step) -> String {
    let mut text = format!("{}\n// {}", notation::format(puzzle, &step.twists()), step.sentence);
    if let Some(stage) = step.stage {
        text += format!("\n// {}. {}", capitalised(stage), step.reason).trim_end();
        for part in &step.parts {
            let name = if let Role::Sequence { name, .. } = part.role { name } else { role_name(part) };
            text += &format!("\n//   {name}: {}", notation::format(puzzle, &part.twists));
            if let Some(turns) = &part.as_cube {
                text += &format!(" (as a cube: {})", notation::format(Puzzle::CUBE, turns));
            }
        }
    }
    text
}
