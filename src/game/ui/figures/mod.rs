//! Small moving pictures for lessons and Help: a gesture being made, what a word means, and a net folding up.

mod board;
mod clock;
mod demos;
pub mod figure;
mod gestures;
mod net;
mod terms;
pub mod unfolding;
