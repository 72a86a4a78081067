//! Evolution strategies whose mutations are sequences that disturb few pieces.
//!
//! On the 3x3x3 it is Herdy's (μ, λ) strategy, and in 4D Pech's (1+1) strategy in phases. There is no crossover: a
//! genome is the mutations so far. Fitness counts what is still wrong, so 0 is solved. Mutations come from Herdy's
//! formulas, or from the library of pure 3-cycles, which cannot mend an odd permutation.

mod herdy;
mod pech;
mod settings;

use settings::{BROOD, GENERATIONS, MUTATIONS, OFFSPRING, PARENTS, THRIFT};

use super::{
    method::{PaperRow, PublishedMethod, Rival},
    run::{PARITY, Run},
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

pub struct Evolution;

impl Solver for Evolution {
    fn name(&self) -> &'static str {
        "evolution"
    }

    fn summary(&self) -> &'static str {
        "An evolution strategy: Herdy's on the 3x3x3, and Pech's in 4D"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        match puzzle.shape() {
            Shape::Cube => puzzle.size() == 3,
            Shape::Hypercube => puzzle.size() <= 5,
        }
    }

    fn settings(&self) -> Vec<Setting> {
        vec![PARENTS, OFFSPRING, MUTATIONS, BROOD, THRIFT, PARITY, GENERATIONS]
    }

    fn presets(&self) -> &'static [Preset] {
        &[
            Preset {
                name: "paper",
                values: "parents=100 offspring=5000 mutations=herdy parity=off brood=1 thrift=off",
            },
            Preset { name: "herdy", values: "parents=1 offspring=50 mutations=herdy parity=off brood=1 thrift=off" },
        ]
    }

    /// Herdy's formulas include odd ones. Pech's mutations do not, so he meets parity with a quarter twist.
    fn preset_changes_for(&self, puzzle: Puzzle) -> &'static str {
        match puzzle.shape() {
            Shape::Cube => "",
            Shape::Hypercube => "parity=on",
        }
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let run = Run::new(colours, search);
        match colours.puzzle().shape() {
            Shape::Cube => herdy::evolve(run),
            Shape::Hypercube => pech::evolve(run),
        }
    }
}

impl PublishedMethod for Evolution {
    fn explanation(&self) -> &'static str {
        "A single turn moves too many pieces to tell better from worse, so each mutation is a whole sequence that \
         moves only two to four. On the 3x3x3, the best of many mutants become the next parents. In 4D one parent \
         waits for a mutant that beats it, in phases: it places each kind of piece, then turns each kind the right \
         way. Fitness counts what is still wrong, so 0 is solved."
    }

    fn watch_for(&self) -> &'static str {
        "Watch it mend two to four pieces at a time, and never get worse."
    }

    fn rivals(&self) -> &'static [Rival] {
        &[
            Rival {
                settings: "brood=200",
                watch_for: "It chooses among fewer mutants: watch it do less work, for a longer solution.",
            },
            Rival {
                settings: "preset=paper",
                watch_for: "The paper's way takes the first mutant that helps: watch it need the most twists.",
            },
        ]
    }

    fn plot_captions(&self, puzzle: Puzzle) -> [&'static str; 2] {
        match puzzle.shape() {
            Shape::Cube => [
                "Fitness counts what is still wrong: watch the best line step down to 0.",
                "Clones have the same fitness as another: when they are many, variety is gone.",
            ],
            Shape::Hypercube => [
                "Each phase drives its own fitness to 0, and then the next begins.",
                "Wrong stickers fall slowly while pieces are placed, and faster as they turn.",
            ],
        }
    }

    fn credit(&self) -> &'static str {
        "Herdy; El-Sourani and Borschbach; in 4D, Vilém Pech (2023)"
    }

    fn paper_rows(&self) -> Vec<PaperRow> {
        let row = |puzzle, metric, [length, generations, seconds]: [f64; 3]| PaperRow {
            puzzle,
            settings: "preset=paper".into(),
            scramble: None,
            runs: 100,
            figures: vec![
                ("solved", Some(1.0)),
                (metric, Some(length)),
                ("generations", Some(generations)),
                ("seconds", Some(seconds)),
            ],
        };
        vec![row(Puzzle::CUBE, "stm", [234.6, 18.2, 5.04]), row(Puzzle::HYPERCUBE, "qtm", [6122.16, 113.15, 33.38])]
    }
}
