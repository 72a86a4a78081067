//! Puts the game in a window or a page, paces its frames, plays its sounds and ends it.

mod benchmark;
pub mod logic;
mod pacing;
mod page;
mod quit;
mod signals;
mod speaker;
mod title_bar;
pub mod window;
