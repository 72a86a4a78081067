//! The 3x3x3x3 by blockbuilding, much as Petrus solves a cube: the first two layers, and then the last cell.
//!
//! - **Method.** Four beam searches grow a 2x2x2x2 block into the first two layers (`stage`, `beam`). One short
//!   algorithm and a table look-up orient the last cell (`orient`), which is then solved as a 3x3x3 and played by RKT
//!   (`finish`, `rkt`). Each stage hands many skeletons to the next. Every thread makes whole attempts of its own,
//!   first quick ones and then as slow as the budget allows.
//! - **Coordinates.** In a beam, the poses of the stage's pieces. In the last cell, a hash of its orientation that is
//!   the same from every side (`last_cell`).
//! - **Tables.** `scores` is the beams' heuristic: a sum over pairs of pieces, with weights from self-play (`features`,
//!   `fit`). `endings` orients about six million cases of the last cell. Both are cached, as are `two_phase`'s Bloom
//!   tables for the last cell, and it waits for all three.
//! - **Invariants.** The core stays put, so a slice is played as two outer layers. A stage twists only what leaves the
//!   block alone. The heuristic is not admissible, so nothing is proved optimal.

mod algorithms;
mod attempt;
mod beam;
mod endings;
mod features;
mod finish;
mod fit;
mod kernel;
mod last_cell;
mod orient;
mod poses;
mod rkt;
mod scores;
mod seen;
mod skeleton;
mod stage;
#[cfg(test)]
mod tests;
mod trail;
mod weights;
mod workload;

use std::time::Duration;

use attempt::Attempt;
use endings::EndingTable;
pub use fit::fit_weights;
use poses::{PUZZLE, Poses};
use rand::{SeedableRng, rngs::ChaCha8Rng};
use scores::Scores;
use stage::STAGES;
pub use workload::Workload;

use super::two_phase::{self, TwoPhaseSearch};
use crate::{
    puzzle::{Colours, Puzzle},
    solve::{
        engine::{
            search::Search,
            settings::{Setting, SettingKind},
            tables::{Table, TableSet},
        },
        solver::Solver,
    },
};

pub static SCORES: Table = Table::new("scores", PUZZLE, build_scores);
pub static ENDINGS: Table = Table::new("endings", PUZZLE, endings::build);

static TABLES: TableSet = TableSet(&[&two_phase::BLOOM_TABLE, &SCORES, &ENDINGS]);

const MEMORY: Setting = Setting {
    key: "beam-memory",
    help: "Megabytes for the 3x3x3x3 solver's beams, over all threads",
    default: "900",
    kind: SettingKind::Whole(10..=100_000),
};
const FIRST_ATTEMPT: Duration = Duration::from_millis(60);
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
        search.need_tables(TABLES);
        let Some(rows) = SCORES.bytes() else { return };
        let Some(endings) = ENDINGS.bytes() else { return };
        let scores = search.off_the_clock(|_| {
            TwoPhaseSearch::best();
            Scores::of_every_stage(rows)
        });
        let pieces = Poses::of(&colours.recoloured(colours.frames()[0]));
        let widest = (search.settings.whole(&MEMORY) << 20) / beam::BYTES_PER_NODE / search.options.threads;
        rayon::broadcast(|thread| {
            let mut random = ChaCha8Rng::seed_from_u64(search.options.seed);
            random.set_stream(thread.index() as u64);
            for number in (0..).take_while(|_| !search.should_stop_improving()) {
                let time = attempt_time(number, search.time_left());
                Attempt::new(search, time, widest).run(&scores, &EndingTable::new(endings), pieces, &mut random);
                search.count("attempts", 1);
            }
        });
    }
}

/// The names of a solution's stages, in order.
pub fn stage_names() -> impl Iterator<Item = &'static str> {
    STAGES.iter().map(|stage| stage.name).chain([orient::NAME, finish::NAME])
}

/// A quick attempt, then one of up to a second for players who accept early, and then equal shares of the rest.
/// Unlike [`Search::run_attempts`], it caps an attempt's time, and each thread keeps to it alone.
fn attempt_time(number: usize, left: Duration) -> Duration {
    match number {
        0 => FIRST_ATTEMPT.min(left),
        1 if left > 30 * FIRST_ATTEMPT => (left / 14).min(Duration::from_secs(1)),
        _ => left.div_f32(left.div_duration_f32(LONGEST_ATTEMPT).ceil().max(1.0)),
    }
}

fn build_scores(progress: &(dyn Fn(f32) + Sync)) -> Vec<u8> {
    let mut rows = Vec::new();
    for (done, (stage, weights)) in STAGES.iter().zip(weights::fitted()).enumerate() {
        progress(done as f32 / STAGES.len() as f32);
        rows.extend(scores::build(stage, &scores::features_of(stage), &weights));
    }
    rows
}
