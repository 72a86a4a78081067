//! Our own files of a game: saves and levels, in RON.

pub mod level;
pub mod save;
mod start;
