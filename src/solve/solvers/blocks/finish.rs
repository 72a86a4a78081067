//! Solves the oriented last cell as a 3x3x3, looking for the solution that costs least once it is performed.

use std::sync::{
    Arc, OnceLock,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use rayon::prelude::*;

use super::{
    orient::Oriented,
    poses::{PUZZLE, piece_infos},
    rkt,
    skeleton::Skeleton,
};
use crate::{
    puzzle::{Colours, Puzzle, Rotation, State, Twist, splice::condensed},
    solve::{
        engine::phases::Variant,
        solvers::two_phase::{self, LONGEST_FIRST_PHASE, Listener, TwoPhaseSearch},
    },
};

pub const NAME: &str = "Solve the last cell";
/// Few long solutions need fewer spins than this, less the twists that merge.
const FEWEST_SPINS: usize = 4;
/// A skeleton that costs a twist more has to make up for it, so its first phases are this much shorter.
const HANDICAP: f32 = 1.5;
/// Longer 3x3x3 solutions are too many to try, and too seldom worth it.
const LONGEST_CUBE_SOLUTION: usize = 23;

/// A skeleton's last cell, as a cube to solve.
struct Cube {
    variants: Vec<Variant>,
    start: rkt::Start,
}

struct Contest<'a> {
    /// The length of the shortest whole solution.
    best: AtomicUsize,
    offer: &'a (dyn Fn(Skeleton) + Sync),
    stop: &'a (dyn Fn(bool) -> bool + Sync),
}

struct Entrant<'a> {
    contest: &'a Contest<'a>,
    skeleton: &'a Arc<Skeleton>,
    start: rkt::Start,
}

/// Offers ever shorter whole solutions. `stop` is told whether there has been one.
pub fn search(oriented: &[Oriented], offer: &(dyn Fn(Skeleton) + Sync), stop: &(dyn Fn(bool) -> bool + Sync)) {
    let cubes: Vec<_> = oriented.iter().map(|_| OnceLock::new()).collect();
    let kociemba = TwoPhaseSearch::best();
    let contest = Contest { best: AtomicUsize::new(usize::MAX), offer, stop };
    let mut rounds: Vec<_> =
        (0..oriented.len()).flat_map(|number| (0..=LONGEST_FIRST_PHASE).map(move |depth| (number, depth))).collect();
    let rank = |&(number, depth): &(usize, usize)| depth as f32 + HANDICAP * oriented[number].cost();
    rounds.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    let jobs = rounds.into_iter().flat_map(|round| (0..two_phase::VARIANTS).map(move |variant| (round, variant)));
    jobs.take_while(|_| !contest.should_stop()).par_bridge().for_each(|((number, depth), variant)| {
        let Cube { variants, start } = cubes[number].get_or_init(|| Cube::of(&oriented[number]));
        let mut entrant = Entrant { contest: &contest, skeleton: &oriented[number].skeleton, start: *start };
        let _ = kociemba.search_with_premoves(&variants[variant], depth, &mut entrant);
    });
}

impl Cube {
    fn of(&Oriented { ref skeleton, debt }: &Oriented) -> Self {
        let cube = last_cell_as_cube(skeleton);
        let start = rkt::Start { debt, last_cell: skeleton.last_cell(), finish: cube.frames()[0].inverse() };
        Self { variants: two_phase::variants(&cube), start }
    }
}

/// Oriented, each piece of the last cell has turned by one of the cube's rotations.
fn last_cell_as_cube(skeleton: &Skeleton) -> Colours {
    let mut cube = State::solved(Puzzle::CUBE);
    for (info, &pose) in piece_infos().iter().zip(&skeleton.pieces.0) {
        if let [x, y, z, 1] = info.point {
            let piece = Puzzle::CUBE.geometry().place_at([2 * x, 2 * y, 2 * z, 0]);
            cube.set_rotation(piece, info.rotation_in(pose));
        }
    }
    cube.colours()
}

impl Contest<'_> {
    fn should_stop(&self) -> bool {
        (self.stop)(self.best.load(Relaxed) != usize::MAX)
    }
}

impl Entrant<'_> {
    /// The most twists that beat the best, if none merges with the skeleton.
    fn room(&self) -> usize {
        self.contest.best.load(Relaxed).saturating_sub(self.skeleton.length() + 1)
    }
}

impl Listener for Entrant<'_> {
    fn max_length(&self) -> usize {
        let spins = FEWEST_SPINS.min(self.room() / 4);
        (self.room() - spins).min(LONGEST_CUBE_SOLUTION)
    }

    fn found(&mut self, faces: Vec<Twist>) {
        let Some(twists) = rkt::perform(&faces, self.start, self.room()) else { return };
        let done = self.skeleton.extended(NAME, Rotation::IDENTITY, &condensed(PUZZLE, &twists));
        if done.length() < self.contest.best.fetch_min(done.length(), Relaxed) {
            (self.contest.offer)(done);
        }
    }

    fn should_stop(&self) -> bool {
        self.contest.should_stop()
    }
}
