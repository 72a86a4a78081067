//! What a published method tells about itself, for the Lab and for `bench --paper`.

use crate::{puzzle::Puzzle, solve::solver::Solver};

pub trait PublishedMethod: Solver {
    /// A short paragraph for a student.
    fn explanation(&self) -> &'static str;

    /// One sentence on what to watch for in a race.
    fn watch_for(&self) -> &'static str;

    /// The same for each of its two plots: of its progress, and of the reading that has a scale of its own.
    fn plot_captions(&self, puzzle: Puzzle) -> [&'static str; 2];

    /// Other settings to race it against, on a puzzle that no other method solves.
    fn rivals(&self) -> &'static [Rival] {
        &[]
    }

    fn credit(&self) -> &'static str;

    /// What a sample's step counts, and the key of that counter among the stats.
    fn unit(&self) -> &'static str {
        "generations"
    }

    /// The rows of the paper's main table.
    fn paper_rows(&self) -> Vec<PaperRow>;
}

pub struct Rival {
    /// `key=value`, separated by spaces.
    pub settings: &'static str,
    pub watch_for: &'static str,
}

pub struct PaperRow {
    pub puzzle: Puzzle,
    /// `key=value`, separated by spaces.
    pub settings: String,
    /// The paper's scrambles have this many random quarter turns. `None` is well mixed.
    pub scramble: Option<usize>,
    pub runs: usize,
    /// The figures to compare, by their names in a trial. `None` where the paper gives no number.
    pub figures: Vec<(&'static str, Option<f64>)>,
}
