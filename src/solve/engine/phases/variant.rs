//! Variants of a position, each of which gives another search: along another axis, or on the inverse.

use super::cubies::{CubieModel, Cubies};
use crate::puzzle::{Colours, Puzzle, Rotation, Twist, inverted};

#[derive(Clone, Copy)]
pub struct Variant {
    pub position: Cubies,
    turn: Rotation,
    pub is_inverse: bool,
}

impl Variant {
    /// `turned` is the puzzle after `turn`, with its colours renamed to where they have to go.
    pub fn new(model: &CubieModel, turned: &Colours, turn: Rotation) -> Self {
        Self { position: model.position(&turned.to_state()), turn, is_inverse: false }
    }

    /// As [`Self::new`], and inverted. Look-alike pieces have no inverse.
    pub fn both(model: &CubieModel, turned: &Colours, turn: Rotation) -> [Self; 2] {
        let state = turned.to_state();
        [(model.position(&state), false), (model.position(&state.inverse()), true)].map(|(position, is_inverse)| Self {
            position,
            turn,
            is_inverse,
        })
    }

    /// What twists on this variant are for the player.
    pub fn restore(&self, puzzle: Puzzle, twists: impl IntoIterator<Item = Twist>) -> Vec<Twist> {
        let twists: Vec<_> = twists.into_iter().map(|twist| twist.rotated(puzzle, self.turn.inverse())).collect();
        if self.is_inverse { inverted(&twists) } else { twists }
    }
}
