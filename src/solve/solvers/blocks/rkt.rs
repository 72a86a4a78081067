//! Performs a 3x3x3 solution on the last cell, without harming the first two layers.
//!
//! A twist of a side cell turns one face of the last cell, and the same face of the rest. The rest is unharmed
//! if those side twists cancel out. So this spins the last cell, as seldom as it can, to bring the face that
//! has to turn next to the side whose twist is still open.

use super::{last_cell::spin, poses::PUZZLE};
use crate::{
    notation,
    puzzle::{Cell, Puzzle, Rotation, Twist},
};

/// `faces` solve the last cell as it lies, after which `finish` spins it home.
/// Returns the twists if no more than `most_spins` spins are needed.
pub fn perform(faces: &[Twist], finish: Rotation, most_spins: usize) -> Option<Vec<Twist>> {
    let turns: Vec<_> = faces.iter().map(|&twist| FaceTurn::of(twist)).collect();
    // Side twists can only cancel if the quarter turns add up to whole circles.
    if turns.iter().map(|turn| usize::from(turn.quarters)).sum::<usize>() % 4 != 0 {
        return None;
    }
    let mut spin_search =
        SpinSearch { turns: &turns, finish, spins: vec![Rotation::IDENTITY; faces.len() + 1], steps_left: 200_000 };
    let mut spins = 0;
    while !spin_search.search(0, Rotation::IDENTITY, Open::default(), spins, 2) {
        spins += 1;
        if spins > most_spins.min(faces.len() + 1) {
            return None;
        }
    }

    let mut twists = Vec::new();
    let mut attitude = Rotation::IDENTITY;
    for (index, &turn) in spin_search.spins.iter().enumerate() {
        attitude = turn * attitude;
        if turn != Rotation::IDENTITY {
            twists.push(spin(turn));
        }
        if let Some(face) = faces.get(index) {
            let side = Twist::new(PUZZLE, face.axis().positive(), face.layers(), face.rotation());
            twists.push(side.rotated(PUZZLE, attitude));
        }
    }
    Some(twists)
}

#[derive(Clone, Copy)]
struct FaceTurn {
    face: Cell,
    /// Clockwise.
    quarters: u8,
}

impl FaceTurn {
    fn of(twist: Twist) -> Self {
        let face = twist.cell(Puzzle::CUBE);
        let quarter = notation::clockwise(face, Cell::O.vector()).unwrap_or_default();
        Self { face, quarters: (1..4).find(|&quarters| quarter.pow(quarters.into()) == twist.rotation()).unwrap_or(0) }
    }
}

/// The side twists that have not cancelled yet: a stack with a byte for each, the latest lowest.
#[derive(Clone, Copy, Default)]
struct Open(u128);

impl Open {
    fn depth(self) -> usize {
        (135 - self.0.leading_zeros() as usize) / 8
    }

    fn side(self, from_top: usize) -> Option<Cell> {
        (from_top < self.depth()).then(|| Cell::ALL[(self.0 >> (8 * from_top + 2)) as usize & 7])
    }

    /// Whether a twist of `side` meets an open one: the latest, or one just under it on the opposite side.
    fn meets(self, side: Cell) -> Option<usize> {
        match self.side(0)? {
            top if top == side => Some(0),
            top if top == side.opposite() && self.side(1) == Some(side) => Some(1),
            _ => None,
        }
    }

    fn with(self, side: Cell, quarters: u8) -> Self {
        let entry = |quarters: u8| (side.index() as u128) << 2 | u128::from(quarters);
        let Some(from_top) = self.meets(side) else { return Self(self.0 << 8 | entry(quarters)) };
        let above = self.0 & ((1 << (8 * from_top)) - 1);
        let below = self.0 >> (8 * from_top);
        let below = match (below as u8 + quarters) % 4 {
            0 => below >> 8,
            quarters => below >> 8 << 8 | entry(quarters),
        };
        Self(below << (8 * from_top) | above)
    }
}

struct SpinSearch<'a> {
    turns: &'a [FaceTurn],
    finish: Rotation,
    /// The spin before each turn, and after the last.
    spins: Vec<Rotation>,
    steps_left: usize,
}

impl SpinSearch<'_> {
    /// `credit` is how many more turns may be expected to meet an open twist with no further spin.
    fn search(&mut self, index: usize, attitude: Rotation, open: Open, spins: usize, credit: usize) -> bool {
        let Some(&FaceTurn { face, quarters }) = self.turns.get(index) else {
            self.spins[index] = self.finish * attitude.inverse();
            return open.depth() == 0 && (spins > 0 || attitude == self.finish);
        };
        // Each open twist, and half of the other turns, must meet one. A spin lines up two such meetings, and
        // more only by luck.
        let left = self.turns.len() - index;
        if open.depth() > left.min(15) || (left + open.depth()).div_ceil(2) > 2 * spins + credit || self.steps_left == 0
        {
            return false;
        }
        self.steps_left -= 1;

        let side = attitude.cell(face);
        let meets = open.meets(side).is_some();
        self.spins[index] = Rotation::IDENTITY;
        if self.search(index + 1, attitude, open.with(side, quarters), spins, if meets { credit } else { 0 }) {
            return true;
        }
        let Some(wanted) = open.side(0).filter(|_| spins > 0) else { return false };
        for next in Rotation::all(3).filter(|&next| next != attitude && next.cell(face) == wanted) {
            self.spins[index] = next * attitude.inverse();
            if self.search(index + 1, next, open.with(wanted, quarters), spins - 1, 1) {
                return true;
            }
        }
        false
    }
}
