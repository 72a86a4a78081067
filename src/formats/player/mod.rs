//! The player's folder: recent games, settings, progress and macros, and the one file that carries them all.

pub mod backup;
pub mod macros;
mod progress;
pub mod recent;
pub mod store;
