//! Evolution strategies whose mutations are sequences that disturb few pieces.

mod herdy;
mod pech;

use super::{
    Experiment, Method,
    run::{PARITY, Run},
};
use crate::{
    puzzle::{Colours, Puzzle},
    solve::{Kind, Preset, Search, Setting, Solver},
};

const PARENTS: Setting = Setting {
    key: "parents",
    help: "3x3x3: how many of the offspring survive (μ)",
    default: "20",
    kind: Kind::Whole(1..=10_000),
};
const OFFSPRING: Setting = Setting {
    key: "offspring",
    help: "3x3x3: mutants in a generation (λ)",
    default: "10000",
    kind: Kind::Whole(1..=1_000_000),
};
const MUTATIONS: Setting = Setting {
    key: "mutations",
    help: "3x3x3: Herdy's formulas, or a generated sequence for every 3-cycle and every pair of twisted pieces",
    default: "generated",
    kind: Kind::Choice(&["herdy", "generated"]),
};
const BROOD: Setting = Setting {
    key: "brood",
    help: "4D: mutants that are compared with their parent at once. 1 is the (1+1) strategy",
    default: "4000",
    kind: Kind::Whole(1..=1_000_000),
};
const THRIFT: Setting = Setting {
    key: "thrift",
    help: "Prefers the mutant with fewer twists: in a tie on the 3x3x3, and by gain for each twist in 4D",
    default: "on",
    kind: Kind::Switch,
};
const GENERATIONS: Setting = Setting {
    key: "generations",
    help: "The run fails after this many",
    default: "5000",
    kind: Kind::Whole(1..=10_000_000),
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
        puzzle == Puzzle::CUBE || puzzle.is_4d() && puzzle.size() <= 5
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
        if puzzle.is_4d() { "parity=on" } else { "" }
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let run = Run::new(colours, search);
        if colours.puzzle().is_4d() {
            pech::evolve(run)
        } else {
            herdy::evolve(run)
        };
    }
}

impl Method for Evolution {
    fn explanation(&self) -> &'static str {
        "A single turn moves too many pieces to tell better from worse, so each mutation is a whole sequence that \
         moves only two to four. On the 3x3x3, the best of many mutants become the next parents. In 4D one parent \
         waits for a mutant that beats it, in phases: it places each kind of piece, then turns each kind the right \
         way. Fitness counts what is still wrong, so 0 is solved."
    }

    fn credit(&self) -> &'static str {
        "Herdy; El-Sourani and Borschbach; in 4D, Vilém Pech (2023)"
    }

    fn experiments(&self) -> Vec<Experiment> {
        let row = |puzzle, metric, [length, generations, seconds]: [f64; 3]| Experiment {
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
