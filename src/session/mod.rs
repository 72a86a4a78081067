//! A game in progress: its history and clock, its level, and the records that it ends in.

mod advice;
mod daily;
mod game;
mod goal;
mod history;
mod launch;
mod level;
mod macros;
mod records;
mod selection;
mod start;
mod tally;
#[cfg(test)]
mod tests;

pub use advice::{Advice, advise, hint_plan};
pub use daily::Day;
pub use game::{GameId, Session};
pub use goal::Goal;
pub use history::{History, Line, Span};
pub use launch::Launch;
pub use level::{Level, Limits};
pub use macros::Macro;
pub use records::Records;
pub use selection::{Rule, Selection};
pub use start::Start;
pub use tally::Tally;
