//! The side twists that the first two layers are away from solved.
//!
//! A side twist that keeps the w axis turns one face of the last cell, and the same face of the rest. The rest is
//! unharmed once such twists have cancelled out.

use crate::{
    notation,
    puzzle::{Cell, Rotation},
};

/// About how many spins it takes to cancel one more twist, while the last cell is solved.
pub const PRICE: f32 = 0.5;

/// A turn of one face of the last cell.
#[derive(Clone, Copy)]
pub struct FaceTurn {
    pub face: Cell,
    /// Clockwise.
    pub quarters: u8,
}

impl FaceTurn {
    /// `rotation` must be about `face`, and keep the w axis.
    pub fn new(face: Cell, rotation: Rotation) -> Self {
        let quarter = notation::clockwise(face, Cell::O.vector()).unwrap_or_default();
        Self { face, quarters: (1..4).find(|&quarters| quarter.pow(quarters.into()) == rotation).unwrap_or(0) }
    }
}

/// The side twists that have not cancelled yet: a stack with a byte for each, the latest lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Debt(u128);

impl Debt {
    /// The most that a twist can still be added to.
    pub const DEEPEST: usize = 15;

    pub fn depth(self) -> usize {
        (135 - self.0.leading_zeros() as usize) / 8
    }

    pub fn price(self) -> f32 {
        PRICE * self.depth() as f32
    }

    /// Of all its twists together.
    pub fn quarters(self) -> usize {
        self.0.to_le_bytes().iter().map(|&entry| usize::from(entry % 4)).sum()
    }

    /// The sides whose twists could be cancelled now: the latest, and one just under it if that is opposite.
    pub fn due(self) -> [Option<Cell>; 2] {
        let side = |entry: u8| (entry != 0).then(|| Cell::ALL[usize::from(entry >> 2) & 7]);
        let top = side(self.0 as u8);
        [top, side((self.0 >> 8) as u8).filter(|under| Some(under.opposite()) == top)]
    }

    #[inline]
    #[must_use]
    pub fn with(self, FaceTurn { face, quarters }: FaceTurn) -> Self {
        let entry = |quarters: u8| (face.index() as u128) << 2 | u128::from(quarters);
        let is_of = |entry: u128, side: Cell| entry & 3 != 0 && usize::from(entry as u8 >> 2) == side.index();
        let added_to = |stack: u128| match (stack as u8 + quarters) % 4 {
            0 => stack >> 8,
            quarters => stack >> 8 << 8 | entry(quarters),
        };
        if is_of(self.0, face) {
            Self(added_to(self.0))
        } else if is_of(self.0 >> 8, face) && is_of(self.0, face.opposite()) {
            Self(added_to(self.0 >> 8) << 8 | self.0 & 0xff)
        } else {
            Self(self.0 << 8 | entry(quarters))
        }
    }
}
