//! Kociemba's two-phase solver for the 3x3x3.

mod coordinates;
mod cube;
mod pruning;
mod search;

use std::sync::LazyLock;

use rayon::prelude::*;
pub use search::{Aspect, LONGEST_FIRST_PHASE, Listener};

use super::{Search, Solution, Solver};
use crate::puzzle::{Colours, Metric, Puzzle, Twist};

pub struct TwoPhase;

/// Builds the tables, unless that is done.
pub fn prepare() {
    LazyLock::force(&pruning::TABLES);
}

/// The shortest solution whose first phase has at most `effort` turns, or else the first beyond that.
/// It is the same on every machine.
pub fn solve_by_work(colours: &Colours, effort: usize) -> Vec<Twist> {
    struct Shortest(Option<Vec<Twist>>);
    impl Listener for Shortest {
        fn max_length(&self) -> usize {
            self.0.as_ref().map_or(30, |best| best.len().saturating_sub(1))
        }
        fn found(&mut self, twists: Vec<Twist>) {
            self.0 = Some(twists);
        }
        fn should_stop(&self) -> bool {
            false
        }
    }
    let (aspects, mut shortest) = (Aspect::all(colours), Shortest(None));
    for length in 0.. {
        aspects.iter().for_each(|aspect| _ = aspect.search(length, &mut shortest));
        if length >= effort && shortest.0.is_some() {
            break;
        }
    }
    shortest.0.unwrap_or_default()
}

impl Solver for TwoPhase {
    fn name(&self) -> &'static str {
        "two-phase"
    }

    fn summary(&self) -> &'static str {
        "Kociemba's method, in face turns, along all three axes and on the inverse at once"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == Puzzle::CUBE
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        search.off_the_clock(|_| prepare());
        search.report("Searching in two phases");
        let aspects = Aspect::all(colours);
        for length in (0..=LONGEST_FIRST_PHASE).take_while(|_| !search.should_stop_improving()) {
            aspects.par_iter().for_each(|aspect| _ = aspect.search(length, &mut Offers(search)));
        }
    }
}

struct Offers<'a>(&'a Search<'a>);

impl Listener for Offers<'_> {
    fn max_length(&self) -> usize {
        // In quarter turns a slightly longer solution may still be the better one.
        self.0.best_length().saturating_sub(1).min(if self.0.options.metric == Metric::Qtm { 22 } else { 30 })
    }

    fn found(&mut self, twists: Vec<Twist>) {
        // The first phase ends with the last quarter turn off the second phase's axis.
        let is_quarter = |twist: &Twist| twist.rotation().quarter_turns() == 1;
        let axis = twists.iter().rfind(|twist| is_quarter(twist)).map(|twist| twist.axis());
        let split =
            twists.iter().rposition(|twist| is_quarter(twist) && Some(twist.axis()) != axis).map_or(0, |last| last + 1);
        let mut solution = Solution::default();
        solution.push_stage("Orient every piece", twists[..split].iter().copied());
        solution.push_stage("Put them in place", twists[split..].iter().copied());
        self.0.offer(solution);
    }

    fn should_stop(&self) -> bool {
        self.0.should_stop_improving()
    }
}
