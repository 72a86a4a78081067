//! Sequences of twists: counting, inverting and tidying.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{
    catalogue::Puzzle,
    rotation::Rotation,
    state::State,
    twist::{LayerMask, Twist},
};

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
    with_layers_kept(puzzle, twists, |layers| {
        let others = layers.complement(puzzle);
        others.is_empty() || others.count() >= layers.count()
    })
}

/// The same sequence up to a final rotation. A twist whose layers are not kept is replaced by that of the other layers.
pub(super) fn with_layers_kept(puzzle: Puzzle, twists: &[Twist], is_kept: impl Fn(LayerMask) -> bool) -> Vec<Twist> {
    let mut frame = Rotation::IDENTITY;
    let mut rewritten = Vec::with_capacity(twists.len());
    for twist in twists {
        let twist = twist.rotated(puzzle, frame);
        if is_kept(twist.layers()) {
            rewritten.push(twist);
        } else {
            frame = twist.rotation().inverse() * frame;
            rewritten.push(twist.of_other_layers(puzzle));
        }
    }
    rewritten
}

/// The least of the sequences that swapping neighbours which commute can make of `twists`. Two sequences have the same
/// one only if they differ by such swaps alone, as `R L U` and `L R U` do, or `M2 E2` and `E2 M2`.
pub fn normal_form(puzzle: Puzzle, twists: &[Twist]) -> Vec<Twist> {
    let mut known = FxHashMap::default();
    let mut commute = |a: Twist, b: Twist| {
        let after = |twists: [Twist; 2]| State::solved(puzzle).after(&twists);
        a.is_beside(b)
            || a.rotation() * b.rotation() == b.rotation() * a.rotation()
                && *known.entry([a, b]).or_insert_with(|| after([a, b]) == after([b, a]))
    };
    let mut form: Vec<Twist> = Vec::with_capacity(twists.len());
    for &twist in twists {
        let passable = form.iter().rev().take_while(|&&earlier| commute(earlier, twist)).count();
        let place = (form.len() - passable..form.len()).find(|&index| form[index] > twist);
        form.insert(place.unwrap_or(form.len()), twist);
    }
    form
}
