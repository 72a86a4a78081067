//! `hypertwist hint`

use super::{failure::Failure, position::Played, streams::print};
use crate::{
    notation,
    session::{Advice, advise},
    solve::Monitor,
};

pub fn run(arguments: &Played, json: bool) -> Result<(), Failure> {
    let session = arguments.play(arguments.position.to_solve()?)?;
    let (twists, goal, undo) = match advise(&session, None, &Monitor::default()) {
        Some(Advice::Steps(steps)) => (notation::format(session.puzzle(), &steps[0].twists), steps[0].goal.clone(), 0),
        Some(Advice::Undo(moves)) => {
            (String::new(), format!("Too few twists are left. Undo {}.", notation::count(moves, "move")), moves)
        }
        None if session.is_goal(&session.colours()) => (String::new(), "There is nothing left to do.".into(), 0),
        None => return Err(Failure::NotFound("no way to the goal was found within the level's limits".into())),
    };
    if json {
        print(serde_json::json!({ "twists": twists, "goal": goal, "undo": undo }))
    } else {
        print(format!("{twists}\n// {goal}").trim())
    }
}
