//! The shortest different answers so far.

use std::cmp::Reverse;

use super::solution::Solution;
use crate::puzzle::{Puzzle, Twist, normal_form};

struct Entry {
    solution: Solution,
    length: usize,
    /// The same for answers that only reorder twists which commute.
    form: Vec<Twist>,
}

pub struct Ranking {
    puzzle: Puzzle,
    places: usize,
    /// The shortest first, and of those the best proved.
    entries: Vec<Entry>,
}

impl Ranking {
    pub fn new(puzzle: Puzzle, places: usize) -> Self {
        Self { puzzle, places, entries: Vec::new() }
    }

    /// Returns whether that has changed anything.
    pub fn add(&mut self, solution: Solution, length: usize) -> bool {
        let form = if self.places > 1 { normal_form(self.puzzle, solution.twists()) } else { Vec::new() };
        let entry = Entry { solution, length, form };
        let rank = |entry: &Entry| (entry.length, Reverse(entry.solution.proofs()));
        if let Some(twin) = self.entries.iter().position(|known| known.form == entry.form) {
            if rank(&entry) >= rank(&self.entries[twin]) {
                return false;
            }
            self.entries.remove(twin);
        }
        let place = self.entries.partition_point(|known| rank(known) <= rank(&entry));
        self.entries.insert(place, entry);
        self.entries.truncate(self.places);
        if self.entries[0].solution.is_optimal() {
            let shortest = self.entries[0].length;
            for entry in self.entries.iter_mut().take_while(|entry| entry.length == shortest) {
                entry.solution = std::mem::take(&mut entry.solution).proved_optimal();
            }
        }
        place < self.places
    }

    /// With its length.
    pub fn first(&self) -> Option<(&Solution, usize)> {
        self.entries.first().map(|entry| (&entry.solution, entry.length))
    }

    /// With its length, once every place is taken.
    pub fn last(&self) -> Option<(&Solution, usize)> {
        self.entries.get(self.places - 1).map(|entry| (&entry.solution, entry.length))
    }

    pub fn solutions(&self) -> Vec<Solution> {
        self.entries.iter().map(|entry| entry.solution.clone()).collect()
    }
}
