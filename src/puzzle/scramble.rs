//! Seeded scrambles.

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};

use super::{
    catalogue::Puzzle,
    colours::Colours,
    state::State,
    twist::{LayerMask, Twist},
};

/// Gives the same scrambles for the same seed on every platform.
pub struct Scrambler {
    puzzle: Puzzle,
    choices: Vec<Twist>,
    random: ChaCha8Rng,
}

impl Scrambler {
    pub fn new(puzzle: Puzzle, seed: u64) -> Self {
        // The middle layer of an odd puzzle adds no new states, and leaving it keeps the centres home.
        let layers = (0..puzzle.size()).filter(|layer| 2 * layer + 1 != puzzle.size());
        let twists_of =
            |layer| puzzle.axes().iter().flat_map(move |&axis| Twist::all_of(puzzle, axis, LayerMask::single(layer)));
        Self { puzzle, choices: layers.flat_map(twists_of).collect(), random: ChaCha8Rng::seed_from_u64(seed) }
    }

    /// A scramble of `length` twists. Without a length, a full one.
    pub fn scramble(&mut self, length: Option<usize>) -> Vec<Twist> {
        let length = length.unwrap_or(self.puzzle.size() * self.puzzle.shape().scramble_twists_a_layer());
        let mut twists: Vec<Twist> = Vec::with_capacity(length);
        while twists.len() < length {
            let index = self.below(self.choices.len());
            let twist = self.choices[index];
            if twists.last().is_none_or(|last| last.axis() != twist.axis()) {
                twists.push(twist);
            }
        }
        twists
    }

    pub fn puzzle(&self) -> Puzzle {
        self.puzzle
    }

    /// Lays every piece but the core at random, until twists can reach the result.
    pub fn random_state(&mut self) -> Colours {
        loop {
            let mut state = State::solved(self.puzzle);
            for orbit in self.puzzle.geometry().orbits().iter().filter(|orbit| !orbit.is_core()) {
                let mut free = orbit.references().to_vec();
                for &home in orbit.references() {
                    let poses = orbit.siblings(free.swap_remove(self.below(free.len())));
                    let pose = poses[self.below(poses.len())];
                    state.set_rotation(orbit.place(home), orbit.rotation(pose) * orbit.rotation(home).inverse());
                }
            }
            let colours = state.colours();
            if colours.is_possible() {
                return colours;
            }
        }
    }

    /// Our own reduction, because `rand` does not promise the same ranges in every version.
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.next_u32()) * count as u64) >> 32) as usize
    }
}
