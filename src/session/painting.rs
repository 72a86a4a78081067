//! A cube that is being painted, sticker by sticker. It may be unfinished, or impossible.

use serde::{Deserialize, Serialize};

use crate::puzzle::{Cell, Puzzle};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Purpose {
    Start,
    Goal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Painting {
    pub puzzle: Puzzle,
    pub purpose: Purpose,
    /// In the order of state strings. `None` is a sticker that has no colour.
    pub stickers: Vec<Option<Cell>>,
    /// Whether the player is at work on it, or has put it aside.
    pub is_open: bool,
}
