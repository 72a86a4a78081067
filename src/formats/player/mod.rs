//! The player's folder: levels, recent games, settings, progress and macros.

pub mod campaign;
pub mod macros;
mod progress;
pub mod recent;
pub mod store;
