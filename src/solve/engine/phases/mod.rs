//! Solving through a chain of subgroups, as Thistlethwaite and Kociemba do, for any puzzle that describes its phases.
//!
//! - **Method.** Each phase is an iterative-deepening search for the next subgroup. It keeps many answers, and the next
//!   phase deepens on the total length over all of them.
//! - **Coordinates.** A [`PhaseSpec`] lists its twists and its [`Coordinate`]s, which are packed into one 128-bit
//!   [`Code`]. A move table for each byte of a code gives its share of every child.
//! - **Tables.** A pruning table is a Bloom filter for each distance from the goal, so it holds no index and fits any
//!   coordinate. Beyond its depth the search is blind. The small [`Tier`] is built in memory, and the large one cached.
//! - **Invariants.** A phase's twists include the next phase's, and its goal is all that those make of the solved
//!   puzzle. A filter may pass a code wrongly, and the goal itself is tested exactly. It drops only paths that meet the
//!   goal up to [`IDLE_TWISTS`] before their end, which the next phase covers.

mod chain;
mod coordinate;
pub mod cubes;
mod cubies;
mod depth_first;
mod encoding;
mod phase;
mod pruning;
#[cfg(test)]
mod tests;
mod tiers;
mod variant;

pub use chain::{Budget, Chain, PartialSolution, PrunedChain};
pub use coordinate::Coordinate;
pub use cubies::{CubieModel, Cubies};
pub use depth_first::{DepthFirst, Visitor};
pub use encoding::Code;
pub use phase::{Depth, FreeFlips, Phase, PhaseSpec, Reach};
pub use pruning::{IDLE_TWISTS, Tier};
pub use tiers::Tiers;
pub use variant::Variant;
