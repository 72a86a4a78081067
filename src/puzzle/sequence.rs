//! Sequences of twists: counting, inverting and tidying.

use serde::{Deserialize, Serialize};

use super::{catalogue::Puzzle, rotation::Rotation, twist::Twist};

/// A way to count twists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Metric {
    /// Any parallel layers count 1, rotations 0, and a run of twists of the same layers once.
    #[default]
    Stm,
    /// Every twist and rotation, as executed.
    Etm,
    /// The fewest quarter turns that make each twist. Rotations count 0.
    Qtm,
}

impl Metric {
    pub fn count(self, puzzle: Puzzle, twists: &[Twist]) -> usize {
        match self {
            Self::Stm => slice_turns(puzzle, twists),
            Self::Etm => twists.len(),
            Self::Qtm => {
                let turning = twists.iter().filter(|twist| !twist.turns_whole(puzzle));
                turning.map(|twist| twist.rotation().quarter_turns()).sum()
            }
        }
    }
}

fn slice_turns(puzzle: Puzzle, twists: &[Twist]) -> usize {
    let mut count = 0;
    let mut run: Option<Twist> = None;
    for &twist in twists {
        if twist.turns_whole(puzzle) {
            run = run.filter(|run| twist.rotation().fixes(run.axis()));
        } else {
            count += usize::from(!run.is_some_and(|run| run.same_layers(twist)));
            run = Some(twist);
        }
    }
    count
}

pub fn inverted(twists: &[Twist]) -> Vec<Twist> {
    twists.iter().rev().map(|twist| twist.inverse()).collect()
}

/// Appends `twist`, merging it with an earlier twist of the same layers if only parallel twists lie between.
pub fn push_merged(twists: &mut Vec<Twist>, twist: Twist) {
    match twists.iter().rposition(|earlier| !earlier.is_beside(twist)) {
        Some(at) if twists[at].same_layers(twist) => match twists[at].then(twist) {
            Some(both) => twists[at] = both,
            None => {
                // What followed the cancelled twist may now meet its own layers.
                for later in twists.split_off(at).into_iter().skip(1) {
                    push_merged(twists, later);
                }
            }
        },
        _ => twists.push(twist),
    }
}

pub fn merged(twists: impl IntoIterator<Item = Twist>) -> Vec<Twist> {
    let mut result = Vec::new();
    for twist in twists {
        push_merged(&mut result, twist);
    }
    result
}

/// The same sequence up to a final rotation, with each twist moving the smaller part of the puzzle.
pub fn with_fewest_layers(puzzle: Puzzle, twists: &[Twist]) -> Vec<Twist> {
    let mut frame = Rotation::IDENTITY;
    let mut rewritten = Vec::with_capacity(twists.len());
    for twist in twists {
        let twist = twist.rotated(puzzle, frame);
        let others = twist.layers().complement(puzzle);
        if others.is_empty() || others.count() >= twist.layers().count() {
            rewritten.push(twist);
        } else {
            frame = twist.rotation().inverse() * frame;
            rewritten.push(twist.of_other_layers(puzzle));
        }
    }
    rewritten
}
