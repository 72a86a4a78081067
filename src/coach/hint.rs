//! Solutions cut into steps that a person can follow.

use super::{by_blocks, by_cycles, step::Step};
use crate::{
    puzzle::{Colours, Twist, merged},
    solve::{
        Monitor, Options, Solver, solve,
        solvers::{blocks::Blocks, near},
    },
};

/// One step or more that make lasting progress, so that asking again after them ends at the solved puzzle.
/// `colours` must not be solved. `None` if cancelled.
///
/// With `options`, a 3x3x3x3 gets the stages of a short solution if that can be had in their time.
pub fn next_steps(colours: &Colours, options: Option<&Options>, monitor: &Monitor) -> Option<Vec<Step>> {
    if let Some(twists) = near::solve_quickly(colours, monitor)
        && colours.after(&twists).is_solved()
    {
        return Some(vec![Step { twists, sentence: "Undo the last few stray twists.".into() }]);
    }
    let options = options.filter(|_| Blocks.supports(colours.puzzle()));
    let stages = options.and_then(|options| by_blocks::steps(&solve(colours, options, monitor).ok()?.solution));
    stages.or_else(|| Some(vec![by_cycles::next_step(colours, monitor)?]))
}

/// A whole solution: the solver's if there are `options`, and else the steps of [`next_steps`].
pub fn quick_solution(colours: &Colours, options: Option<&Options>, monitor: &Monitor) -> Option<Vec<Twist>> {
    if let Some(options) = options {
        // A monitor follows one search only, and this is short enough to need no cancelling.
        return Some(solve(colours, options, &Monitor::default()).ok()?.solution.twists().to_vec());
    }
    let mut colours = colours.clone();
    let mut twists = Vec::new();
    while !colours.is_solved() {
        for step in next_steps(&colours, None, monitor)? {
            colours = colours.after(&step.twists);
            twists.extend(step.twists);
        }
    }
    Some(merged(twists))
}
