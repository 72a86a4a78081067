//! A genetic algorithm for the 3x3x3, without crossover, whose fitness follows the layer-by-layer method.
//!
//! A genome is a list of turns, rotations and beginner's formulas (`genes`), and only ever grows. Cubes well ahead of
//! the mean displace the weakest. Fitness rises through five stages, each of which counts only once those before
//! it are complete (`stages`).

mod genes;
mod stages;

use rand::{RngExt, seq::IndexedRandom};
use stages::{LayerFitness, LayerScore, NAMES};

use super::{
    method::{PaperRow, PublishedMethod},
    run::{Run, census},
    sequences::{PooledSequence, play, twists_of},
};
use crate::{
    puzzle::{Colours, Puzzle},
    solve::{
        engine::{
            search::Search,
            settings::{Preset, Setting, SettingKind},
        },
        solver::Solver,
    },
};

const POPULATION: Setting =
    Setting { key: "population", help: "How many cubes", default: "2000", kind: SettingKind::Whole(2..=100_000) };
const GENES: Setting = Setting {
    key: "genes",
    help: "The article's formulas; its pure set of turns and the corner twist; or its formulas from every side \
           and inverted, with every turn",
    default: "extended",
    kind: SettingKind::Choice(&["formulas", "pure", "extended"]),
};
const APPEND: Setting = Setting {
    key: "append",
    help: "The most genes that a cube adds in a round, at the start. Each cube inherits and varies its own limit",
    default: "4",
    kind: SettingKind::Whole(1..=20),
};
const MOST_APPEND: Setting =
    Setting { key: "most-append", help: "How far that limit may rise", default: "6", kind: SettingKind::Whole(1..=20) };
const REWARD: Setting = Setting {
    key: "reward",
    help: "Points for each gene of a cube's limit",
    default: "0",
    kind: SettingKind::Real(0.0..=1000.0),
};
const SPREAD: Setting = Setting {
    key: "spread",
    help: "Scales a cube's lead over the mean, whose square is the number of weaker cubes that it displaces",
    default: "30",
    kind: SettingKind::Real(0.0..=1000.0),
};
const ELITISM: Setting = Setting {
    key: "elitism",
    help: "A cube keeps its new genes only if they raise its fitness",
    default: "on",
    kind: SettingKind::Switch,
};
const TWIST_COST: Setting = Setting {
    key: "twist-cost",
    help: "Points off for each twist of a genome",
    default: "2",
    kind: SettingKind::Real(0.0..=100.0),
};
const CREDIT: Setting = Setting {
    key: "credit",
    help: "Protects random cubes from being displaced while the population is stagnant",
    default: "off",
    kind: SettingKind::Switch,
};
const PATIENCE: Setting = Setting {
    key: "patience",
    help: "Stagnant rounds before credit is given",
    default: "100",
    kind: SettingKind::Whole(1..=100_000),
};
const CREDIT_ROUNDS: Setting = Setting {
    key: "credit-rounds",
    help: "How long credit lasts",
    default: "30",
    kind: SettingKind::Whole(1..=100_000),
};
const CREDIT_SHARE: Setting = Setting {
    key: "credit-share",
    help: "The share of the cubes that get it",
    default: "0.1",
    kind: SettingKind::Real(0.0..=1.0),
};
const GENERATIONS: Setting = Setting {
    key: "generations",
    help: "The run fails after this many rounds",
    default: "5000",
    kind: SettingKind::Whole(1..=100_000),
};

pub struct LayerGa;

