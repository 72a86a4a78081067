//! The exact model, shared by 3D and 4D puzzles. Integers only.
//!
//! Its files are one thing: a [`Puzzle`] hands out its [`Geometry`], a [`State`] its [`Colours`], and each the other
//! way.

mod bits;
mod catalogue;
mod cell;
mod colours;
mod completion;
mod geometry;
mod lanes;
mod matching;
mod orbit;
mod parity;
mod pattern;
mod permutation;
mod rearrangement;
mod rotation;
mod scramble;
mod sequence;
mod shape;
pub mod splice;
mod state;
#[cfg(test)]
pub mod strategies;
#[cfg(test)]
pub mod tests;
mod twist;
mod validity;

pub use bits::Bits;
pub use catalogue::Puzzle;
pub use cell::{Axis, Cell};
pub use colours::{Colours, StateTextError};
pub use geometry::{Geometry, Piece, Point, Slot};
pub use orbit::{Label, Orbit, Pose};
pub use parity::{is_odd_permutation, parity_twists};
pub use pattern::{Pattern, Showing};
pub use permutation::Permutation;
pub use rearrangement::Rearrangement;
pub use rotation::Rotation;
pub use scramble::Scrambler;
pub use sequence::{Metric, inverted, merged, normal_form, push_merged, with_fewest_layers};
pub use shape::{NetFace, Shape};
pub use state::State;
pub use twist::{LayerMask, Twist};
pub use validity::Fault;
