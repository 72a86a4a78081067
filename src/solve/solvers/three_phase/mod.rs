//! The 2x2x2x2 through a chain of three subgroups.
//!
//! - **Method.** Ever longer ways through the first two phases are tried, each with the shortest third phase
//!   (`search`). It searches 24 variants at once: twelve pairs of axes, each also on the inverse. A first
//!   answer comes from another chain, which is quicker.
//! - **Coordinates.** Phase 1: where each piece's w sticker faces. Phase 2, by twists that keep the w axis: the same
//!   for y. Phase 3, by twists that keep both axes: the permutation. See `groups`.
//! - **Tables.** Bloom pruning tables to depths 4, 5 and 6 in memory, or to 5, 6 and 7 once cached.
//! - **Invariants.** One corner is held still, so only R, U, F and O twist.

mod groups;
mod search;

use std::{sync::LazyLock, time::Duration};

use groups::{CHAIN, PUZZLE, QUICK_CHAIN};
use rayon::prelude::*;

use crate::{
    puzzle::{Colours, Puzzle, Rotation, Twist},
    solve::{
        engine::{
            pace::Pace,
            phases::{Budget, PrunedChain, Tier, Tiers, Variant},
            search::Search,
            solution::Solution,
            tables::{Table, TableSet},
        },
        solver::Solver,
    },
};

/// By the quick chain. The second is made only without the cached tables, when the other chain is slow to answer.
const FIRST_ATTEMPT: Duration = Duration::from_millis(10);
const SECOND_ATTEMPT: Duration = Duration::from_millis(400);
/// Few first phases are followed by a shorter second one, so it is not worth finding long ones for that.
const SHORTEST_SECOND_PHASE: usize = 5;
/// Up to this length, first phases are few enough to try with any second one.
const SHORT_FIRST_PHASE: usize = 6;

pub static BLOOM_TABLE: Table = Table::new("rings", PUZZLE, |progress| CHAIN.build_table(Tier::Large, progress));
static TABLES: TableSet = TableSet(&[&BLOOM_TABLE]);
static TIERS: Tiers = Tiers::new(&CHAIN, &BLOOM_TABLE);
static QUICK: LazyLock<PrunedChain> = LazyLock::new(|| QUICK_CHAIN.with_small_tables());

pub struct ThreePhase;

impl Solver for ThreePhase {
    fn name(&self) -> &'static str {
        "three-phase"
    }

    fn summary(&self) -> &'static str {
        "Three phases, along twelve pairs of axes and on the inverse at once"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == PUZZLE
    }

    fn tables(&self, _: Puzzle) -> TableSet {
        TABLES
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let variants = variants(colours);
        search.off_the_clock(|_| LazyLock::force(&QUICK));
        let attempt = |time| {
            search.set_activity("Searching in three phases");
            if let Some(solution) = quick_solution(&variants, &Budget::Time(Pace::new(search, time))) {
                search.offer(solution);
            }
            search.count("attempts", 1);
        };
        attempt(FIRST_ATTEMPT.min(search.time_left()));
        search.want_tables(TABLES);
        if !TABLES.are_ready() {
            attempt(search.time_left().mul_f32(0.8).min(SECOND_ATTEMPT));
        }

        for total in (0..).take_while(|&total| total < search.best_length() && !search.should_stop_improving()) {
            let pruned = search.off_the_clock(|_| TIERS.best());
            search.set_activity("Searching in three phases");
            for first in 0..=total.min(SHORT_FIRST_PHASE).max(total.saturating_sub(SHORTEST_SECOND_PHASE)) {
                variants.par_iter().with_max_len(1).filter(|_| !search.should_stop_improving()).for_each(|variant| {
                    search::search(pruned, variant, [first, total - first], search);
                });
            }
        }
    }
}

/// The same on every machine.
pub fn solve_by_work(colours: &Colours, work: u64) -> Vec<Twist> {
    let solution = quick_solution(&variants(colours), &Budget::Work(work));
    solution.expect("nothing stops a search that is bounded by work").twists().into()
}

fn quick_solution(variants: &[Variant], budget: &Budget) -> Option<Solution> {
    let partial = QUICK.run(variants, budget, 1).into_iter().next()?;
    Some(search::solution(&variants[partial.start], &QUICK_CHAIN.stages(&partial)))
}

fn variants(colours: &Colours) -> Vec<Variant> {
    let geometry = PUZZLE.geometry();
    // Turning about the corner that is held still brings each pair of its colours to w and y.
    let keeps_corner =
        |&turn: &Rotation| geometry.pieces().take(1).all(|corner| geometry.rotated(corner, turn) == corner);
    let along = |turn| Variant::both(&CHAIN.model, &colours.turned(turn).anchored(), turn);
    PUZZLE.rotations().filter(keeps_corner).flat_map(along).collect()
}
