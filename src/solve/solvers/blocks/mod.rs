//! The 3x3x3x3 by blockbuilding, much as Petrus solves a cube: the first two layers, and then the last cell.
//!
//! - **Method.** Four beam searches grow a 2x2x2x2 block into the first two layers (`stage`, `beam`). Set-ups, short
//!   algorithms and a table look-up orient the last cell (`orient`, `rounds`), which is then solved as a 3x3x3 and
//!   played by RKT (`finish`, `rkt`). That also undoes the set-ups (`debt`). Each stage hands many skeletons to the
//!   next, and all threads work on the same one. A quick attempt comes first, and then one as slow as the budget allows.
//! - **Coordinates.** In a beam, the poses of the stage's pieces. In the last cell, a hash of its orientation that is
//!   the same from every side (`last_cell`, `keys`).
//! - **Tables.** `scores` is the beams' heuristic: a sum over pairs of pieces, with weights from self-play (`features`,
//!   `fit`). `endings` knows the cases of the last cell that the `algorithms` orient, which `discover` has found, and
//!   how promising each kind of case is (`kinds`, `outlooks`). Both are built in memory in half a second. A larger
//!   `endings` and `two_phase`'s tables are cached, and save a few twists.
//! - **Invariants.** The core stays put, so a slice is played as two outer layers. A stage twists only what leaves the
//!   block alone. The heuristic is not admissible, so nothing is proved optimal.

mod algorithms;
mod approach;
mod attempt;
mod beam;
mod debt;
mod discover;
mod endings;
mod endings_builder;
mod entries;
mod expand;
mod extent;
mod features;
mod finish;
mod fit;
mod kernel;
mod keys;
mod kinds;
mod last_cell;
mod moves;
mod orient;
mod outlooks;
mod poses;
mod rkt;
mod rounds;
mod scores;
mod seen;
mod setups;
mod skeleton;
mod stage;
#[cfg(test)]
mod tests;
mod trail;
mod walk;
mod weights;
mod workload;

use std::{sync::LazyLock, time::Duration};

use attempt::Attempt;
pub use discover::find_algorithms;
pub use endings::ENDINGS_TABLE;
use endings::Endings;
pub use extent::Extent;
pub use fit::fit_weights;
use poses::{PUZZLE, Poses};
use stage::STAGE_NAMES;
pub use workload::Workload;

use super::two_phase::{self, TwoPhaseSearch};
use crate::{
    puzzle::{Colours, Puzzle},
    solve::{
        engine::{
            search::Search,
            settings::{Setting, SettingKind},
            solution::Solution,
            tables::TableSet,
        },
        solver::Solver,
    },
};

/// The first is its own, and the others are the 3x3x3's.
static TABLES: TableSet = TableSet(&[&ENDINGS_TABLE, &two_phase::BLOOM_TABLE, &two_phase::PHASE1_TABLE]);

const MEMORY: Setting = Setting {
    key: "beam-memory",
    help: "Megabytes for the 3x3x3x3 solver's beams",
    default: "900",
    kind: SettingKind::Whole(10..=100_000),
};
/// The cached tables take about as long to build as the first of these budgets, and to read as the second.
const WORTH_BUILDING: Duration = Duration::from_secs(20);
const WORTH_READING: Duration = Duration::from_millis(500);

const FIRST_ATTEMPT: Duration = Duration::from_millis(40);
/// Beyond this, another attempt gains more than a wider beam.
const LONGEST_ATTEMPT: Duration = Duration::from_secs(30);

pub struct Blocks;

impl Solver for Blocks {
    fn name(&self) -> &'static str {
        "blocks"
    }

    fn summary(&self) -> &'static str {
        "Builds the first two layers by beam search, orients the last cell, and solves it as a 3x3x3"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == PUZZLE
    }

    fn settings(&self) -> Vec<Setting> {
        vec![MEMORY]
    }

    fn tables(&self, _: Puzzle) -> TableSet {
        TABLES
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let cache = &search.options.cache;
        if cache.may_wait && cache.budget >= WORTH_BUILDING {
            search.load_tables(TABLES);
        }
        prepare(search);
        solve_prepared(colours, search);
        // Where nobody waits for them, they are built for the next solve, and take no time from this one.
        if !cache.may_wait {
            search.want_tables(TABLES);
        }
    }
}

/// Reads the tables that are cached, if the budget is worth it, and builds those that are kept in memory.
pub fn prepare(search: &Search) {
    let cache = &search.options.cache;
    for tables in [&TABLES.0[..1], &TABLES.0[1..]].map(TableSet) {
        if cache.budget >= WORTH_READING && tables.are_in(cache) {
            search.load_tables(tables);
        }
    }
    search.set_activity("Preparing tables");
    search.off_the_clock(|_| {
        // One after another: a thread that waited for one of these could be handed a part of another's work.
        LazyLock::force(&scores::FITTED);
        LazyLock::force(&algorithms::OPENINGS);
        LazyLock::force(&setups::SETUPS);
        Endings::best();
        TwoPhaseSearch::best();
    });
}

/// After [`prepare`].
pub fn solve_prepared(colours: &Colours, search: &Search) {
    solve_from(&Extent::anywhere(), colours, search);
}

/// After [`prepare`], with the first two layers where `extent` has them.
pub fn solve_from(extent: &Extent, colours: &Colours, search: &Search) {
    let pieces = Poses::of(&colours.recoloured(colours.frames()[0]));
    for number in (0..).take_while(|_| !search.should_stop_improving()) {
        Attempt::new(search, attempt_time(number, search), widest(search)).run(pieces, extent);
        search.count("attempts", 1);
    }
}

/// Ways to solve the block of `extent` alone, the shortest first. The core of `colours` has to be home.
pub fn solve_block(colours: &Colours, extent: &Extent, search: &Search, time: Duration) -> Vec<Solution> {
    search.off_the_clock(|_| LazyLock::force(&scores::FITTED));
    let attempt = Attempt::within(search, time.min(LONGEST_ATTEMPT), widest(search), extent);
    attempt.build(Poses::of(colours), extent).iter().map(|skeleton| attempt::solution(skeleton)).collect()
}

fn widest(search: &Search) -> usize {
    search.settings.whole(&MEMORY).saturating_mul(1 << 20) / beam::BYTES_PER_NODE
}

/// The names of a solution's stages, in order.
pub fn stage_names() -> impl Iterator<Item = &'static str> {
    STAGE_NAMES.into_iter().chain([orient::NAME, finish::NAME])
}

/// A quick attempt and one of up to a second, for players who accept early, if those leave most of the budget. Then
/// equal shares of the rest. Unlike [`Search::run_attempts`], it caps an attempt's time.
fn attempt_time(number: u32, search: &Search) -> Duration {
    let left = search.time_left();
    match number {
        0 if left > 10 * FIRST_ATTEMPT => FIRST_ATTEMPT,
        1 if left > 100 * FIRST_ATTEMPT => (left / 25).min(Duration::from_secs(1)),
        // The beams have lost their way so far, which wider ones seldom do.
        1.. if !search.has_answer() => left.min(LONGEST_ATTEMPT).max(FIRST_ATTEMPT * 2_u32.pow(number.min(8))),
        _ => left.div_f32(left.div_duration_f32(LONGEST_ATTEMPT).ceil().max(1.0)),
    }
}
