//! A random walk on the poses of two pieces.
//!
//! A step picks a grip, and any of its 24 rotations. That evens out the odds over each of the grip's orbits, so a step
//! is one pass for each grip and not one for each twist.

use super::{
    poses::TURNS,
    stage::{BlockStage, Tracked},
};

/// Its states number the first piece's pose times the second's poses, plus the second's pose.
pub struct RandomWalk {
    states: usize,
    grips: Vec<GripOrbits>,
}

struct GripOrbits {
    /// By state.
    orbits: Vec<u16>,
    sizes: Vec<f32>,
}

impl RandomWalk {
    pub fn new(stage: &BlockStage, a: &Tracked, b: &Tracked) -> Self {
        let width = b.poses.len();
        let states = a.poses.len() * width;
        let orbits_of = |grip: usize| {
            let mut orbits = vec![u16::MAX; states];
            let mut sizes = Vec::new();
            for state in 0..states {
                if orbits[state] != u16::MAX {
                    continue;
                }
                let row = |pose: usize| pose * stage.move_count() + grip * TURNS;
                let moved = a.next[row(state / width)..][..TURNS].iter().zip(&b.next[row(state % width)..]);
                let mut size = 0.0;
                for member in moved.map(|(&a, &b)| usize::from(a) * width + usize::from(b)).chain([state]) {
                    size += f32::from(orbits[member] == u16::MAX);
                    orbits[member] = sizes.len() as u16;
                }
                sizes.push(size);
            }
            GripOrbits { orbits, sizes }
        };
        Self { states, grips: (0..stage.grips.len()).map(orbits_of).collect() }
    }

    /// The odds of each state at the start, and after each of `count` steps.
    pub fn steps(&self, start: Vec<f32>, count: usize) -> Vec<Vec<f32>> {
        std::iter::successors(Some(start), |odds| Some(self.step(odds))).take(count + 1).collect()
    }

    fn step(&self, odds: &[f32]) -> Vec<f32> {
        let mut next = vec![0.0; self.states];
        for GripOrbits { orbits, sizes } in &self.grips {
            let mut shares = vec![0.0; sizes.len()];
            for (&orbit, odds) in orbits.iter().zip(odds) {
                shares[usize::from(orbit)] += odds;
            }
            for (share, size) in shares.iter_mut().zip(sizes) {
                *share /= size * self.grips.len() as f32;
            }
            for (next, &orbit) in next.iter_mut().zip(orbits) {
                *next += shares[usize::from(orbit)];
            }
        }
        next
    }
}
