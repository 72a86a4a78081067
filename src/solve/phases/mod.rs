//! Solving through a chain of subgroups, for any puzzle that can describe its phases.
//!
//! A phase follows a few facts about the pieces, packed into one number. Filters know every such number within a
//! few twists of the goal, so a search runs blind until it is that near, and then is led straight there.

mod aspect;
mod chain;
pub mod cubes;
mod facts;
mod layout;
mod phase;
mod position;
mod rings;
#[cfg(test)]
mod tests;
mod walk;

pub use aspect::Aspect;
pub use chain::{Chain, Draft, Pace, Searcher};
pub use facts::Fact;
pub use layout::Code;
pub use phase::{Choice, Phase, Spec};
pub use position::{Model, Position};
pub use rings::{IDLE_TWISTS, Tier};
pub use walk::{Visitor, Walker};
