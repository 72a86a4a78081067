//! One search for any goal, on any puzzle, with any twists.
//!
//! - **Method.** A goal is a list of `demand`s: a piece, and the poses in which it may end. `exact` is IDA*, and finds
//!   every answer in order of length. `beam` finds good ones where that would take too long. With only some twists,
//!   `obstacle` proves that a goal cannot be reached, and `words` reaches it by a stabiliser chain.
//! - **Coordinates.** The pose of each demanded piece, as a byte. Pieces that may end in the same poses form a class,
//!   and are not told apart (`problem`).
//! - **Tables.** One pruning table of the positions near the goal, which grows as the search deepens (`pruning`), and
//!   for the beam, the distances of small groups of pieces (`heuristic`). All are made for the goal, in memory.
//! - **Invariants.** Keys are exact, so a length that has been searched to the end is a proof, if the `moves` are all
//!   that are allowed.

mod beam;
mod demand;
mod exact;
mod heuristic;
mod key;
mod moves;
mod obstacle;
mod permutations;
mod problem;
mod pruning;
mod space;
mod walk;
mod words;

pub use beam::{BeamEnd, GoalBeam};
pub use demand::Demand;
pub use exact::ExactSearch;
pub use moves::MoveSet;
pub use obstacle::{Obstacle, check_group};
pub use problem::{Direction, GoalProblem};
pub use walk::Collector;
pub use words::WordChain;
