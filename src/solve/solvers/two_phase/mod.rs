//! Kociemba's two-phase solver for the 3x3x3.
//!
//! - **Method.** Phase 1 reaches the group <U, D, R2, L2, F2, B2>, and phase 2 solves within it. Ever longer first
//!   phases are tried, on six variants (three axes, each also on the inverse) and with up to four premoves.
//! - **Coordinates.** Phase 1: corner twist, edge flip and UD-slice. Phase 2: the permutations of the corners, of the
//!   slice edges and of the other edges. See `groups`.
//! - **Tables.** Bloom pruning tables for both phases. The full phase 1 pruning table (`phase1_table`) is reduced by 16
//!   symmetries and holds, in place of a distance, which turns lead nearer. Cached tables make the search quicker, and
//!   with them it passes over answers of more than 21 turns.
//! - **Invariants.** Phase 1 ends in a quarter turn of R, L, F or B, since any other turn belongs to phase 2. Once
//!   every first phase of n turns has been tried, an answer of n + 1 turns, up to 13, is the shortest in face turns.

mod groups;
mod phase1;
mod phase1_endings;
mod phase1_table;
mod phase2;
mod premoves;
mod search;
mod symmetry;
#[cfg(test)]
mod tests;

use groups::LONGEST_SECOND_PHASE;
pub use groups::{BLOOM_TABLE, LONGEST_FIRST_PHASE};
pub use phase1_table::PHASE1_TABLE;
pub use phase2::Listener;
use phase2::{FACES, WorkShare};
use rayon::prelude::*;
pub use search::{TwoPhaseSearch, VARIANTS, variants};

use crate::{
    puzzle::{Colours, Metric, Puzzle, Twist},
    solve::{
        engine::{phases::Variant, search::Search, solution::Solution, tables::TableSet},
        solver::Solver,
    },
};

static TABLES: TableSet = TableSet(&[&BLOOM_TABLE, &PHASE1_TABLE]);

/// Shorter first phases are over before another thread would wake.
const SHARED_FROM: usize = 10;

pub struct TwoPhase;

/// The shortest solution whose first phase has at most `phase1_depth` turns, or else the first beyond that.
/// It is the same on every machine.
pub fn solve_by_work(colours: &Colours, phase1_depth: usize) -> Vec<Twist> {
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
    let variants = variants(colours);
    let mut shortest = Shortest(None);
    for length in 0.. {
        for variant in &variants {
            let _ = TwoPhaseSearch::small().search(variant, length, &mut shortest);
        }
        if length >= phase1_depth && shortest.0.is_some() {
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

    fn tables(&self, _: Puzzle) -> TableSet {
        TABLES
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        solve_variants(&variants(colours), search, |_| {});
    }
}

/// Calls `after_length` whenever all first phases of a length have been tried.
pub fn solve_variants(variants: &[Variant], search: &Search, mut after_length: impl FnMut(usize)) {
    let mut kociemba = search.off_the_clock(|_| TwoPhaseSearch::best());
    search.set_activity("Searching in two phases");
    for length in 0..=LONGEST_FIRST_PHASE {
        if search.has_answer() && !kociemba.has_phase1_table() {
            search.want_tables(TABLES);
            kociemba = search.off_the_clock(|_| TwoPhaseSearch::best());
            search.set_activity("Searching in two phases");
        }
        let is_shared = length >= SHARED_FROM && search.options.threads > 1;
        let faces = if is_shared { (0..FACES).map(Some).collect() } else { vec![None] };
        let shares = premoves::counts(length)
            .flat_map(|premoves| faces.iter().map(move |&face| WorkShare { first: length - premoves, premoves, face }));
        let jobs = shares
            .flat_map(|share| variants.iter().map(move |variant| (variant, share)))
            .take_while(|_| !search.should_stop_improving());
        let run = |(variant, share)| {
            let _ = kociemba.search_share(variant, share, &mut Offers { search, kociemba });
        };
        if is_shared {
            jobs.par_bridge().for_each(run);
        } else {
            jobs.for_each(run);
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
    kociemba: TwoPhaseSearch,
}

impl Listener for Offers<'_> {
    fn max_length(&self) -> usize {
        let options = self.search.options;
        let elapsed = self.search.elapsed();
        let is_quick = self.kociemba.has_phase1_table() && elapsed < options.time;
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
        let solution = Solution::in_one_stage("Two phases", twists);
        self.search.offer(solution);
    }

    fn should_stop(&self) -> bool {
        self.search.should_stop_improving()
    }
}
