//! Solves the oriented last cell as a 3x3x3, looking for the solution that costs least once it is performed.

use std::sync::Arc;

use super::{poses::piece_infos, rkt, skeleton::Skeleton};
use crate::{
    puzzle::{Colours, Puzzle, Rotation, State, Twist},
    solve::{
        engine::phases::Variant,
        solvers::two_phase::{self, LONGEST_FIRST_PHASE, Listener, TwoPhaseSearch},
    },
};

pub const NAME: &str = "Solve the last cell";
/// Few long solutions need fewer spins than this.
const USUAL_SPINS: usize = 6;
/// Longer 3x3x3 solutions are too many to try, and too seldom worth it.
const LONGEST_CUBE_SOLUTION: usize = 23;

struct Candidate<'a> {
    skeleton: &'a Arc<Skeleton>,
    variants: Vec<Variant>,
    finish: Rotation,
}

struct Judge<'a> {
    candidate: &'a Candidate<'a>,
    best: &'a mut usize,
    offer: &'a dyn Fn(Skeleton),
    stop: &'a dyn Fn(bool) -> bool,
}

/// Offers ever shorter whole solutions. `stop` is told whether there has been one.
pub fn search(skeletons: &[Arc<Skeleton>], offer: &dyn Fn(Skeleton), stop: &dyn Fn(bool) -> bool) {
    let Some(shortest) = skeletons.first().map(|skeleton| skeleton.length()) else { return };
    let candidates: Vec<_> = skeletons.iter().map(Candidate::new).collect();
    let kociemba = TwoPhaseSearch::best();
    let mut best = usize::MAX;
    for phase1_depth in 0..=LONGEST_FIRST_PHASE {
        for candidate in &candidates {
            // A skeleton that is a twist longer has to make up for it, so it gets a shallower search.
            let Some(first_phase) = phase1_depth.checked_sub(candidate.skeleton.length() - shortest) else { break };
            for variant in &candidate.variants {
                if stop(best != usize::MAX)
                    || kociemba
                        .search(variant, first_phase, &mut Judge { candidate, best: &mut best, offer, stop })
                        .is_break()
                {
                    return;
                }
            }
        }
    }
}

impl<'a> Candidate<'a> {
    fn new(skeleton: &'a Arc<Skeleton>) -> Self {
        let cube = last_cell_as_cube(skeleton);
        Self { skeleton, variants: two_phase::variants(&cube), finish: cube.frames()[0].inverse() }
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

impl Judge<'_> {
    /// The most twists that beat the best, if none merges with the skeleton.
    fn room(&self) -> usize {
        self.best.saturating_sub(self.candidate.skeleton.length() + 1)
    }
}

impl Listener for Judge<'_> {
    fn max_length(&self) -> usize {
        let spins = USUAL_SPINS.min(self.room() / 4);
        (self.room() - spins).min(LONGEST_CUBE_SOLUTION)
    }

    fn found(&mut self, faces: Vec<Twist>) {
        let Candidate { skeleton, finish, .. } = self.candidate;
        let Some(twists) = rkt::perform(&faces, *finish, (self.room() + 1).saturating_sub(faces.len())) else { return };
        let done = skeleton.extended(NAME, Rotation::IDENTITY, &twists);
        if done.length() < *self.best {
            *self.best = done.length();
            (self.offer)(done);
        }
    }

    fn should_stop(&self) -> bool {
        (self.stop)(*self.best != usize::MAX)
    }
}
