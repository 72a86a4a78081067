//! Text as people type and paste it: twists, states, and lists of positions.

pub mod cases;
pub mod foreign;
pub mod plain;
pub mod start;
pub mod state;
pub mod title;
