//! The general solver: any size and any dimension, one orbit after another by commutators.
//!
//! - **Method.** A few quarter twists make every orbit's permutation even. Then, orbit by orbit, it greedily takes the
//!   3-cycle that gains most for its twists, and inserts it where it cancels most. Each effort doubles the candidates.
//! - **Coordinates.** None: it works on the colours that each pose of an orbit shows.
//! - **Tables.** A [`Library`] with a sequence for every 3-cycle of each orbit, built in memory on first use.
//! - **Invariants.** An orbit's cycles leave the orbits before it alone, and may disturb those after it, which makes
//!   them shorter. It always ends with an answer, so other solvers fall back on it.

use std::ops::RangeInclusive;

use rand::{SeedableRng, rngs::ChaCha8Rng};
use rayon::prelude::*;

use crate::{
    puzzle::{Colours, Orbit, Twist, parity_twists},
    solve::{
        engine::{
            cycles::{Library, OrbitPieces, OrbitSolver, Purity},
            monitor::Monitor,
            search::Search,
            settings::{Setting, SettingKind},
            solution::Solution,
        },
        solver::Solver,
    },
};

const EFFORT: Setting = Setting {
    key: "effort",
    help: "How many times the general solver doubles its work for a shorter answer",
    default: "9",
    kind: SettingKind::Whole(0..=16),
};

pub struct Cycles;

impl Solver for Cycles {
    fn name(&self) -> &'static str {
        "cycles"
    }

    fn summary(&self) -> &'static str {
        "Solves any puzzle one kind of piece at a time, by 3-cycles inserted where they cancel"
    }

    fn settings(&self) -> Vec<Setting> {
        vec![EFFORT]
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        solve_with_efforts(colours, search, 0..=usize::MAX);
    }
}

/// Four passes at each of `efforts`, as far as the setting allows.
pub fn solve_with_efforts(colours: &Colours, search: &Search, efforts: RangeInclusive<usize>) {
    let Some(library) = search.off_the_clock(|monitor| Library::of(colours.puzzle(), Purity::InOrder, monitor)) else {
        return;
    };
    search.set_activity("Cycling pieces home");
    let frames = colours.frames();
    for effort in efforts.take_while(|&effort| effort <= search.settings.whole(&EFFORT)) {
        (0..4).into_par_iter().for_each(|attempt: usize| {
            let mut random = ChaCha8Rng::seed_from_u64(search.options.seed);
            random.set_stream((4 * effort + attempt) as u64);
            let colours = colours.recoloured(frames[attempt % frames.len()]);
            if let Some(solution) = pass(library, colours, 1 << effort, &mut random, &|| search.should_stop_improving())
            {
                search.count("passes", 1);
                search.offer(solution);
            }
        });
    }
}

/// The same on every machine.
pub fn solve_by_work(colours: &Colours) -> Vec<Twist> {
    const BREADTH: usize = 8;
    let solve = || {
        let library = Library::of(colours.puzzle(), Purity::InOrder, &Monitor::default())?;
        pass(library, colours.recoloured(colours.frames()[0]), BREADTH, &mut ChaCha8Rng::seed_from_u64(0), &|| false)
    };
    solve().expect("nothing stops a search that is bounded by work").twists().into()
}

/// One whole solution that brings every sticker to the cell of its colour.
fn pass(
    library: &Library,
    mut colours: Colours,
    breadth: usize,
    random: &mut ChaCha8Rng,
    stop: &dyn Fn() -> bool,
) -> Option<Solution> {
    let mut solution = Solution::default();
    let parity = parity_twists(&colours).ok()?;
    colours = colours.after(&parity);
    solution.push_stage("Parity", parity);
    for table in library.tables() {
        let twists = OrbitSolver::new(table, OrbitPieces::of(table.orbit(), &colours), Vec::new(), breadth)
            .complete(random, stop)?;
        colours = colours.after(&twists);
        solution.push_stage(&stage_name(table.orbit()), twists);
    }
    Some(solution)
}

fn stage_name(orbit: &Orbit) -> String {
    let (first, rest) = orbit.noun().split_at(1);
    format!("{}{rest}s", first.to_uppercase())
}
