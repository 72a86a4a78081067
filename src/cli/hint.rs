//! `hypertwist hint`

use super::{Failure, Position, print};
use crate::{notation, solve};

pub fn run(position: &Position, json: bool) -> Result<(), Failure> {
    let session = position.to_solve()?;
    let step = solve::next_step(&session.colours());
    let twists = notation::format(session.puzzle(), &step.twists);
    if json {
        print(serde_json::json!({ "twists": twists, "goal": step.goal }))
    } else {
        print(format!("{twists}\n// {}", step.goal).trim())
    }
}
