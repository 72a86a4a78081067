//! The general solver: any size, any dimension, one orbit after another by 3-cycles.

mod commutators;
mod insertion;
mod library;
mod pieces;
mod plan;
mod table;
mod weave;

use std::ops::RangeInclusive;

use rand::{SeedableRng, rngs::ChaCha8Rng};
use rayon::prelude::*;

use super::{Kind, Monitor, Search, Setting, Solution, Solver, hint::Step};
use crate::{
    notation,
    puzzle::{Colours, Orbit, Rotation, merged, parity_twists},
};
pub use commutators::Cycle;
pub use library::{Library, Purity};
pub use pieces::{Pieces, is_proper};
use plan::OrbitPlan;
pub use table::CycleTable;
pub use weave::weave;

const EFFORT: Setting = Setting {
    key: "effort",
    help: "How many times the general solver doubles its work for a shorter answer",
    default: "9",
    kind: Kind::Whole(0..=16),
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
    search.report("Cycling pieces home");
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
        let twists =
            OrbitPlan::new(table, Pieces::of(table.orbit(), &colours), Vec::new(), breadth).complete(random, stop)?;
        colours = colours.after(&twists);
        solution.push_stage(&stage_name(table.orbit()), twists);
    }
    Some(solution)
}

fn stage_name(orbit: &Orbit) -> String {
    let (first, rest) = orbit.noun().split_at(1);
    format!("{}{rest}s", first.to_uppercase())
}

/// The next few twists of a solve that needs no memory.
///
/// It works in the frame where the solve is furthest on: parity first, then pieces home, orbit by orbit.
/// Every step raises that measure, so steps never go round in circles.
pub fn next_step(colours: &Colours, monitor: &Monitor) -> Option<Step> {
    let library = Library::of(colours.puzzle(), Purity::InOrder, monitor)?;
    let remaining = |frame: &Rotation| {
        let colours = colours.recoloured(*frame);
        let away =
            |orbit: &Orbit| orbit.references().iter().filter(|&&pose| !colours.is_home(orbit.place(pose))).count();
        library.tables().iter().map(|table| away(table.orbit())).collect::<Vec<_>>()
    };
    // Parity is the same in every frame that it is measured in, because a rotation is made of twists.
    let colours = colours.recoloured(colours.frames().into_iter().min_by_key(remaining)?);
    let parity = parity_twists(&colours).ok()?;
    if !parity.is_empty() {
        return Some(Step {
            twists: parity,
            goal: "Fix the parity, so that cycles of three pieces can do the rest.".into(),
        });
    }
    let (table, mut plan) = library
        .tables()
        .iter()
        .map(|table| (table, OrbitPlan::new(table, Pieces::of(table.orbit(), &colours), Vec::new(), 64)))
        .find(|(_, plan)| plan.unsolved() > 0)?;
    let before = plan.unsolved();
    let mut random = ChaCha8Rng::seed_from_u64(0);
    while plan.unsolved() >= before {
        plan.advance(&mut random);
    }
    let goal = format!("Bring {} home.", notation::count(before - plan.unsolved(), table.orbit().noun()));
    Some(Step { twists: merged(plan.twists().iter().copied()), goal })
}
