//! Our own solvers. `auto` chooses among the others, and `blocks` and `reduction` hand their last stage to a smaller
//! one. `goal` is how `auto` reaches anything but the solved puzzle.

pub mod auto;
pub mod blocks;
pub mod cycles;
pub mod goal;
pub mod near;
pub mod pocket;
pub mod reduction;
mod slice_turns;
pub mod three_phase;
pub mod two_phase;
