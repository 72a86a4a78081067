//! The game without a window: from input events, through the session, to the animated pieces.

mod coaching;
mod filter_steps;
mod goals;
mod harness;
mod keeping;
mod key_sets;
mod keys;
mod lab;
mod levels;
mod painting;
mod play;
mod reviews;
mod set_ups;
mod sharing;
mod solving;
mod sounds;
mod spots;
mod timing;
mod tools;
mod touch;
mod typing;
