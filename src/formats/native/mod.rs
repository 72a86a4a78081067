//! Our own files, in RON: saves, levels, and the file that carries all progress.

pub mod bundle;
pub mod campaign;
pub mod level;
pub mod save;
mod start;
