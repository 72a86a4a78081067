//! The game without a window: from input events, through the session, to the animated pieces.

mod harness;
mod play;
mod solving;
mod tools;
