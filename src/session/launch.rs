//! What the command line asks of the game.

use super::game::Session;
use crate::puzzle::Puzzle;

/// What the window opens on.
#[derive(Debug, Default)]
pub enum Launch {
    #[default]
    Title,
    Position(Box<Session>),
    /// Plays this puzzle by itself, and prints how smoothly that went.
    Benchmark(Puzzle),
}
