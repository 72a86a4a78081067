//! A game in progress.

mod game;
mod hints;
mod history;
#[cfg(test)]
mod tests;

pub use game::{Session, Start, Tally};
pub use hints::HintPlan;
pub use history::{History, Line, Span};

/// What the window opens on.
#[derive(Debug, Default)]
pub enum Launch {
    #[default]
    Title,
    Position(Box<Session>),
}
