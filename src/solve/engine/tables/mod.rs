//! Large search tables: built by the program, in the background, and cached on disk. Each solver declares its own.

mod cache;
mod file;
#[cfg(test)]
mod fingerprint;
mod set;
mod table;
#[cfg(test)]
mod tests;

pub use cache::{Cache, clear};
pub use file::Condition;
pub use set::TableSet;
pub use table::Table;
