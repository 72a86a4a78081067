//! Finds short commutators that cycle three pieces of one orbit.
//!
//! If a sequence A disturbs exactly one piece of a layer, and B turns that layer, then `[A, B]` is a 3-cycle.
//! So this draws sequences of a few promising shapes, and looks for such a layer.

use rand::{SeedableRng, rngs::ChaCha8Rng, seq::IndexedRandom};

use crate::puzzle::{LayerMask, Orbit, Pose, Puzzle, Twist, inverted, merged};

/// Shapes of A, shortest first. Each number is a twist, and its negative the inverse.
pub const SHAPES: [&[i8]; 6] =
    [&[1], &[1, 2, -1], &[1, 2, -1, -2], &[3, 1, 2, -1, -3], &[3, 1, 2, -1, -2, -3], &[1, 2, -1, 3, 1, -2, -1, -3]];

/// The piece in the first pose goes to the second, that one to the third, and that one to the first.
pub type Cycle = [Pose; 3];

pub struct Finder<'a> {
    puzzle: Puzzle,
    orbit: &'a Orbit,
    protected: &'a [&'a Orbit],
    twists: Vec<Twist>,
    random: ChaCha8Rng,
}

/// The twists of single layers that hold pieces of `orbit`.
pub fn twists_moving(puzzle: Puzzle, orbit: &Orbit) -> Vec<Twist> {
    let layers =
        (0..puzzle.size()).filter(|&layer| orbit.poses().any(|pose| usize::from(orbit.layers(pose)[0]) == layer));
    let twists_of =
        |layer| puzzle.axes().iter().flat_map(move |&axis| Twist::all_of(puzzle, axis, LayerMask::single(layer)));
    layers.flat_map(twists_of).collect()
}

impl<'a> Finder<'a> {
    /// Its cycles leave the `protected` orbits as they are.
    pub fn new(puzzle: Puzzle, orbit: &'a Orbit, protected: &'a [&'a Orbit]) -> Self {
        Self { puzzle, orbit, protected, twists: twists_moving(puzzle, orbit), random: ChaCha8Rng::seed_from_u64(0) }
    }

    /// Draws one sequence of `shape`, and returns the cycles that it gives: usually none.
    pub fn draw(&mut self, shape: &[i8]) -> Vec<(Cycle, Vec<Twist>)> {
        let parts: [Twist; 3] =
            std::array::from_fn(|_| *self.twists.choose(&mut self.random).expect("every orbit can move"));
        let part = |&number: &i8| {
            let twist = parts[usize::from(number.unsigned_abs()) - 1];
            if number < 0 { twist.inverse() } else { twist }
        };
        let a: Vec<_> = shape.iter().map(part).collect();

        let disturbed = disturbed_by_layer(self.orbit, &a);
        let layers =
            self.puzzle.axes().iter().flat_map(|&axis| (0..self.puzzle.size()).map(move |layer| (axis, layer)));
        let mut layers: Vec<_> = layers.filter(|&(axis, layer)| disturbed[axis.index()][layer] == 1).collect();
        for orbit in self.protected {
            if layers.is_empty() {
                break;
            }
            let disturbed = disturbed_by_layer(orbit, &a);
            layers.retain(|&(axis, layer)| disturbed[axis.index()][layer] == 0);
        }
        let twists =
            layers.into_iter().flat_map(|(axis, layer)| Twist::all_of(self.puzzle, axis, LayerMask::single(layer)));
        let commutator = |b: Twist| merged([&a[..], &[b], &inverted(&a), &[b.inverse()]].concat());
        twists.map(commutator).filter_map(|twists| Some((self.cycle_of(&twists)?, twists))).collect()
    }

    fn cycle_of(&self, twists: &[Twist]) -> Option<Cycle> {
        let orbit = self.orbit;
        let moved: Vec<_> = orbit.references().iter().filter(|&&pose| orbit.after(pose, twists) != pose).collect();
        let [&a, _, _] = moved[..] else { return None };
        let b = orbit.after(a, twists);
        let c = orbit.after(b, twists);
        (orbit.place(a) != orbit.place(b) && orbit.place(a) != orbit.place(c) && orbit.after(c, twists) == a)
            .then_some([a, b, c])
    }
}

/// For each axis and layer, how many of the orbit's places `twists` change.
fn disturbed_by_layer(orbit: &Orbit, twists: &[Twist]) -> [[u8; 11]; 4] {
    let mut counts = [[0; 11]; 4];
    for &pose in orbit.references().iter().filter(|&&pose| orbit.after(pose, twists) != pose) {
        for (counts, layer) in counts.iter_mut().zip(orbit.layers(pose)) {
            counts[usize::from(layer)] += 1;
        }
    }
    counts
}
