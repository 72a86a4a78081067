//! The parser, by recursive descent. `descent` has its state and the grammar. `gaps` and `insertion` add the rules for
//! what stands between twists, and `marks` keeps the places where insertions go.

mod descent;
mod gaps;
mod insertion;
mod marks;

pub use descent::{MAX_DEPTH, MAX_TWISTS, Parser, too_deep, too_many};
