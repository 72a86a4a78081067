//! Finds the algorithms that orient the last cell, by meeting in the middle. It takes too long to do on first use, so
//! `examples/find_algorithms.rs` writes them to a file.
//!
//! If two sequences do the same to the first two layers, one followed by the inverse of the other keeps them.

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    last_cell::{Orientation, footprint},
    moves::Moves,
    poses::{Move, PUZZLE, piece_infos},
    stage::stage_of,
};
use crate::{
    notation,
    puzzle::{Rotation, Twist},
};

/// All twists with some grips would be too many to search far, so several smaller sets are searched.
struct Family {
    /// A twist of each grip, as one sees them who holds the last cell still. The first is of that cell.
    grips: &'static str,
    /// How many of the next grips an algorithm may start with. The others would give it again from another side.
    opening_grips: usize,
    longest: usize,
}

const FAMILIES: [Family; 2] = [
    Family { grips: "OR RO UO", opening_grips: 1, longest: 9 },
    Family { grips: "OR RO MO {1-2}RO UO", opening_grips: 3, longest: 7 },
];

/// The pieces of the first two layers.
const LOWER_PIECES: usize = 46;

/// A sequence so far.
#[derive(Clone, Copy)]
struct Path {
    moves: Moves,
    poses: [u8; LOWER_PIECES],
    /// From the view of the family to that in which the core stays put.
    frame: Rotation,
    /// Among the family's grips.
    last_grip: usize,
}

struct Walker<'a> {
    family: &'a Family,
    /// By frame and grip: its twists as moves, each with the frame after it.
    steps: Vec<Vec<Vec<(Move, Rotation)>>>,
    /// By move, piece and pose.
    next: Vec<[[u8; 256]; LOWER_PIECES]>,
    /// A random number for each piece and pose.
    keys: Vec<[u64; 256]>,
    start: Path,
}

impl<'a> Walker<'a> {
    fn new(family: &'a Family) -> Self {
        let grips = notation::parse(PUZZLE, family.grips).expect("the families are in plain notation");
        let step = |twist: Twist, frame: Rotation| {
            let twist = twist.rotated(PUZZLE, frame);
            if !twist.turns_core(PUZZLE) {
                return Some((Move::of(twist)?, frame));
            }
            let others = twist.of_other_layers(PUZZLE);
            Some((Move::of(others)?, others.rotation() * frame))
        };
        let steps_of = |grip: &Twist, frame| {
            Twist::all_of(PUZZLE, grip.axis(), grip.layers()).filter_map(|twist| step(twist, frame)).collect()
        };
        let lower: Vec<_> = piece_infos().iter().filter(|info| stage_of(info.point) < 4).collect();
        let next = |step: Move| {
            let mut next = [[0; 256]; LOWER_PIECES];
            for (next, info) in next.iter_mut().zip(&lower) {
                for pose in info.orbit.poses() {
                    next[pose.index()] = info.orbit.twisted(pose, step.twist()).index() as u8;
                }
            }
            next
        };
        let poses = std::array::from_fn(|piece| lower[piece].home.index() as u8);
        let mut random = ChaCha8Rng::seed_from_u64(0);
        Self {
            family,
            keys: lower.iter().map(|_| std::array::from_fn(|_| random.next_u64())).collect(),
            steps: PUZZLE.rotations().map(|frame| grips.iter().map(|grip| steps_of(grip, frame)).collect()).collect(),
            next: Move::all().map(next).collect(),
            start: Path { moves: Moves::default(), poses, frame: Rotation::IDENTITY, last_grip: 0 },
        }
    }

    fn hash(&self, poses: &[u8; LOWER_PIECES]) -> u64 {
        self.keys.iter().zip(poses).fold(0, |hash, (keys, &pose)| hash ^ keys[usize::from(pose)])
    }

    fn children(&self, path: &Path, visit: &mut impl FnMut(&Path)) {
        for (grip, steps) in self.steps[path.frame.index()].iter().enumerate() {
            if grip == path.last_grip {
                continue;
            }
            for &(step, frame) in steps.iter().filter(|(step, _)| Some(step.grip()) != path.moves.last_grip()) {
                let next = &self.next[step.index()];
                let poses = std::array::from_fn(|piece| next[piece][usize::from(path.poses[piece])]);
                visit(&Path { moves: path.moves.with(step), poses, frame, last_grip: grip });
            }
        }
    }

    /// Visits `path` and every way to make it up to `longest` moves long.
    fn walk(&self, path: &Path, longest: usize, visit: &mut impl FnMut(&Path)) {
        visit(path);
        if path.moves.len() < longest {
            self.children(path, &mut |child| self.walk(child, longest, visit));
        }
    }

    /// The shortest algorithm of the family for each case.
    fn algorithms(&self) -> Vec<Moves> {
        let longest = self.family.longest;
        let mut backs = FxHashMap::<u64, Vec<Moves>>::default();
        self.walk(&self.start, longest / 2, &mut |back| {
            backs.entry(self.hash(&back.poses)).or_default().push(back.moves);
        });
        let mut openings = Vec::new();
        self.children(&self.start, &mut |opening| openings.push(*opening));
        openings.retain(|opening| {
            let [moves, mirrored, ..] = opening.moves.relatives();
            opening.last_grip <= self.family.opening_grips && moves <= mirrored
        });

        let starting_with = |opening: &Path| {
            let mut shortest = FxHashMap::<u64, Moves>::default();
            // Very many fronts only turn the last cell as a cube, and each would meet very many backs.
            let mut fronts = FxHashSet::default();
            self.walk(opening, longest - longest / 2, &mut |&Path { moves: front, poses, .. }| {
                let fits = |back: &&Moves| {
                    (0..=1).contains(&front.len().wrapping_sub(back.len())) && back.last_grip() != front.last_grip()
                };
                let hash = self.hash(&poses);
                let Some(backs) = backs.get(&hash) else { return };
                if backs.len() > 1 && !fronts.insert((hash, front.len(), footprint(front.iter()))) {
                    return;
                }
                for back in backs.iter().filter(fits) {
                    let moves = back.inverse().iter().fold(front, Moves::with);
                    let known = shortest.entry(Orientation::made_by(moves.iter()).key()).or_insert(moves);
                    *known = moves.min(*known);
                }
            });
            shortest.into_values()
        };
        openings.par_iter().with_max_len(1).flat_map_iter(starting_with).collect()
    }
}

/// Returns the algorithms file. `report` gets each length, how many algorithms have it, and their cases.
pub fn find_algorithms(report: impl Fn(usize, usize, usize)) -> Vec<u8> {
    let mut found: Vec<_> = FAMILIES.iter().flat_map(|family| Walker::new(family).algorithms()).collect();
    found.sort_unstable();
    let mut cases = FxHashSet::from_iter([Orientation::made_by([].into_iter()).key()]);
    let mut bytes = Vec::new();
    for equally_long in found.chunk_by(|a, b| a.len() == b.len()) {
        let cases_before = cases.len();
        let mut kept = 0;
        for moves in equally_long {
            let known = cases.len();
            cases.extend(moves.relatives().map(|relative| Orientation::made_by(relative.iter()).key()));
            if cases.len() > known {
                bytes.extend(moves.to_bytes());
                kept += 1;
            }
        }
        if kept > 0 {
            report(equally_long[0].len(), kept, cases.len() - cases_before);
        }
    }
    bytes
}
