//! Orients the last cell and puts its face pieces in order: one sequence, then an ending from the table.

use std::sync::Arc;

use super::{
    draft::Draft,
    endings::{CHUNK, Endings, keys_after},
    last_cell::{Marks, side_turns},
    pieces::{Grip, Pieces},
    sequences::{Moves, Sequence},
};
use crate::puzzle::{Cell, Rotation, inverted};

pub const NAME: &str = "Orient the last cell";
/// How much longer than the shortest an answer may be.
const SLACK: usize = 1;
const MOST_ANSWERS: usize = 200;

/// A draft, turned so that one of its sides is R.
struct Start {
    seed: usize,
    turn: Rotation,
    marks: Marks,
    /// Less one if a twist of R is free.
    length: usize,
}

struct Hit<'a> {
    length: usize,
    start: &'a Start,
    first: &'a Moves,
    ending: Moves,
}

/// Tries the pairs of a draft and a first sequence in order of their length. Returns the best, shortest first.
/// `stop` is told whether there is an answer.
pub fn search(endings: &Endings, seeds: &[Arc<Draft>], stop: &dyn Fn(bool) -> bool) -> (Vec<Arc<Draft>>, u64) {
    let mut starts = Vec::new();
    for (seed, draft) in seeds.iter().enumerate() {
        let marks = Marks::of(&draft.pieces);
        starts.extend(side_turns().map(|turn| {
            let is_free = draft.last_grip(turn) == Some(Grip::of(Cell::R));
            Start { seed, turn, marks: marks.rotated(turn), length: draft.length() - usize::from(is_free) }
        }));
    }
    starts.sort_by_key(|start| start.length);
    let (Some(least), Some(most)) = (starts.first().map(|start| start.length), starts.last().map(|start| start.length))
    else {
        return (Vec::new(), 0);
    };
    let longest_sequence = endings.sequences.last().map_or(0, |sequence| sequence.moves.len());

    let (mut hits, mut best, mut probes) = (Vec::new(), usize::MAX / 2, 0);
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
                        hits.extend((length <= best + SLACK).then_some(Hit { length, start, first, ending }));
                    });
                }
            }
        }
    }

    hits.sort_by_key(|hit| hit.length);
    let draft = |hit: &Hit| {
        Arc::new(seeds[hit.start.seed].extended(
            NAME,
            hit.start.turn,
            &[hit.first.twists(), inverted(&hit.ending.twists())].concat(),
        ))
    };
    let mut drafts: Vec<_> =
        hits.iter().take_while(|hit| hit.length <= best + SLACK).take(MOST_ANSWERS).map(draft).collect();
    drafts.sort_by_key(|draft| draft.length());
    (drafts, probes)
}

/// `draft` after the sequences that leave fewest pieces to orient. The table knows far more of those positions,
/// so searching from them gives an answer quickly, though a longer one.
pub fn head_starts(endings: &Endings, draft: &Arc<Draft>) -> Vec<Arc<Draft>> {
    const KEPT: usize = 24;
    let marks = Marks::of(&draft.pieces);
    let rate = |(turn, marks): (Rotation, Marks)| {
        endings.sequences.iter().map(move |sequence| {
            (marks.after(&sequence.shuffle).misoriented() + sequence.moves.len(), turn, &sequence.moves)
        })
    };
    let mut rated: Vec<_> = side_turns().map(|turn| (turn, marks.rotated(turn))).flat_map(rate).collect();
    rated.select_nth_unstable_by_key(KEPT, |&(rating, ..)| rating);
    rated[..KEPT].iter().map(|(_, turn, moves)| Arc::new(draft.extended(NAME, *turn, &moves.twists()))).collect()
}

fn probe<'a>(endings: &Endings<'a>, start: &Start, sequences: &'a [Sequence], hit: &mut impl FnMut(&'a Moves, Moves)) {
    let keys = keys_after(&start.marks, sequences, |key| endings.prefetch(key));
    for (&key, sequence) in keys.iter().zip(sequences) {
        if let Some(ending) = endings.get(key) {
            let made = Marks::of(&Pieces::solved().after(&ending.twists()));
            made.turns_to(&start.marks.after(&sequence.shuffle))
                .for_each(|turn| hit(&sequence.moves, ending.rotated(turn)));
        }
    }
}
