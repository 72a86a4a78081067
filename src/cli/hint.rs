//! `hypertwist hint`

use super::{Failure, Position, print};
use crate::{
    notation,
    session::{Advice, advise},
    solve::Monitor,
};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    position: Position,
    /// Twists that have been played since the position
    #[arg(long, value_name = "T", default_value = "", hide_default_value = true)]
    twists: String,
}

pub fn run(arguments: &Arguments, json: bool) -> Result<(), Failure> {
    let session = Position::play(arguments.position.to_solve()?, &arguments.twists)?;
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
