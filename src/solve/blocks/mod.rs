//! The 3x3x3x3 solver: grow a block into the first two layers, orient the last cell, and solve that as a 3x3x3.
//!
//! Each stage hands many drafts to the next. Every thread makes whole attempts of its own, first quick ones and
//! then as slow as the budget allows.

mod attempt;
mod beam;
mod draft;
mod endings;
mod features;
mod finish;
mod fit;
mod kernel;
mod last_cell;
mod orient;
mod pieces;
mod rkt;
mod scores;
mod seen;
mod sequences;
mod stage;
#[cfg(test)]
mod tests;
mod trail;
mod weights;
mod workload;

use std::time::Duration;

use attempt::Attempt;
use endings::Endings;
pub use fit::fit_weights;
use pieces::{PUZZLE, Pieces};
use rand::{SeedableRng, rngs::ChaCha8Rng};
use scores::Scores;
use stage::STAGES;
pub use workload::Workload;

use super::{Kind, Search, Setting, Solver, tables::Table, two_phase};
use crate::puzzle::{Colours, Puzzle};

pub static SCORES: Table = Table::new("scores", PUZZLE, build_scores);
pub static ENDINGS: Table = Table::new("endings", PUZZLE, endings::build);

const MEMORY: Setting = Setting {
    key: "beam-memory",
    help: "Megabytes for the 3x3x3x3 solver's beams, over all threads",
    default: "900",
    kind: Kind::Whole(10..=100_000),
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

    fn solve(&self, colours: &Colours, search: &Search) {
        search.need_tables();
        let (Some(rows), Some(endings)) = (SCORES.bytes(), ENDINGS.bytes()) else { return };
        let scores = search.off_the_clock(|_| {
            two_phase::Engine::best();
            Scores::of_every_stage(rows)
        });
        let pieces = Pieces::of(&colours.recoloured(colours.frames()[0]));
        let widest = (search.settings.whole(&MEMORY) << 20) / beam::BYTES_PER_NODE / search.options.threads;
        rayon::broadcast(|thread| {
            let mut random = ChaCha8Rng::seed_from_u64(search.options.seed);
            random.set_stream(thread.index() as u64);
            for number in (0..).take_while(|_| !search.should_stop_improving()) {
                let time = attempt_time(number, search.time_left());
                Attempt::new(search, time, widest).run(&scores, &Endings::new(endings), pieces, &mut random);
                search.count("attempts", 1);
            }
        });
    }
}

/// What the stage of this name does, for a hint.
pub fn explanation(stage: &str) -> Option<&'static str> {
    let names = STAGES.iter().map(|stage| stage.name).chain([orient::NAME, finish::NAME]);
    let sentences = [
        "Gather these pieces into a 2x2x2x2 block around one corner.",
        "Add these pieces to the block, making it 2x2x2x3.",
        "Add these pieces to the block, making it 2x2x3x3.",
        "Add these pieces, which leaves only one cell to solve.",
        "Turn the last cell's pieces so that it shows one colour.",
        "Solve the last cell like an ordinary cube.",
    ];
    names.zip(sentences).find(|&(name, _)| name == stage).map(|(_, sentence)| sentence)
}

/// A quick attempt, a fair one for players who do not wait, and then equal shares of the rest.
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
        rows.extend(scores::build(stage, &scores::facts_of(stage), &weights));
    }
    rows
}