impl Solver for LayerGa {
    fn name(&self) -> &'static str {
        "layer-ga"
    }

    fn summary(&self) -> &'static str {
        "A genetic algorithm that finds its way layer by layer, with a beginner's formulas as genes"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == Puzzle::CUBE
    }

    fn settings(&self) -> Vec<Setting> {
        let credit = [CREDIT, PATIENCE, CREDIT_ROUNDS, CREDIT_SHARE, GENERATIONS];
        [&[POPULATION, GENES, APPEND, MOST_APPEND, REWARD, SPREAD, ELITISM, TWIST_COST][..], &credit].concat()
    }

    fn presets(&self) -> &'static [Preset] {
        &[
            // The article names no population. With a tenth of this, genomes grow for longer, to over twice its moves.
            Preset {
                name: "paper",
                values: "population=20000 genes=formulas reward=30 spread=1 elitism=off twist-cost=0",
            },
            Preset { name: "pure", values: "genes=pure reward=30 spread=1 elitism=off twist-cost=0" },
            Preset { name: "credit", values: "genes=pure credit=on reward=30 spread=1 elitism=off twist-cost=0" },
        ]
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        Population::new(Run::new(colours, search)).evolve();
    }
}

impl PublishedMethod for LayerGa {
    fn explanation(&self) -> &'static str {
        "A genome is a list of turns, rotations and beginner's formulas. Every round, each cube adds a few random \
         genes, and cubes that are well ahead of the mean replace the weakest. Fitness rises in five stages, and \
         each counts only once those before it are complete: the cross, the first corners, the middle edges, the \
         last edges and the last corners. Higher is better, and 16,800 is solved."
    }

    fn watch_for(&self) -> &'static str {
        "Watch it build the cube layer by layer, as a beginner does."
    }

    fn plot_captions(&self, _: Puzzle) -> [&'static str; 2] {
        [
            "Here higher is better: each jump is a stage finished.",
            "Clones have the same fitness as another: when they are many, variety is gone.",
        ]
    }

    fn credit(&self) -> &'static str {
        "An article on Habr, in Russian"
    }

    fn paper_rows(&self) -> Vec<PaperRow> {
        let row = |(preset, solved, length)| PaperRow {
            puzzle: Puzzle::CUBE,
            settings: format!("preset={preset}"),
            scramble: None,
            runs: 10,
            figures: vec![("solved", solved), ("stm", length), ("generations", None), ("best_fitness", None)],
        };
        [("paper", Some(1.0), Some(300.0)), ("pure", None, None), ("credit", None, None)].map(row).into()
    }
}

#[derive(Clone)]
struct Cube {
    colours: Colours,
    /// Numbers in the gene set.
    genome: Vec<u8>,
    twists: usize,
    /// The most genes that it adds in a round.
    limit: usize,
    standing: LayerScore,
    fitness: f64,
    /// The round until which it cannot be displaced.
    credit_until: u64,
}

struct Population<'a> {
    run: Run<'a>,
    layer_fitness: LayerFitness,
    genes: &'static [PooledSequence],
    /// Fittest first, between rounds.
    cubes: Vec<Cube>,
}

impl<'a> Population<'a> {
    fn new(run: Run<'a>) -> Self {
        let settings = &run.search.settings;
        let layer_fitness = LayerFitness::new();
        let colours = run.start.clone();
        let limit = settings.whole(&APPEND);
        let standing = layer_fitness.standing(&colours);
        let fitness = standing.points.into();
        let first = Cube { colours, genome: Vec::new(), twists: 0, limit, standing, fitness, credit_until: 0 };
        Self {
            cubes: vec![first; settings.whole(&POPULATION)],
            genes: genes::named(settings.text(&GENES)),
            layer_fitness,
            run,
        }
    }

