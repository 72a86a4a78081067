//! Orients the last cell and puts its face pieces in order: one algorithm, then an ending from the table.

use std::sync::Arc;

use super::{
    algorithms::{Algorithm, Moves},
    endings::{CHUNK, EndingTable, keys_after},
    last_cell::{Orientation, side_turns},
    poses::{LayerGrip, Poses},
    skeleton::Skeleton,
};
use crate::puzzle::{Cell, Rotation, inverted};

pub const NAME: &str = "Orient the last cell";
/// How much longer than the shortest an answer may be.
const SLACK: usize = 1;
const MOST_ANSWERS: usize = 200;

/// A skeleton, turned so that one of its sides is R.
struct Side {
    seed: usize,
    turn: Rotation,
    orientation: Orientation,
    /// Less one if a twist of R is free.
    length: usize,
}

struct Match<'a> {
    length: usize,
    side: &'a Side,
    first: &'a Moves,
    ending: Moves,
}

/// Tries the pairs of a skeleton and a first algorithm in order of their length. Returns the best, shortest first.
/// `stop` is told whether there is an answer.
pub fn search(
    endings: &EndingTable,
    seeds: &[Arc<Skeleton>],
    stop: &dyn Fn(bool) -> bool,
) -> (Vec<Arc<Skeleton>>, u64) {
    let mut sides = Vec::new();
    for (seed, skeleton) in seeds.iter().enumerate() {
        let orientation = Orientation::of(&skeleton.pieces);
        sides.extend(side_turns().map(|turn| {
            let is_free = skeleton.last_grip(turn) == Some(LayerGrip::of(Cell::R));
            Side {
                seed,
                turn,
                orientation: orientation.rotated(turn),
                length: skeleton.length() - usize::from(is_free),
            }
        }));
    }
    sides.sort_by_key(|side| side.length);
    let Some(least) = sides.first().map(|side| side.length) else { return (Vec::new(), 0) };
    let most = sides[sides.len() - 1].length;
    let longest_algorithm = endings.algorithms.last().map_or(0, |algorithm| algorithm.moves.len());

    let mut matches = Vec::new();
    let mut best = usize::MAX / 2;
    let mut probes = 0;
    'search: for total in least..=most + longest_algorithm {
        for sides in sides.chunk_by(|a, b| a.length == b.length).filter(|sides| sides[0].length <= total).rev() {
            let tiles = endings
                .of_length(total - sides[0].length)
                .chunks(CHUNK)
                .flat_map(|algorithms| sides.chunks(256).map(move |sides| (sides, algorithms)));
            for (sides, algorithms) in tiles {
                if total > best || stop(!matches.is_empty()) {
                    break 'search;
                }
                probes += (sides.len() * algorithms.len()) as u64;
                for side in sides {
                    probe(endings, side, algorithms, &mut |first, ending| {
                        let length = total + ending.len()
                            - usize::from(first.last_grip().is_some() && first.last_grip() == ending.last_grip());
                        best = best.min(length);
                        if length <= best + SLACK {
                            matches.push(Match { length, side, first, ending });
                        }
                    });
                }
            }
        }
    }

    matches.sort_by_key(|found| found.length);
    let skeleton = |found: &Match| {
        Arc::new(seeds[found.side.seed].extended(
            NAME,
            found.side.turn,
            &[found.first.twists(), inverted(&found.ending.twists())].concat(),
        ))
    };
    let mut skeletons: Vec<_> =
        matches.iter().take_while(|found| found.length <= best + SLACK).take(MOST_ANSWERS).map(skeleton).collect();
    skeletons.sort_by_key(|skeleton| skeleton.length());
    (skeletons, probes)
}

/// `skeleton` after the algorithms that leave fewest pieces to orient. The table knows far more of those positions,
/// so searching from them gives an answer quickly, though a longer one.
pub fn head_starts(endings: &EndingTable, skeleton: &Arc<Skeleton>) -> Vec<Arc<Skeleton>> {
    const KEPT: usize = 24;
    let orientation = Orientation::of(&skeleton.pieces);
    let rate = |(turn, orientation): (Rotation, Orientation)| {
        endings.algorithms.iter().map(move |algorithm| {
            (orientation.after(&algorithm.permutation).misoriented() + algorithm.moves.len(), turn, &algorithm.moves)
        })
    };
    let mut rated: Vec<_> = side_turns().map(|turn| (turn, orientation.rotated(turn))).flat_map(rate).collect();
    rated.select_nth_unstable_by_key(KEPT, |&(rating, ..)| rating);
    rated[..KEPT].iter().map(|(_, turn, moves)| Arc::new(skeleton.extended(NAME, *turn, &moves.twists()))).collect()
}

fn probe<'a>(
    endings: &EndingTable<'a>,
    side: &Side,
    algorithms: &'a [Algorithm],
    found: &mut impl FnMut(&'a Moves, Moves),
) {
    let keys = keys_after(&side.orientation, algorithms, |key| endings.prefetch(key));
    for (&key, algorithm) in keys.iter().zip(algorithms) {
        if let Some(ending) = endings.get(key) {
            let made = Orientation::of(&Poses::solved().after(&ending.twists()));
            for turn in made.turns_to(&side.orientation.after(&algorithm.permutation)) {
                found(&algorithm.moves, ending.rotated(turn));
            }
        }
    }
}
