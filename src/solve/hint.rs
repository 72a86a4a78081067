//! Solutions cut into steps that a person can follow.

use super::{Monitor, Options, Solution, Solver, blocks, cycles, near, solve};
use crate::puzzle::{Colours, Twist, merged};

#[derive(Clone, Debug)]
pub struct Step {
    pub twists: Vec<Twist>,
    /// What the twists achieve, as a sentence.
    pub goal: String,
}

/// One step or more that make lasting progress, so that asking again after them ends at the solved puzzle.
/// `colours` must not be solved. `None` if cancelled.
///
/// With `options`, a 3x3x3x3 gets the stages of a short solution if that can be had in their time.
pub fn next_steps(colours: &Colours, options: Option<&Options>, monitor: &Monitor) -> Option<Vec<Step>> {
    if let Some(twists) = near::solve_quickly(colours, monitor) {
        return Some(vec![Step { twists, goal: "Undo the last few stray twists.".into() }]);
    }
    let options = options.filter(|_| blocks::Blocks.supports(colours.puzzle()));
    let stages = options.and_then(|options| explained(&solve(colours, options, monitor).ok()?.solution));
    stages.or_else(|| Some(vec![cycles::next_step(colours, monitor)?]))
}

fn explained(solution: &Solution) -> Option<Vec<Step>> {
    solution
        .by_stage()
        .map(|(name, twists)| Some(Step { twists: twists.into(), goal: blocks::explanation(name)?.into() }))
        .collect()
}

/// A whole solution: the solver's if there are `options`, and else the steps of [`next_steps`].
pub fn quick_solution(colours: &Colours, options: Option<&Options>, monitor: &Monitor) -> Option<Vec<Twist>> {
    if let Some(options) = options {
        // A monitor follows one search only, and this is short enough to need no cancelling.
        return Some(solve(colours, options, &Monitor::default()).ok()?.solution.twists().to_vec());
    }
    let (mut colours, mut twists) = (colours.clone(), Vec::new());
    while !colours.is_solved() {
        for step in next_steps(&colours, None, monitor)? {
            colours = colours.after(&step.twists);
            twists.extend(step.twists);
        }
    }
    Some(merged(twists))
}