    fn evolve(mut self) {
        let search = self.run.search;
        let settings = &self.run.search.settings;
        let mut best = self.cubes[0].clone();
        let mut best_round = 0;
        for round in 0.. {
            // One round can copy the longest genome into every cube.
            let longest = self.cubes.iter().map(|cube| cube.genome.len()).max().unwrap_or(0);
            let is_done = best.standing.is_solved() || round == settings.whole(&GENERATIONS) as u64;
            if !is_done {
                self.run.check_memory(longest * self.cubes.len());
            }
            let is_last = is_done || self.run.should_stop();
            if is_last || self.run.is_due(round) {
                let fitness: Vec<_> = self.cubes.iter().map(|cube| cube.fitness).collect();
                self.run.sample(round, NAMES[best.standing.stage.min(4)], &best.colours, census(&fitness));
            }
            if is_last {
                search.count("generations", round);
                break;
            }
            self.displace(round);
            if settings.is_on(&CREDIT) && round - best_round >= settings.whole(&PATIENCE) as u64 {
                self.give_credit(round + settings.whole(&CREDIT_ROUNDS) as u64);
                best_round = round;
            }
            self.mutate(round);
            self.cubes.sort_by(|a, b| b.fitness.total_cmp(&a.fitness));
            if let Some(leader) = self.cubes.iter().rev().max_by_key(|cube| cube.standing.points)
                && leader.standing.points > best.standing.points
            {
                best = leader.clone();
                best_round = round;
            }
        }
        let mut colours = self.run.start.clone();
        let mut stage = 0;
        for gene in best.genome.iter().map(|&number| &self.genes[usize::from(number)]) {
            stage = stage.max(self.layer_fitness.standing(&colours).stage);
            self.run.push_stage(NAMES[stage.min(4)], twists_of([gene]));
            colours.permute(&gene.effect);
        }
        self.run.finish(best.standing.is_solved(), best.standing.points.into());
    }

    fn mutate(&mut self, round: u64) {
        let settings = &self.run.search.settings;
        let random = &mut self.run.random;
        let genes = self.genes;
        let most = settings.whole(&MOST_APPEND);
        let numbers: Vec<u8> = (0..=u8::MAX).take(genes.len()).collect();
        let reward = settings.real(&REWARD);
        let twist_cost = settings.real(&TWIST_COST);
        let is_elitist = settings.is_on(&ELITISM);
        let mut scratch = self.run.start.clone();
        let mut added = Vec::new();
        for cube in &mut self.cubes {
            cube.limit = (cube.limit + random.random_range(0..3) - 1).clamp(1, most);
            added.clear();
            added.extend((0..random.random_range(1..=cube.limit)).filter_map(|_| numbers.choose(random).copied()));
            let added_genes = || added.iter().map(|&number| &genes[usize::from(number)]);
            play(&mut scratch, &cube.colours, added_genes());
            let standing = self.layer_fitness.standing(&scratch);
            if !is_elitist || standing.points > cube.standing.points || cube.credit_until > round {
                std::mem::swap(&mut cube.colours, &mut scratch);
                cube.genome.extend(&added);
                cube.twists += twists_of(added_genes()).filter(|twist| !twist.turns_whole(Puzzle::CUBE)).count();
                cube.standing = standing;
            }
            cube.fitness =
                f64::from(cube.standing.points) + reward * cube.limit as f64 - twist_cost * cube.twists as f64;
        }
    }

    fn displace(&mut self, round: u64) {
        let mean = self.cubes.iter().map(|cube| cube.fitness).sum::<f64>() / self.cubes.len() as f64;
        let spread = self.run.search.settings.real(&SPREAD);
        let mut weakest = self.cubes.len();
        for strong in 0..self.cubes.len() {
            let lead = (spread * (self.cubes[strong].fitness - mean) / mean.max(1.0)).floor().max(0.0);
            for _ in 1..(lead * lead) as usize {
                let Some(weak) = (strong + 1..weakest).rfind(|&weak| self.cubes[weak].credit_until <= round) else {
                    return;
                };
                self.cubes[weak] = Cube { credit_until: 0, ..self.cubes[strong].clone() };
                weakest = weak;
            }
        }
    }

    fn give_credit(&mut self, until: u64) {
        let share = self.run.search.settings.real(&CREDIT_SHARE);
        for cube in &mut self.cubes {
            if self.run.random.random_bool(share) {
                cube.credit_until = until;
            }
        }
        self.run.search.count("credits", 1);
    }
}
