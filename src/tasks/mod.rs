//! The long work that the game asks for: solving, hints, reviews, scrambles and the problems of drills. Each task holds all that
//! it needs, so that it can be sent to a browser's worker.

mod coaching;
mod reaching;
#[cfg(any(target_family = "wasm", test))]
mod registry;
mod reviewing;
mod solving;
#[cfg(test)]
mod tests;

pub use coaching::{Advise, MakeProblem, ReachGoal};
pub use reaching::{AllowedTwists, Destination, ListAnswers, Reach};
#[cfg(target_family = "wasm")]
pub use registry::answer;
pub use reviewing::{CutSolve, FindBetter};
pub use solving::{FindScramble, Race, RaceResult, Solve};
