//! `hypertwist check`

use super::{failure::Failure, position::Played, streams::print};
use crate::puzzle::Metric;

pub fn run(arguments: &Played, json: bool) -> Result<(), Failure> {
    let session = arguments.play(arguments.position.session()?)?;
    let puzzle = session.puzzle().to_string();
    let colours = session.colours();
    let state = colours.to_string();
    let solved = colours.is_solved();
    let [stm, etm, qtm] = [Metric::Stm, Metric::Etm, Metric::Qtm].map(|metric| session.length(metric));
    if json {
        return print(serde_json::json!({
            "puzzle": puzzle,
            "state": state,
            "solved": solved,
            "goal_met": session.is_at_goal(),
            "length": stm,
            "etm": etm,
            "qtm": qtm,
        }));
    }
    let solved = if solved { "yes" } else { "no" };
    print(format!(
        "puzzle: {puzzle}\nstate:  {state}\nsolved: {solved}\ntwists: {stm} STM, {etm} ETM, {qtm} quarter turns"
    ))
}
