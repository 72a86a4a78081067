//! Orients the last cell and puts its face pieces in order: one sequence, then an ending from the table.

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
    marks: Orientation,
    /// Less one if a twist of R is free.
    length: usize,
}

struct Match<'a> {
    length: usize,
    start: &'a Side,
    first: &'a Moves,
    ending: Moves,
}

/// Tries the pairs of a skeleton and a first sequence in order of their length. Returns the best, shortest first.
/// `stop` is told whether there is an answer.
pub fn search(
    endings: &EndingTable,
    seeds: &[Arc<Skeleton>],
    stop: &dyn Fn(bool) -> bool,
) -> (Vec<Arc<Skeleton>>, u64) {
    let mut starts = Vec::new();
    for (seed, skeleton) in seeds.iter().enumerate() {
        let marks = Orientation::of(&skeleton.pieces);
        starts.extend(side_turns().map(|turn| {
            let is_free = skeleton.last_grip(turn) == Some(LayerGrip::of(Cell::R));
            Side { seed, turn, marks: marks.rotated(turn), length: skeleton.length() - usize::from(is_free) }
        }));
    }
    starts.sort_by_key(|start| start.length);
    let Some(least) = starts.first().map(|start| start.length) else { return (Vec::new(), 0) };
    let most = starts[starts.len() - 1].length;
    let longest_sequence = endings.sequences.last().map_or(0, |sequence| sequence.moves.len());

    let mut hits = Vec::new();
    let mut best = usize::MAX / 2;
    let mut probes = 0;
    'search: for total in least..=most + longest_sequence {
        for starts in starts.chunk_by(|a, b| a.length == b.length).filter(|starts| starts[0].length <= total).rev() {
            let tiles = endings
                .of_length(total - starts[0].length)
                .chunks(CHUNK)
                .flat_map(|sequences| starts.chunks(256).map(move |starts| (starts, sequences)));
            for (starts, sequences) in tiles {
                if total > best || stop(!hits.is_empty()) {
                    break 'search;
                }
                probes += (starts.len() * sequences.len()) as u64;
                for start in starts {
                    probe(endings, start, sequences, &mut |first, ending| {
                        let length = total + ending.len()
                            - usize::from(first.last_grip().is_some() && first.last_grip() == ending.last_grip());
                        best = best.min(length);
                        if length <= best + SLACK {
                            hits.push(Match { length, start, first, ending });
                        }
                    });
                }
            }
        }
    }

    hits.sort_by_key(|hit| hit.length);
    let skeleton = |hit: &Match| {
        Arc::new(seeds[hit.start.seed].extended(
            NAME,
            hit.start.turn,
            &[hit.first.twists(), inverted(&hit.ending.twists())].concat(),
        ))
    };
    let mut skeletons: Vec<_> =
        hits.iter().take_while(|hit| hit.length <= best + SLACK).take(MOST_ANSWERS).map(skeleton).collect();
    skeletons.sort_by_key(|skeleton| skeleton.length());
    (skeletons, probes)
}

/// `skeleton` after the sequences that leave fewest pieces to orient. The table knows far more of those positions,
/// so searching from them gives an answer quickly, though a longer one.
pub fn head_starts(endings: &EndingTable, skeleton: &Arc<Skeleton>) -> Vec<Arc<Skeleton>> {
    const KEPT: usize = 24;
    let marks = Orientation::of(&skeleton.pieces);
    let rate = |(turn, marks): (Rotation, Orientation)| {
        endings.sequences.iter().map(move |sequence| {
            (marks.after(&sequence.shuffle).misoriented() + sequence.moves.len(), turn, &sequence.moves)
        })
    };
    let mut rated: Vec<_> = side_turns().map(|turn| (turn, marks.rotated(turn))).flat_map(rate).collect();
    rated.select_nth_unstable_by_key(KEPT, |&(rating, ..)| rating);
    rated[..KEPT].iter().map(|(_, turn, moves)| Arc::new(skeleton.extended(NAME, *turn, &moves.twists()))).collect()
}

fn probe<'a>(
    endings: &EndingTable<'a>,
    start: &Side,
    sequences: &'a [Algorithm],
    hit: &mut impl FnMut(&'a Moves, Moves),
) {
    let keys = keys_after(&start.marks, sequences, |key| endings.prefetch(key));
    for (&key, sequence) in keys.iter().zip(sequences) {
        if let Some(ending) = endings.get(key) {
            let made = Orientation::of(&Poses::solved().after(&ending.twists()));
            for turn in made.turns_to(&start.marks.after(&sequence.shuffle)) {
                hit(&sequence.moves, ending.rotated(turn));
            }
        }
    }
}
