//! A sequence into which commutators are being inserted.

use super::{board::Board, commutator::Commutator, scan::TWIST};
use crate::puzzle::{Twist, splice};

/// A sequence, and the board at one moment of it.
#[derive(Clone)]
pub struct Draft {
    pub twists: Vec<Twist>,
    pub moment: usize,
    pub board: Board,
    pub unsolved: usize,
}

impl Draft {
    /// Its length, and `piece_worth` for each piece that is left.
    pub fn price(&self, piece_worth: i32) -> i32 {
        self.twists.len() as i32 * TWIST + self.unsolved as i32 * piece_worth
    }

    /// Moves the board to the moment after this many twists.
    pub fn seek(&mut self, moment: usize) {
        for &twist in self.twists.get(self.moment..moment).unwrap_or_default() {
            self.board.step(twist);
        }
        for &twist in self.twists.get(moment..self.moment).unwrap_or_default().iter().rev() {
            self.board.step(twist.inverse());
        }
        self.moment = moment;
    }

    /// With `commutator` inserted at `moment`, where the pieces lie as on `board`.
    pub fn with(&self, commutator: &Commutator, moment: usize, board: &Board) -> Self {
        let puzzle = self.board.spots.puzzle;
        let inserted = commutator.twists(puzzle);
        let mut board = board.clone();
        for &twist in &inserted {
            board.insert(twist);
        }
        let (before, after) = self.twists.split_at(moment);
        let mut draft = Self {
            twists: [before, &inserted, after].concat(),
            moment: before.len() + inserted.len(),
            unsolved: board.unsolved(),
            board,
        };
        let mut joined = before.to_vec();
        let kept = splice::join(puzzle, &mut joined, &inserted).min(splice::join(puzzle, &mut joined, after));
        // Only up to there do the two sequences pass through the same positions.
        draft.seek(kept);
        draft.twists = joined;
        // The next step scans the moments after those of the last.
        draft.seek((self.moment + inserted.len()).min(draft.twists.len()));
        draft
    }
}
