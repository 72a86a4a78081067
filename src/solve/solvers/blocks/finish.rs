//! Solves the oriented last cell as a 3x3x3, looking for the solution that costs least once it is performed.

use std::sync::{
    Arc, OnceLock,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use rayon::prelude::*;

use super::{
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
const FEWEST_SPINS: usize = 3;
/// A skeleton that is a twist longer has to make up for it, so its first phases are this much shorter.
const HANDICAP: usize = 2;
/// Longer 3x3x3 solutions are too many to try, and too seldom worth it.
const LONGEST_CUBE_SOLUTION: usize = 23;

/// A skeleton's last cell, as a cube to solve.
struct Cube {
    variants: Vec<Variant>,
    /// The spin that brings it home once it is solved.
    finish: Rotation,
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
    finish: Rotation,
}

/// Offers ever shorter whole solutions. `skeletons` are sorted by length. `stop` is told whether there has been one.
pub fn search(skeletons: &[Arc<Skeleton>], offer: &(dyn Fn(Skeleton) + Sync), stop: &(dyn Fn(bool) -> bool + Sync)) {
    let Some(shortest) = skeletons.first().map(|skeleton| skeleton.length()) else { return };
    let cubes: Vec<_> = skeletons.iter().map(|_| OnceLock::new()).collect();
    let kociemba = TwoPhaseSearch::best();
    let contest = Contest { best: AtomicUsize::new(usize::MAX), offer, stop };
    let handicap = |skeleton: &Skeleton| HANDICAP * (skeleton.length() - shortest);
    for depth in (0..=LONGEST_FIRST_PHASE).take_while(|_| !contest.should_stop()) {
        let entered = skeletons.partition_point(|skeleton| handicap(skeleton) <= depth);
        let jobs = (0..entered).flat_map(|number| (0..two_phase::VARIANTS).map(move |variant| (number, variant)));
        jobs.take_while(|_| !contest.should_stop()).par_bridge().for_each(|(number, variant)| {
            let skeleton = &skeletons[number];
            let Cube { variants, finish } = cubes[number].get_or_init(|| Cube::of(skeleton));
            let mut entrant = Entrant { contest: &contest, skeleton, finish: *finish };
            let _ = kociemba.search_with_premoves(&variants[variant], depth - handicap(skeleton), &mut entrant);
        });
    }
}

impl Cube {
    fn of(skeleton: &Skeleton) -> Self {
        let cube = last_cell_as_cube(skeleton);
        Self { variants: two_phase::variants(&cube), finish: cube.frames()[0].inverse() }
    }
}

/// Oriented, each piece of the last cell has turned by one of the cube's rotations.
fn last_cell_as_cube(skeleton: &Skeleton) -> Colours {
    let mut cube = State::solved(Puzzle::CUBE);
    for (info, &pose) in piece_infos().iter().zip(&skeleton.pieces.0) {
        if let [x, y, z, 1] = info.point {
            let piece = Puzzle::CUBE.geometry().place_at([2 * x, 2 * y, 2 * z, 0]);
            cube.set_rotation(piece, info.orbit.rotation(pose) * info.orbit.rotation(info.home).inverse());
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
        let first_face = faces.first().map(|face| face.cell(Puzzle::CUBE));
        let room = self.room() + usize::from(first_face == self.skeleton.last_cell());
        // Two opposite faces that turn the same way are one twist, unless a spin has to come between them.
        let Some(most_spins) = room.checked_sub(condensed(Puzzle::CUBE, &faces).len()) else { return };
        let Some(twists) = rkt::perform(&faces, self.finish, most_spins) else { return };
        let done = self.skeleton.extended(NAME, Rotation::IDENTITY, &condensed(PUZZLE, &twists));
        if done.length() < self.contest.best.fetch_min(done.length(), Relaxed) {
            (self.contest.offer)(done);
        }
    }

    fn should_stop(&self) -> bool {
        self.contest.should_stop()
    }
}
