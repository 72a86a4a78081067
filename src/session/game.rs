//! One game: where it started, what was played, and what help was taken.

use std::time::Duration;

use super::{History, Line};
use crate::puzzle::{Colours, Metric, Puzzle, State, Twist};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Start {
    Scramble(Vec<Twist>),
    State(Colours),
}

/// The time and the help that a game has taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub time: Duration,
    pub hints: u32,
    pub used_solver: bool,
}

#[derive(Clone, Debug)]
pub struct Session {
    start: Start,
    pub history: History,
    pub tally: Tally,
}

impl Session {
    pub fn new(puzzle: Puzzle, start: Start) -> Self {
        Self::resume(puzzle, start, Line::default())
    }

    pub fn solved(puzzle: Puzzle) -> Self {
        Self::new(puzzle, Start::Scramble(Vec::new()))
    }

    pub fn resume(puzzle: Puzzle, start: Start, line: Line) -> Self {
        let state = match &start {
            Start::Scramble(twists) => State::solved(puzzle).after(twists),
            Start::State(colours) => colours.to_state(),
        };
        Self { start, history: History::new(state, line), tally: Tally::default() }
    }

    pub fn puzzle(&self) -> Puzzle {
        self.state().puzzle()
    }

    pub fn start(&self) -> &Start {
        &self.start
    }

    pub fn state(&self) -> &State {
        self.history.state()
    }

    pub fn colours(&self) -> Colours {
        self.state().colours()
    }

    /// The twists done since the start.
    pub fn length(&self, metric: Metric) -> usize {
        metric.count(self.puzzle(), self.history.done())
    }
}
