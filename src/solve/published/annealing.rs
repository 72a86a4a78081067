//! Simulated annealing on cubes, with sequences that disturb few pieces as its neighbourhood.
//!
//! The energy is the number of wrong stickers, acceptance follows the Metropolis rule, and cooling is geometric.
//! Neighbours come from a [`Pool`], or are commutators made up at each step. The solution is every accepted neighbour,
//! in order. Commutators are even permutations, so with those an odd start has to be mended first.

use rand::{RngExt, rngs::ChaCha8Rng, seq::IndexedRandom};

use super::{
    method::{PaperRow, PublishedMethod},
    run::{PARITY, Run},
    sequences::{Pool, PooledSequence, play, twists_of},
};
use crate::{
    notation,
    puzzle::{Cell, Colours, Puzzle, Shape},
    solve::{
        engine::{
            search::Search,
            settings::{Preset, Setting, SettingKind},
        },
        solver::Solver,
    },
};

const NEIGHBOURHOOD: Setting = Setting {
    key: "neighbourhood",
    help: "A PLL formula on any face; the same within set-up turns; a random commutator of commutators; \
           or a generated commutator that cycles any three pieces",
    default: "cycles",
    kind: SettingKind::Choice(&["pll", "conjugates", "commutators", "cycles"]),
};
const HOTTEST: Setting = Setting {
    key: "hottest",
    help: "The temperature at the first step",
    default: "0.24",
    kind: SettingKind::Real(0.001..=100.0),
};
const COLDEST: Setting = Setting {
    key: "coldest",
    help: "The temperature at the last step",
    default: "0.22",
    kind: SettingKind::Real(0.001..=100.0),
};
const STEPS: Setting = Setting {
    key: "steps",
    help: "The run fails after this many",
    default: "100000000",
    kind: SettingKind::Whole(1..=2_000_000_000),
};
const SETUPS: Setting = Setting {
    key: "setups",
    help: "The most set-up turns around a formula",
    default: "2",
    kind: SettingKind::Whole(0..=6),
};
const LEVEL_COST: Setting = Setting {
    key: "level-cost",
    help: "What a step that leaves the energy as it is counts as",
    default: "1",
    kind: SettingKind::Real(0.0..=100.0),
};

pub struct Annealing;

impl Solver for Annealing {
    fn name(&self) -> &'static str {
        "annealing"
    }

    fn summary(&self) -> &'static str {
        "Simulated annealing on the number of wrong stickers"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle.shape() == Shape::Cube
    }

    fn settings(&self) -> Vec<Setting> {
        vec![NEIGHBOURHOOD, HOTTEST, COLDEST, STEPS, SETUPS, LEVEL_COST, PARITY]
    }

    fn presets(&self) -> &'static [Preset] {
        &[
            Preset {
                name: "paper",
                values: "neighbourhood=conjugates hottest=0.37 coldest=0.355 steps=500000 parity=off",
            },
            Preset { name: "pll", values: "neighbourhood=pll hottest=0.37 coldest=0.355 steps=500000 parity=off" },
            // Commutators cannot mend an odd permutation, and only one draw in a hundred moves few pieces.
            Preset {
                name: "commutators",
                values: "neighbourhood=commutators hottest=0.37 coldest=0.355 steps=10000000 parity=on",
            },
        ]
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        if let Some(neighbourhood) = Neighbourhood::new(colours.puzzle(), search) {
            anneal(Run::new(colours, search), &neighbourhood);
        }
    }
}

impl PublishedMethod for Annealing {
    fn explanation(&self) -> &'static str {
        "The energy is the number of wrong stickers. Each step tries one sequence that disturbs few pieces. It is \
         kept if the energy falls, and otherwise only by a chance that shrinks with the rise and with the \
         temperature. Those rare uphill steps get the cube out of dead ends, such as two flipped edges, but each \
         makes the solution longer."
    }

    fn watch_for(&self) -> &'static str {
        "Watch it accept a worse cube now and then, less often as it cools."
    }

    fn plot_captions(&self, _: Puzzle) -> [&'static str; 2] {
        [
            "Energy is the wrong stickers: it may go up, but the best only falls.",
            "The lower the temperature, the rarer a step uphill.",
        ]
    }

    fn credit(&self) -> &'static str {
        "The report of an open-source project, in Chinese, which names no author"
    }

    fn unit(&self) -> &'static str {
        "steps"
    }

    fn paper_rows(&self) -> Vec<PaperRow> {
        let row = |(preset, solved)| PaperRow {
            puzzle: Puzzle::CUBE,
            settings: format!("preset={preset}"),
            scramble: None,
            runs: 20,
            figures: vec![("solved", Some(solved)), ("stm", None), ("seconds", None)],
        };
        [("pll", 0.4), ("paper", 1.0), ("commutators", 0.6)].map(row).into()
    }
}

