//! Text as people type and paste it: twists, states, links, and lists of positions.

pub mod cases;
pub mod foreign;
pub mod goal;
mod headings;
pub mod link;
pub mod plain;
pub mod start;
pub mod state;
pub mod timed;
pub mod title;
