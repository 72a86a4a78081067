//! The game without a window: from input events, through the session, to the animated pieces.

mod coaching;
mod goals;
mod harness;
mod keeping;
mod keys;
mod lab;
mod levels;
mod play;
mod set_ups;
mod sharing;
mod solving;
mod sounds;
mod spots;
mod tools;
mod touch;
mod typing;
