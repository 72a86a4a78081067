//! The (1+1) strategy in 4D, in phases: place each kind of piece, then orient each kind.
//!
//! Every tuple of pieces has a mutation, so that one that improves always exists.

use rand::{rngs::ChaCha8Rng, seq::IndexedRandom};

use super::settings::{BROOD, GENERATIONS, THRIFT};
use crate::{
    puzzle::{Orbit, Pose},
    solve::{
        engine::cycles::{Cycle, CycleTable, Library, OrbitPieces, Purity, is_proper},
        published::{
            run::{PARITY, Run},
            sequences::paired_twist,
        },
    },
};

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Place,
    Orient,
}

impl Aim {
    /// A phase's fitness at one place: whether it is misplaced, or else its wrong stickers.
    fn fault(self, pieces: &OrbitPieces, pose: Pose) -> usize {
        match self {
            Self::Place => usize::from(!pieces.is_placed(pose)),
            Self::Orient => pieces.label(pose).differences(pieces.orbit.home_label(pose)),
        }
    }

    fn fitness(self, pieces: &OrbitPieces) -> usize {
        pieces.orbit.references().iter().map(|&pose| self.fault(pieces, pose)).sum()
    }

    /// Draws a mutation of this phase, as the cycles that make it.
    fn draw(self, orbit: &Orbit, random: &mut ChaCha8Rng, cycles: &mut Vec<Cycle>) {
        let mut any = |poses: &[Pose]| *poses.choose(random).expect("an orbit has poses");
        let [a, b, helper] = loop {
            let cycle = [(); 3].map(|()| any(orbit.references())).map(|pose| any(orbit.siblings(pose)));
            if is_proper(orbit, cycle) {
                break cycle;
            }
        };
        cycles.clear();
        if self == Self::Place {
            return cycles.push([a, b, helper]);
        }
        let turned = any(orbit.siblings(b));
        let other = any(orbit.siblings(a));
        cycles.extend(paired_twist(a, b, turned, helper));
        // Turning `b` back, with `a` held another way, turns `a` alone if the two turns do not commute.
        if other != a && any(orbit.siblings(b)) == b {
            cycles.extend(paired_twist(other, turned, b, helper));
        }
    }

    /// By how much `cycles` would lower the fitness. They all move the same three places.
    fn gain(self, pieces: &mut OrbitPieces, cycles: &[Cycle]) -> isize {
        let faults =
            |pieces: &OrbitPieces| cycles[0].iter().map(|&pose| self.fault(pieces, pose) as isize).sum::<isize>();
        let before = faults(pieces);
        if before == 0 {
            return 0;
        }
        for &cycle in cycles {
            pieces.apply(cycle);
        }
        let after = faults(pieces);
        for &[a, b, c] in cycles.iter().rev() {
            pieces.apply([c, b, a]);
        }
        before - after
    }
}

pub fn evolve(mut run: Run) {
    let search = run.search;
    let puzzle = run.start.puzzle();
    let Some(library) = search.off_the_clock(|monitor| Library::of(puzzle, Purity::Pure, monitor)) else { return };
    // The paper notices an odd permutation when its first phase stalls, and then starts again from here.
    let restarts = if search.settings.is_on(&PARITY) { run.fix_parity() } else { 0 };
    search.count("restarts", restarts as u64);
    let mut colours = run.start.clone();
    let mut generation = 0;
    let phases = [Aim::Place, Aim::Orient].into_iter().flat_map(|aim| library.tables().iter().map(move |t| (aim, t)));
    'phases: for (aim, table) in phases {
        let name = format!("{} the {}s", if aim == Aim::Place { "Place" } else { "Orient" }, table.orbit().noun());
        let mut pieces = OrbitPieces::of(table.orbit(), &colours);
        loop {
            let fitness = aim.fitness(&pieces);
            let wrong = run.wrong_stickers(&colours);
            run.sample(generation, &name, &colours, vec![("best", fitness as f64), ("wrong stickers", wrong.into())]);
            if fitness == 0 {
                break;
            }
            // No 3-cycle improves on a swapped pair, which is what an odd permutation comes down to.
            let is_stuck = aim == Aim::Place && fitness == 2 && !table.orbit().has_look_alikes();
            if is_stuck || generation >= search.settings.whole(&GENERATIONS) as u64 {
                break 'phases;
            }
            let Some(cycles) = improvement(&mut run, aim, table, &mut pieces) else { break 'phases };
            let twists: Vec<_> = cycles.iter().flat_map(|&cycle| table.sequence(cycle)).collect();
            for &cycle in &cycles {
                pieces.apply(cycle);
            }
            colours = colours.after(&twists);
            run.push_stage(&name, twists);
            generation += 1;
        }
    }
    search.count("generations", generation);
    let wrong = run.wrong_stickers(&colours);
    run.finish(wrong == 0, wrong.into());
}

/// Draws broods until one holds a mutant that beats its parent. `None` if time is up first.
fn improvement(run: &mut Run, aim: Aim, table: &CycleTable, pieces: &mut OrbitPieces) -> Option<Vec<Cycle>> {
    let brood = run.search.settings.whole(&BROOD);
    let is_thrifty = run.search.settings.is_on(&THRIFT);
    let mut best = Vec::new();
    let mut best_worth = 0.0;
    let mut cycles = Vec::new();
    let mut drawn = 0_usize;
    while best.is_empty() || !drawn.is_multiple_of(brood) {
        if drawn.is_multiple_of(4096) && run.search.should_stop() {
            break;
        }
        drawn += 1;
        aim.draw(table.orbit(), &mut run.random, &mut cycles);
        let gain = aim.gain(pieces, &cycles);
        let twists = || cycles.iter().map(|&cycle| table.length(cycle)).sum::<usize>();
        let worth = gain as f64 / if is_thrifty && gain > 0 { twists() as f64 } else { 1.0 };
        if worth > best_worth {
            best = cycles.clone();
            best_worth = worth;
        }
    }
    run.search.count("mutations", drawn as u64);
    (!best.is_empty() && drawn.is_multiple_of(brood)).then_some(best)
}
