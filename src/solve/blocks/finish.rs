//! Solves the oriented last cell as a 3x3x3, looking for the solution that costs least once it is performed.

use std::sync::Arc;

use super::{draft::Draft, pieces::kinds, rkt};
use crate::{
    puzzle::{Colours, Puzzle, Rotation, State, Twist},
    solve::{
        phases::Aspect,
        two_phase::{self, Engine, LONGEST_FIRST_PHASE, Listener},
    },
};

pub const NAME: &str = "Solve the last cell";
/// Few long solutions need fewer spins than this.
const USUAL_SPINS: usize = 6;
/// Longer 3x3x3 solutions are too many to try, and too seldom worth it.
const LONGEST_CUBE_SOLUTION: usize = 23;

struct Candidate<'a> {
    draft: &'a Arc<Draft>,
    aspects: Vec<Aspect>,
    finish: Rotation,
}

struct Judge<'a> {
    candidate: &'a Candidate<'a>,
    best: &'a mut usize,
    offer: &'a dyn Fn(Draft),
    stop: &'a dyn Fn(bool) -> bool,
}

/// Offers ever shorter complete drafts. `stop` is told whether there has been one.
pub fn search(drafts: &[Arc<Draft>], offer: &dyn Fn(Draft), stop: &dyn Fn(bool) -> bool) {
    let Some(shortest) = drafts.first().map(|draft| draft.length()) else { return };
    let candidates: Vec<_> = drafts.iter().map(Candidate::new).collect();
    let (engine, mut best) = (Engine::best(), usize::MAX);
    for effort in 0..=LONGEST_FIRST_PHASE {
        for candidate in &candidates {
            // A draft that is a twist longer has to make up for it, so it gets a shallower search.
            let Some(first_phase) = effort.checked_sub(candidate.draft.length() - shortest) else { break };
            for aspect in &candidate.aspects {
                if stop(best != usize::MAX)
                    || engine
                        .search(aspect, first_phase, &mut Judge { candidate, best: &mut best, offer, stop })
                        .is_break()
                {
                    return;
                }
            }
        }
    }
}

impl<'a> Candidate<'a> {
    fn new(draft: &'a Arc<Draft>) -> Self {
        let cube = last_cell_as_cube(draft);
        Self { draft, aspects: two_phase::aspects(&cube), finish: cube.frames()[0].inverse() }
    }
}

/// Oriented, each piece of the last cell has turned by one of the cube's rotations.
fn last_cell_as_cube(draft: &Draft) -> Colours {
    let mut cube = State::solved(Puzzle::CUBE);
    for (kind, &pose) in kinds().iter().zip(&draft.pieces.0) {
        if let [x, y, z, 1] = kind.point {
            let piece = Puzzle::CUBE.geometry().place_at([2 * x, 2 * y, 2 * z, 0]);
            cube.set_rotation(piece, kind.orbit.rotation(pose) * kind.orbit.rotation(kind.home).inverse());
        }
    }
    cube.colours()
}

impl Judge<'_> {
    /// The most twists that beat the best, if none merges with the draft.
    fn room(&self) -> usize {
        self.best.saturating_sub(self.candidate.draft.length() + 1)
    }
}

impl Listener for Judge<'_> {
    fn max_length(&self) -> usize {
        let spins = USUAL_SPINS.min(self.room() / 4);
        (self.room() - spins).min(LONGEST_CUBE_SOLUTION)
    }

    fn found(&mut self, faces: Vec<Twist>) {
        let Candidate { draft, finish, .. } = self.candidate;
        let Some(twists) = rkt::perform(&faces, *finish, (self.room() + 1).saturating_sub(faces.len())) else { return };
        let done = draft.extended(NAME, Rotation::IDENTITY, &twists);
        if done.length() < *self.best {
            *self.best = done.length();
            (self.offer)(done);
        }
    }

    fn should_stop(&self) -> bool {
        (self.stop)(*self.best != usize::MAX)
    }
}
