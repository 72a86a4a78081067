//! What the methods have in common while they run: chance, the start, samples and the final report.

use rand::{SeedableRng, rngs::ChaCha8Rng};

use crate::{
    notation::MAX_TWISTS,
    puzzle::{Colours, Rotation, State, Twist, parity_twists},
    solve::engine::{
        report::{BEST_FITNESS, Limit, Sample},
        search::Search,
        settings::{Setting, SettingKind},
        solution::Solution,
    },
};

pub const PARITY: Setting = Setting {
    key: "parity",
    help: "Meets an odd permutation, which no product of 3-cycles can undo, with a quarter turn",
    default: "on",
    kind: SettingKind::Switch,
};

/// For all of a population's genomes, which is nearly all of its memory.
const MOST_GENOME_BYTES: usize = 400 << 20;

/// One thread and one stream of random numbers, so that a seed repeats the run.
pub struct Run<'a> {
    pub search: &'a Search<'a>,
    pub random: ChaCha8Rng,
    /// The position, with its colours renamed so that each belongs on the cell of its name.
    pub start: Colours,
    solved: Colours,
    frame: Rotation,
    solution: Solution,
    next_sample: u64,
    is_over_limit: bool,
}

impl<'a> Run<'a> {
    pub fn new(colours: &Colours, search: &'a Search<'a>) -> Self {
        let frame = colours.frames()[0];
        Self {
            search,
            random: ChaCha8Rng::seed_from_u64(search.options.seed),
            start: colours.recoloured(frame),
            solved: State::solved(colours.puzzle()).colours(),
            frame,
            solution: Solution::default(),
            next_sample: 0,
            is_over_limit: false,
        }
    }

    /// Makes the start even. Returns the number of twists that this took.
    pub fn fix_parity(&mut self) -> usize {
        let twists = parity_twists(&self.start).unwrap_or_default();
        self.start = self.start.after(&twists);
        self.solution.push_stage("Parity", twists.iter().copied());
        twists.len()
    }

    /// The sum of the weights of the stickers that are not on their own cell.
    pub fn wrong_weight(&self, colours: &Colours, weights: &[u32]) -> u32 {
        let stickers = colours.stickers().iter().zip(self.solved.stickers());
        stickers.zip(weights).map(|((found, wanted), &weight)| if found == wanted { 0 } else { weight }).sum()
    }

    pub fn wrong_stickers(&self, colours: &Colours) -> u32 {
        colours.stickers().iter().zip(self.solved.stickers()).map(|(found, wanted)| u32::from(found != wanted)).sum()
    }

    /// Samples grow sparser as the run goes on, so that the longest run has about a thousand.
    pub fn is_due(&self, step: u64) -> bool {
        step >= self.next_sample
    }

    pub fn sample(&mut self, step: u64, phase: &str, best: &Colours, readings: Vec<(&'static str, f64)>) {
        self.next_sample = step + 1 + step / 64;
        self.search.set_activity(phase);
        self.search.sample(Sample { step, phase: phase.into(), readings, best: best.recoloured(self.frame.inverse()) });
    }

    /// A solution that no game or file could hold ends the run.
    pub fn push_stage(&mut self, name: &str, twists: impl IntoIterator<Item = Twist>) {
        if self.solution.twists().len() <= MAX_TWISTS {
            self.solution.push_stage(name, twists);
        }
        if self.solution.twists().len() > MAX_TWISTS {
            self.stop_at(Limit::Twists);
        }
    }

    /// Ends the run if genomes of this many bytes in all would take too much memory.
    pub fn check_memory(&mut self, bytes: usize) {
        if bytes > MOST_GENOME_BYTES {
            self.stop_at(Limit::Memory);
        }
    }

    pub fn is_over_limit(&self) -> bool {
        self.is_over_limit
    }

    fn stop_at(&mut self, limit: Limit) {
        self.is_over_limit = true;
        self.search.report_limit(limit);
    }

    pub fn should_stop(&self) -> bool {
        self.is_over_limit || self.search.should_stop()
    }

    /// Hands in the stages, if they solve the puzzle.
    pub fn finish(self, is_solved: bool, best_fitness: f64) {
        self.search.measure(BEST_FITNESS, best_fitness);
        if is_solved && self.solution.twists().len() <= MAX_TWISTS {
            self.search.offer(self.solution);
        }
    }
}

/// Best, mean and worst of a population, and how many have the fitness of another. `fitness` is sorted, best first.
pub fn census(fitness: &[f64]) -> Vec<(&'static str, f64)> {
    let clones = fitness.windows(2).filter(|pair| pair[0] == pair[1]).count();
    vec![
        ("best", fitness[0]),
        ("mean", fitness.iter().sum::<f64>() / fitness.len() as f64),
        ("worst", fitness[fitness.len() - 1]),
        ("clones", clones as f64),
    ]
}
