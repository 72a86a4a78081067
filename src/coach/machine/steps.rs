//! Solutions cut into steps that a person can follow.

use super::{by_blocks, by_cycles};
use crate::{
    coach::step::Step,
    puzzle::{Colours, Twist, merged},
    solve::{Monitor, Options, solve, solvers::near},
};

/// The stage of every step that a solver has found.
pub const MACHINE_STAGE: &str = "a machine's way";

fn labelled(step: Step) -> Step {
    Step { stage: Some(MACHINE_STAGE), ..step }
}

/// A step that makes lasting progress, so that asking again and again ends at the solved puzzle. It is the same every
/// time. `colours` must not be solved. `None` if cancelled.
pub fn next_step(colours: &Colours, monitor: &Monitor) -> Option<Step> {
    let step = match near::solve_quickly(colours, monitor) {
        Some(twists) if colours.after(&twists).is_solved() => Step::plain(twists, "Take the short cut home."),
        _ => by_cycles::next_step(colours, monitor)?,
    };
    Some(labelled(step))
}

/// The stages of the solver's answer. `colours` must not be solved. `None` if cancelled.
///
/// A new search may begin in another way, so the first step runs on until more pieces are solved. Then asking again
/// after it cannot go round in circles.
pub fn shortest_steps(colours: &Colours, options: &Options, monitor: &Monitor) -> Option<Vec<Step>> {
    let Ok(outcome) = solve(colours, options, monitor) else { return Some(vec![next_step(colours, monitor)?]) };
    let by_name =
        || outcome.solution.by_stage().map(|(name, twists)| Step::plain(twists.into(), format!("{name}."))).collect();
    let mut steps: Vec<Step> = by_blocks::steps(&outcome.solution).unwrap_or_else(by_name);
    let solved =
        |colours: &Colours| colours.to_state().solved_pieces().into_iter().filter(|&is_solved| is_solved).count();
    let before = solved(colours);
    while steps.len() > 1 && solved(&colours.after(&steps[0].twists())) <= before {
        let first = steps.remove(0);
        let sentence = format!("{} {}", first.sentence, steps[0].sentence);
        steps[0] = Step::plain([first.twists(), steps[0].twists()].concat(), sentence);
    }
    Some(steps.into_iter().map(labelled).collect())
}

/// A whole solution: the solver's if there are `options`, and else the steps of [`next_step`].
pub fn quick_solution(colours: &Colours, options: Option<&Options>, monitor: &Monitor) -> Option<Vec<Twist>> {
    if let Some(options) = options {
        // A monitor follows one search only, and this is short enough to need no cancelling.
        return Some(solve(colours, options, &Monitor::default()).ok()?.solution.twists().to_vec());
    }
    let mut colours = colours.clone();
    let mut twists = Vec::new();
    while !colours.is_solved() {
        let step = next_step(&colours, monitor)?.twists();
        colours = colours.after(&step);
        twists.extend(step);
    }
    Some(merged(twists))
}
