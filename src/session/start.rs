//! Where a game begins.

use crate::puzzle::{Colours, Puzzle, State, Twist};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Start {
    Scramble(Vec<Twist>),
    State(Colours),
}

impl Start {
    /// Empty for a state.
    pub fn scramble(&self) -> &[Twist] {
        match self {
            Self::Scramble(twists) => twists,
            Self::State(_) => &[],
        }
    }

    pub fn state(&self, puzzle: Puzzle) -> State {
        match self {
            Self::Scramble(twists) => State::solved(puzzle).after(twists),
            Self::State(colours) => colours.to_state(),
        }
    }
}
