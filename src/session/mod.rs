//! A game in progress.

mod advice;
mod daily;
mod game;
mod goal;
mod hints;
mod history;
mod level;
mod lookup;
mod macros;
mod records;
mod selection;
#[cfg(test)]
mod tests;

pub use advice::{Advice, advise};
pub use daily::Day;
pub use game::{GameId, Session, Start, Tally};
pub use goal::Goal;
pub use hints::HintPlan;
pub use history::{History, Line, Span};
pub use level::{Level, Limits};
pub use lookup::{homes_of, owners_of};
pub use macros::Macro;
pub use records::Records;
pub use selection::{Rule, Selection};

/// What the window opens on.
#[derive(Debug, Default)]
pub enum Launch {
    #[default]
    Title,
    Position(Box<Session>),
    /// Plays this puzzle by itself, and prints how smoothly that went.
    Benchmark(crate::puzzle::Puzzle),
}
