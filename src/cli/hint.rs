//! `hypertwist hint`

use super::{failure::Failure, position::Played, streams::print};
use crate::{
    notation,
    session::{Advice, advise},
    solve::Monitor,
};

/// As JSON prints it.
#[derive(Default)]
struct Hint {
    twists: String,
    goal: String,
    /// How many moves to undo first.
    undo: usize,
}

pub fn run(arguments: &Played, json: bool) -> Result<(), Failure> {
    let session = arguments.play(arguments.position.to_solve()?)?;
    let Hint { twists, goal, undo } = match advise(&session, None, &Monitor::default()) {
        Some(Advice::Steps(steps)) => Hint {
            twists: notation::format(session.puzzle(), &steps[0].twists),
            goal: steps[0].sentence.clone(),
            undo: 0,
        },
        Some(Advice::Undo(moves)) => {
            let goal = format!("Too few twists are left. Undo {}.", notation::count(moves, "move"));
            Hint { goal, undo: moves, ..Hint::default() }
        }
        None if session.is_goal(&session.colours()) => {
            Hint { goal: "There is nothing left to do.".into(), ..Hint::default() }
        }
        None => return Err(Failure::NotFound("no way to the goal was found within the level's limits".into())),
    };
    if json {
        print(serde_json::json!({ "twists": twists, "goal": goal, "undo": undo }))
    } else {
        print(format!("{twists}\n// {goal}").trim())
    }
}
