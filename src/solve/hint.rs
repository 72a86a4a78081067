//! Hints for callers who keep no plan between one hint and the next.

use super::{Monitor, cycles, near};
use crate::puzzle::{Colours, Twist};

pub struct Step {
    pub twists: Vec<Twist>,
    /// What the twists achieve, as a sentence.
    pub goal: String,
}

/// A few twists that make lasting progress, so that asking again after each step ends at the solved puzzle.
pub fn next_step(colours: &Colours) -> Step {
    if colours.is_solved() {
        return Step { twists: Vec::new(), goal: "The puzzle is already solved.".into() };
    }
    match near::solve_quickly(colours) {
        Some(twists) => Step { twists, goal: "Solve the puzzle.".into() },
        None => cycles::next_step(colours, &Monitor::default()).expect("only cancelling stops a step"),
    }
}
