//! Puts the game in a window, paces its frames and ends it.

mod benchmark;
pub mod logic;
mod pacing;
mod quit;
mod signals;
mod title_bar;
pub mod window;
