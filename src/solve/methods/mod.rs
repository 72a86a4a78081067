//! Five published methods. They share the model, the generated sequences and the reporting, and call no other solver.

mod annealing;
mod astar;
mod evolution;
mod formulas;
mod kernel_ga;
mod layer_ga;
mod run;
mod sequences;
#[cfg(test)]
mod tests;

pub use annealing::Annealing;
pub use astar::AStar;
pub use evolution::Evolution;
pub use kernel_ga::KernelGa;
pub use layer_ga::LayerGa;

use super::Solver;
use crate::puzzle::Puzzle;

pub static METHODS: [&dyn Method; 5] = [&Evolution, &LayerGa, &KernelGa, &Annealing, &AStar];

pub trait Method: Solver {
    /// A short paragraph for a student.
    fn explanation(&self) -> &'static str;

    fn credit(&self) -> &'static str;

    /// What a [`super::Sample`]'s step counts, and the key of that counter among the stats.
    fn unit(&self) -> &'static str {
        "generations"
    }

    /// The rows of the paper's main table.
    fn experiments(&self) -> Vec<Experiment>;
}

pub struct Experiment {
    pub puzzle: Puzzle,
    /// `key=value`, separated by spaces.
    pub settings: String,
    /// The paper's scrambles have this many random quarter turns. `None` is well mixed.
    pub scramble: Option<usize>,
    pub runs: usize,
    /// The figures to compare, by their names in a [`super::Trial`]. `None` where the paper gives no number.
    pub figures: Vec<(&'static str, Option<f64>)>,
}
