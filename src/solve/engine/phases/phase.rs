//! One phase: its twists, and the codes that end it.

use super::{
    coordinate::Coordinate,
    cubies::{CubieModel, Cubies, SpotPermutation},
    encoding::{Code, Encoding},
};
use crate::puzzle::{Piece, Twist};

/// A phase as a solver describes it. Its goal is whatever the next phase's twists make of the solved puzzle.
pub struct PhaseSpec {
    pub name: &'static str,
    /// The next phase's must be among them.
    pub twists: Vec<Twist>,
    /// The coordinates that are hardest to get right. They have a pruning table of their own, which reaches further.
    pub projection: Vec<Coordinate>,
    /// The others.
    pub coordinates: Vec<Coordinate>,
    pub free_flips: Option<FreeFlips>,

    pub reach: Reach,
    /// Whether a position that meets the goal can go on to the end.
    pub admits: fn(&CubieModel, &Cubies) -> bool,
    /// The share of a search's budget by which the phase should end.
    pub ends_at: f32,
}

/// How far the pruning table reaches when it is built in memory, and when it is cached.
#[derive(Clone, Copy)]
pub struct Reach {
    pub small: Depth,
    pub large: Depth,
}

/// How many twists from the goal a pruning table knows whole codes, and those of the projection.
#[derive(Clone, Copy)]
pub struct Depth {
    pub whole: usize,
    pub projection: usize,
}

impl Depth {
    /// With no table for the projection.
    pub fn whole(whole: usize) -> Self {
        Self { whole, projection: 0 }
    }

    pub fn with_projection(self, projection: usize) -> Self {
        Self { projection, ..self }
    }
}

impl PhaseSpec {
    /// With no projection, no free flips and no dead ends.
    pub fn new(name: &'static str, twists: Vec<Twist>, coordinates: Vec<Coordinate>, reach: Reach) -> Self {
        Self {
            name,
            twists,
            projection: Vec::new(),
            coordinates,
            free_flips: None,
            reach,
            admits: |_, _| true,
            ends_at: 1.0,
        }
    }
}

/// Freedom in the goal, as when the pieces of an edge may end up either way round. It is about the projection's first
/// coordinate, which has one bit a place: the bits of a group's pieces may be flipped together.
pub struct FreeFlips {
    pub groups: Vec<Vec<Piece>>,
    /// The allowed sets of groups, as bits.
    pub sets: Vec<u16>,
}

pub struct Phase {
    pub name: &'static str,
    pub twists: Vec<Twist>,
    pub(super) encoding: Encoding,
    /// Sorted.
    pub(super) goals: Vec<Code>,
    /// For each twist, those worth trying after it.
    pub followers: Vec<Vec<u8>>,
    pub(super) reach: Reach,
    pub(super) admits: fn(&CubieModel, &Cubies) -> bool,
    pub(super) ends_at: f32,
    pub(super) free_flips: Option<FreeFlips>,
    /// By piece: the bit that a free flip changes at that place.
    flip_bits: Vec<Code>,
    permutations: Vec<SpotPermutation>,
}

impl Phase {
    /// `keeping` are the twists and rotations that take one goal to another.
    pub fn new(model: &CubieModel, spec: PhaseSpec, keeping: &[Twist]) -> Self {
        let PhaseSpec { name, twists, projection, coordinates, free_flips, reach, admits, ends_at } = spec;
        let mut all = twists.clone();
        all.extend(keeping.iter().filter(|twist| !twists.contains(twist)));
        let encoding = Encoding::new(model, [&projection[..], &coordinates].concat(), projection.len(), &all);

        let keeping: Vec<_> =
            (0..).zip(&all).filter(|(_, twist)| keeping.contains(twist)).map(|(step, _)| step).collect();
        let mut goals = std::collections::BTreeSet::new();
        let mut open = vec![encoding.solved];
        while let Some(goal) = open.pop() {
            if goals.insert(goal) {
                open.extend(keeping.iter().map(|&step| encoding.child(goal, step)));
            }
        }
        // Parallel twists commute, so they are tried in one order only.
        let followers = |last: &Twist| {
            let follows = |next: &Twist| next.axis() != last.axis() || next.layers() > last.layers();
            (0..).zip(&twists).filter(|(_, next)| follows(next)).map(|(step, _)| step).collect()
        };
        Self {
            name,
            goals: goals.into_iter().collect(),
            followers: twists.iter().map(followers).collect(),
            reach,
            admits,
            ends_at,
            flip_bits: free_flips
                .iter()
                .flat_map(|_| model.puzzle.geometry().pieces())
                .map(|place| encoding.bits_where(|coordinate, holder| coordinate == 0 && holder == Some(place)))
                .collect(),
            free_flips,
            permutations: twists.iter().map(|&twist| model.permutation(twist)).collect(),
            encoding,
            twists,
        }
    }

    #[inline]
    pub fn encode(&self, model: &CubieModel, position: &Cubies) -> Code {
        self.encoding.encode(model, position)
    }

    pub fn solved(&self) -> Code {
        self.encoding.solved
    }

    pub fn child(&self, code: Code, step: u8) -> Code {
        self.encoding.child(code, step)
    }

    /// The projection's coordinates are counted first.
    pub fn bits_of_coordinate(&self, coordinate: usize) -> Code {
        self.encoding.bits_where(|number, _| number == coordinate)
    }

    /// What to XOR a position's code with, for each allowed set of free flips.
    pub(super) fn flip_masks(&self, model: &CubieModel, position: &Cubies) -> Vec<Code> {
        let Some(FreeFlips { groups, sets }) = &self.free_flips else { return vec![0] };
        let flip = |group: &Vec<Piece>| {
            let places = model.places(position).filter(|(piece, _)| group.contains(piece));
            places.fold(0, |bits, (_, place)| bits ^ self.flip_bits[place.index()])
        };
        let mut by_set = vec![0];
        for flip in groups.iter().map(flip) {
            by_set.extend_from_within(..);
            let half = by_set.len() / 2;
            for bits in &mut by_set[half..] {
                *bits ^= flip;
            }
        }
        sets.iter().map(|&set| by_set[usize::from(set)]).collect()
    }

    #[inline]
    pub fn is_goal(&self, code: Code) -> bool {
        self.goals.binary_search(&code).is_ok()
    }

    #[inline]
    pub fn after(&self, model: &CubieModel, mut position: Cubies, path: &[u8]) -> Cubies {
        for &step in path {
            model.play(&mut position, &self.permutations[usize::from(step)]);
        }
        position
    }

    pub fn twists_of(&self, path: &[u8]) -> impl Iterator<Item = Twist> {
        path.iter().map(|&step| self.twists[usize::from(step)])
    }
}