fn anneal(mut run: Run, neighbourhood: &Neighbourhood) {
    let search = run.search;
    let settings = &run.search.settings;
    if settings.is_on(&PARITY) {
        run.fix_parity();
    }
    let hottest = settings.real(&HOTTEST);
    let steps = settings.whole(&STEPS) as u64;
    let cooling = (settings.real(&COLDEST) / hottest).powf(1.0 / steps as f64);
    let level_cost = settings.real(&LEVEL_COST);
    let mut state = run.start.clone();
    let mut trial = run.start.clone();
    let mut best_state = run.start.clone();
    let mut energy = run.wrong_stickers(&state);
    let mut best = energy;
    let mut temperature = hottest;
    let mut neighbour = Vec::new();
    let mut accepted = 0;
    for step in 0.. {
        let is_last = energy == 0 || step == steps || step % 1024 == 0 && run.should_stop();
        if is_last || run.is_due(step) {
            let readings = vec![("best", best.into()), ("energy", energy.into()), ("temperature", temperature)];
            run.sample(step, "Cooling", &best_state, readings);
        }
        if is_last {
            search.count("steps", step);
            break;
        }
        neighbourhood.draw(&mut run.random, &mut neighbour);
        play(&mut trial, &state, neighbour.iter().copied());
        let tried = run.wrong_stickers(&trial);
        let rise = if tried == energy { level_cost } else { f64::from(tried) - f64::from(energy) };
        // Look-alike pieces can change places unseen, which is no step at all.
        if (rise <= 0.0 || run.random.random::<f64>() < (-rise / temperature).exp()) && trial != state {
            std::mem::swap(&mut state, &mut trial);
            energy = tried;
            accepted += 1;
            run.push_stage("Accepted steps", twists_of(neighbour.iter().copied()));
            if energy < best {
                best = energy;
                best_state.copy_from(&state);
            }
        }
        temperature *= cooling;
    }
    search.count("accepted", accepted);
    run.finish(energy == 0, best.into());
}

struct Neighbourhood {
    /// `None` for commutators that are made up at each step.
    formulas: Option<&'static [PooledSequence]>,
    /// The clockwise quarter turns, each with its inverse.
    turns: Vec<[&'static PooledSequence; 2]>,
    setups: usize,
}

/// A turn's index among the clockwise ones, and whether it is inverted.
type TurnWord = Vec<(usize, bool)>;

fn inverse(word: &TurnWord) -> TurnWord {
    word.iter().rev().map(|&(turn, is_inverted)| (turn, !is_inverted)).collect()
}

fn commutator(a: TurnWord, b: TurnWord) -> TurnWord {
    let undo = [inverse(&a), inverse(&b)].concat();
    [a, b, undo].concat()
}

impl Neighbourhood {
    fn new(puzzle: Puzzle, search: &Search) -> Option<Self> {
        let (pool, setups) = match search.settings.text(&NEIGHBOURHOOD) {
            "pll" => (Some(Pool::Pll), 0),
            "conjugates" => (Some(Pool::Pll), search.settings.whole(&SETUPS)),
            "commutators" => (None, search.settings.whole(&SETUPS)),
            _ => (Some(Pool::Cycles), 0),
        };
        let all = Pool::Turns.get(puzzle, search)?;
        let with_inverse = |turn: &'static PooledSequence| {
            let twist = turn.twists[0];
            notation::clockwise(twist.cell(puzzle), Cell::O.vector())
                .filter(|&clockwise| clockwise == twist.rotation())?;
            Some([turn, all.iter().find(|other| other.twists[0] == twist.inverse())?])
        };
        let formulas = if let Some(pool) = pool { Some(pool.get(puzzle, search)?) } else { None };
        Some(Self { formulas, turns: all.iter().filter_map(with_inverse).collect(), setups })
    }

    /// Each of `length` letters is a turn or nothing.
    fn word(&self, length: usize, random: &mut ChaCha8Rng) -> TurnWord {
        let letters = (0..length).map(|_| random.random_range(0..=self.turns.len()));
        letters.filter(|&turn| turn < self.turns.len()).map(|turn| (turn, false)).collect()
    }

    fn draw(&self, random: &mut ChaCha8Rng, neighbour: &mut Vec<&'static PooledSequence>) {
        let spelt =
            |word: TurnWord| word.into_iter().map(|(turn, is_inverted)| self.turns[turn][usize::from(is_inverted)]);
        let setup = self.word(self.setups, random);
        let undo = inverse(&setup);
        neighbour.clear();
        neighbour.extend(spelt(setup));
        match self.formulas {
            Some(formulas) => neighbour.extend(formulas.choose(random)),
            None => {
                let simple = |random: &mut ChaCha8Rng| commutator(self.word(3, random), self.word(3, random));
                let second = if random.random() { simple(random) } else { self.word(2, random) };
                neighbour.extend(spelt(commutator(simple(random), second)));
            }
        }
        neighbour.extend(spelt(undo));
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::{
        puzzle::State,
        solve::{engine::monitor::Monitor, tests::options},
    };

    /// The reason for the steps of the preset `commutators`.
    #[test]
    fn few_random_commutators_move_only_a_few_pieces() {
        const DRAWS: usize = 100_000;
        let solved = State::solved(Puzzle::CUBE).colours();
        let options = options("annealing", &[("preset", "commutators")]);
        let settings = Annealing.schema(Puzzle::CUBE).resolve(&options.settings).unwrap();
        let monitor = Monitor::default();
        let neighbourhood =
            Neighbourhood::new(Puzzle::CUBE, &Search::new(&solved, &options, settings, &monitor)).unwrap();
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut neighbour = Vec::new();
        let mut colours = solved.clone();
        let mut by_pieces_moved = [0; 21];
        for _ in 0..DRAWS {
            neighbourhood.draw(&mut random, &mut neighbour);
            play(&mut colours, &solved, neighbour.iter().copied());
            by_pieces_moved[Puzzle::CUBE.geometry().pieces().filter(|&place| !colours.is_home(place)).count()] += 1;
        }
        let useful: usize = by_pieces_moved[1..=4].iter().sum();
        assert!((DRAWS / 200..DRAWS / 50).contains(&useful), "{by_pieces_moved:?}");
    }
}
