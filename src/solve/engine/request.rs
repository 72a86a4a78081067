//! What is to be solved: from where, to where, and with which twists.

use super::twist_set::TwistSet;
use crate::puzzle::{Colours, Pattern, Puzzle, State, Twist};

/// The goal is met when the stickers that are known do not contradict it, however the whole puzzle is turned.
#[derive(Clone, Debug)]
pub struct Request {
    pub start: Pattern,
    /// Of the same puzzle.
    pub goal: Pattern,
    /// `None` allows every twist of every set of layers.
    pub twists: Option<TwistSet>,
}

impl Request {
    /// With any twists, to the solved puzzle.
    pub fn solving(colours: &Colours) -> Self {
        Self { start: Pattern::of(colours), goal: Pattern::solved(colours.puzzle()), twists: None }
    }

    pub fn puzzle(&self) -> Puzzle {
        self.start.puzzle()
    }

    /// Whether both ends give every sticker.
    pub fn is_complete(&self) -> bool {
        self.start.is_complete() && self.goal.is_complete()
    }

    /// Replays `twists`, and counts those up to the moment at which the goal is first met. `None` if it never is, or
    /// only by a twist that is not allowed.
    pub fn twists_needed(&self, twists: &[Twist]) -> Option<usize> {
        let mut moved = State::solved(self.puzzle());
        let mut played = 0;
        while !self.start.fits_after(&moved, &self.goal) {
            let is_allowed = |twist: &&Twist| self.twists.as_ref().is_none_or(|allowed| allowed.contains(**twist));
            moved.apply(*twists.get(played).filter(is_allowed)?);
            played += 1;
        }
        Some(played)
    }
}
