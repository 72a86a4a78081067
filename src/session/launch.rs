//! What the command line asks of the game.

use std::sync::Arc;

use super::{game::Session, level::Level};
use crate::puzzle::Puzzle;

/// What the window opens on.
#[derive(Debug, Default)]
pub enum Launch {
    #[default]
    Title,
    Position(Box<Session>),
    /// Where it was left half done, or else at its start.
    Level(Arc<Level>),
    /// Plays this puzzle by itself, and prints how smoothly that went.
    Benchmark(Puzzle),
}
