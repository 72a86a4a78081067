//! Vieira's genetic algorithm for cubes of any size, with crossover, tournaments and elites.
//!
//! A chromosome is a fixed number of genes, each empty, a turn or a sequence from a pool. Mutation first changes turns
//! at random, and later appends sequences (`population`). Fitness weighs each wrong sticker by an inverted Gaussian
//! kernel over its face, so 0 is solved (`fitness`).

mod fitness;
mod population;
mod settings;

use super::{
    method::{PaperRow, PublishedMethod},
    run::Run,
};
use crate::{
    puzzle::{Colours, Puzzle, Shape},
    solve::{
        engine::{
            search::Search,
            settings::{Preset, Setting},
        },
        solver::Solver,
    },
};

pub struct KernelGa;

impl Solver for KernelGa {
    fn name(&self) -> &'static str {
        "kernel-ga"
    }

    fn summary(&self) -> &'static str {
        "Vieira's genetic algorithm for cubes of any size"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle.shape() == Shape::Cube
    }

    fn settings(&self) -> Vec<Setting> {
        settings::ALL.into()
    }

    fn presets(&self) -> &'static [Preset] {
        &settings::PRESETS
    }

    /// Room for two sequences a piece, with as few turns at the start as a small cube has.
    fn defaults_for(&self, puzzle: Puzzle) -> String {
        let genes = (2 * puzzle.geometry().pieces().len()).next_multiple_of(100);
        let one_gene = (1000.0 / genes as f64).round() / 1000.0;
        format!("genes={genes} flip={one_gene} blank={:.3}", 1.0 - 5.0 * one_gene)
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        population::evolve(Run::new(colours, search));
    }
}

impl PublishedMethod for KernelGa {
    fn explanation(&self) -> &'static str {
        "A chromosome is a row of genes, each empty, a turn or a whole sequence. Pairs swap stretches of genes, and \
         tournaments pick who survives. At first mutation changes turns at random; later it appends a sequence that \
         disturbs few pieces, and the fitness drops. Fitness adds up the wrong stickers, the more the further they \
         lie from a face's middle, so 0 is solved. Many clones mean that the population has lost its variety."
    }

    fn watch_for(&self) -> &'static str {
        "Watch it stall on random turns, and then drop once it may add whole sequences."
    }

    fn plot_captions(&self, _: Puzzle) -> [&'static str; 2] {
        [
            "Fitness counts wrong stickers: watch it level off, and then fall to 0.",
            "Clones have the same fitness as another: when they are many, variety is gone.",
        ]
    }

    fn credit(&self) -> &'static str {
        "Daniel K. S. Vieira (2016)"
    }

    fn paper_rows(&self) -> Vec<PaperRow> {
        // The mean of the best fitness. For the 3x3x3, over the paper's three cubes.
        const CUBE: [f64; 11] = [47.05, 39.09, 23.83, 24.49, 12.59, 4.59, 25.31, 14.48, 11.6, 14.08, 4.62];
        let row = |puzzle: Puzzle, preset: &str, fitness: f64, solved: Option<f64>| PaperRow {
            puzzle,
            settings: format!("preset={preset}"),
            scramble: None,
            runs: 5,
            figures: vec![("best_fitness", Some(fitness)), ("solved", solved)],
        };
        let cubes =
            settings::PRESETS.iter().zip(CUBE).map(|(preset, fitness)| row(Puzzle::CUBE, preset.name, fitness, None));
        let bigger = [row(Puzzle::REVENGE, "h2", 232.85, Some(0.0)), row(Puzzle::PROFESSOR, "h2", 298.48, Some(0.0))];
        cubes.chain(bigger).collect()
    }
}
