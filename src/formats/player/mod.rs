//! The player's folder: recent games, settings, progress, macros and paintings, and the file that exports them.

pub mod backup;
pub mod macros;
pub mod paintings;
mod progress;
pub mod recent;
pub mod store;
