//! Ways to look at a position that give different searches: turned, and inverted.

use super::position::{Model, Position};
use crate::puzzle::{Colours, Puzzle, Rotation, Twist, inverted};

#[derive(Clone, Copy)]
pub struct Aspect {
    pub position: Position,
    turn: Rotation,
    pub is_inverse: bool,
}

impl Aspect {
    /// `turned` is the puzzle after `turn`, with its colours renamed to where they have to go.
    pub fn new(model: &Model, turned: &Colours, turn: Rotation) -> Self {
        Self { position: model.position(&turned.to_state()), turn, is_inverse: false }
    }

    /// As [`Self::new`], and inverted. Look-alike pieces have no inverse.
    pub fn both(model: &Model, turned: &Colours, turn: Rotation) -> [Self; 2] {
        let state = turned.to_state();
        [(model.position(&state), false), (model.position(&state.inverse()), true)].map(|(position, is_inverse)| Self {
            position,
            turn,
            is_inverse,
        })
    }

    /// What twists on this aspect are for the player.
    pub fn restore(&self, puzzle: Puzzle, twists: impl IntoIterator<Item = Twist>) -> Vec<Twist> {
        let twists: Vec<_> = twists.into_iter().map(|twist| twist.rotated(puzzle, self.turn.inverse())).collect();
        if self.is_inverse { inverted(&twists) } else { twists }
    }
}
