//! Kociemba's two-phase solver for the 3x3x3.

mod compass;
mod endings;
mod finisher;
mod groups;
mod search;
mod sweep;
mod symmetry;
mod tails;
#[cfg(test)]
mod tests;

pub use finisher::Listener;
use finisher::{FACES, Share};
pub use groups::LONGEST_FIRST_PHASE;
use groups::{CHAIN, LONGEST_SECOND_PHASE};
use rayon::prelude::*;
pub use search::{Engine, aspects};
use tails::LONGEST_TAIL;

use super::{
    Search, Solution, Solver,
    phases::{Aspect, Tier},
    tables::Table,
};
use crate::puzzle::{Colours, Metric, Puzzle, Twist};

pub static RINGS: Table = Table::new("rings", Puzzle::CUBE, |progress| CHAIN.build_table(Tier::Large, progress));
pub static COMPASS: Table = Table::new("compass", Puzzle::CUBE, |progress| compass::build(&sweep::SYMMETRY, progress));

/// Shorter first phases are over before another thread would wake.
const SHARED_FROM: usize = 10;
/// Few cubes have a shorter first phase, so it is not worth looking at many for one.
const SHORTEST_BEFORE_A_TAIL: usize = 9;

pub struct TwoPhase;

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
    let (aspects, mut shortest) = (aspects(colours), Shortest(None));
    for length in 0.. {
        aspects.iter().for_each(|aspect| _ = Engine::small().search(aspect, length, &mut shortest));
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
        "Kociemba's method, along all three axes and on the inverse at once. Up to 13 face turns, it proves that no fewer will do"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == Puzzle::CUBE
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        solve_aspects(&aspects(colours), search, |_| {});
    }
}

/// Calls `after_length` whenever all first phases of a length have been tried.
pub fn solve_aspects(aspects: &[Aspect], search: &Search, mut after_length: impl FnMut(usize)) {
    let mut engine = search.off_the_clock(|_| Engine::best());
    search.report("Searching in two phases");
    for length in 0..=LONGEST_FIRST_PHASE {
        if search.has_answer() && !engine.has_compass() {
            search.want_tables();
            engine = search.off_the_clock(|_| Engine::best());
            search.report("Searching in two phases");
        }
        // Those with a tail come first, as each of their first phases serves for twice as many solutions.
        let tails = (1..=LONGEST_TAIL.min(length.saturating_sub(SHORTEST_BEFORE_A_TAIL))).chain([0]);
        let is_shared = length >= SHARED_FROM && search.options.threads > 1;
        let faces = if is_shared { (0..FACES).map(Some).collect() } else { vec![None] };
        let shares = tails.flat_map(|tail| faces.iter().map(move |&face| Share { first: length - tail, tail, face }));
        let jobs = shares
            .flat_map(|share| aspects.iter().map(move |aspect| (aspect, share)))
            .take_while(|_| !search.should_stop_improving());
        let run = |(aspect, share)| _ = engine.search_share(aspect, share, &mut Offers { search, engine });
        if is_shared {
            jobs.par_bridge().for_each(run)
        } else {
            jobs.for_each(run)
        }
        if search.should_stop_improving() {
            return;
        }
        search.measure("first_phase_turns", length as f64);
        // A shorter solution would have been split into two phases that have both been tried.
        if search.options.metric == Metric::Stm && search.best_length() <= length.min(LONGEST_SECOND_PHASE) + 1 {
            return search.prove_best_in_face_turns();
        }
        after_length(length);
    }
}

struct Offers<'a> {
    search: &'a Search<'a>,
    engine: Engine,
}

impl Listener for Offers<'_> {
    fn max_length(&self) -> usize {
        let (options, elapsed) = (self.search.options, self.search.elapsed());
        let is_quick = self.engine.has_compass() && elapsed < options.time;
        let longest = match options.metric {
            // In quarter turns a slightly longer solution may still be the better one.
            Metric::Qtm => 22,
            // Longer ones would only delay the 20 turns that are enough for any cube.
            _ if is_quick && elapsed < options.time / 4 => options.max_length.unwrap_or(0).max(20),
            _ if is_quick => 21,
            _ => usize::MAX,
        };
        self.search.best_length().saturating_sub(1).min(longest)
    }

    fn found(&mut self, twists: Vec<Twist>) {
        let mut solution = Solution::default();
        solution.push_stage("Two phases", twists);
        self.search.offer(solution);
    }

    fn should_stop(&self) -> bool {
        self.search.should_stop_improving()
    }
}
