//! The shortest different answers so far.

use std::cmp::Reverse;

use super::solution::Solution;
use crate::puzzle::{Puzzle, Twist, normal_form, splice};

struct Entry {
    solution: Solution,
    length: usize,
    /// The same for answers that only reorder twists which commute.
    form: Vec<Twist>,
}

pub struct Ranking {
    puzzle: Puzzle,
    places: usize,
    /// Whether every twist is allowed, so that it makes no difference how a run of parallel ones is spelled.
    is_free: bool,
    /// The shortest first, and of those the best proved.
    entries: Vec<Entry>,
}

impl Ranking {
    pub fn new(puzzle: Puzzle, places: usize, is_free: bool) -> Self {
        Self { puzzle, places, is_free, entries: Vec::new() }
    }

    /// Returns whether that has changed anything.
    pub fn add(&mut self, solution: Solution, length: usize) -> bool {
        let form = match self.places {
            1 => Vec::new(),
            _ if self.is_free => normal_form(self.puzzle, &splice::by_effect(self.puzzle, solution.twists())),
            _ => normal_form(self.puzzle, solution.twists()),
        };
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
