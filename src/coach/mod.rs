//! Help for a player: what to do next, and where a piece belongs.
//!
//! A step is found from the colours alone. What a level adds to that, its own solution and limits, is in `session`.

mod by_blocks;
mod by_cycles;
mod hint;
mod lookup;
mod plan;
mod step;
#[cfg(test)]
mod tests;

pub use hint::{next_steps, quick_solution};
pub use lookup::{homes_of, owners_of};
pub use plan::HintPlan;
pub use step::Step;
