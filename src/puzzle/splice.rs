//! Joins sequences. Parallel twists that meet are rewritten as one twist for each rotation that a layer ends with.

use super::{
    catalogue::Puzzle,
    cell::Axis,
    rotation::Rotation,
    sequence::with_layers_kept,
    twist::{LayerMask, Twist},
};

/// The largest puzzle's.
const MOST_LAYERS: usize = 11;

/// One twist for each rotation that `run`, which is all on `axis`, gives some layers.
fn combined(puzzle: Puzzle, axis: Axis, run: impl Iterator<Item = Twist>) -> impl Iterator<Item = Twist> {
    let mut rotations = [Rotation::IDENTITY; MOST_LAYERS];
    for twist in run {
        for layer in twist.layers().layers() {
            rotations[layer] = twist.rotation() * rotations[layer];
        }
    }
    std::iter::from_fn(move || {
        let rotation = *rotations.iter().find(|&&rotation| rotation != Rotation::IDENTITY)?;
        let mut layers = LayerMask::default();
        for (layer, other) in rotations.iter_mut().enumerate().filter(|(_, other)| **other == rotation) {
            layers = layers.union(LayerMask::single(layer));
            *other = Rotation::IDENTITY;
        }
        Some(Twist::new(puzzle, axis.positive(), layers, rotation))
    })
}

/// Where `left` meets `right`: how many twists of each are replaced, and by which.
struct Seam {
    left: usize,
    right: usize,
    twists: Vec<Twist>,
}

fn seam(puzzle: Puzzle, left: &[Twist], right: &[Twist]) -> Seam {
    let mut seam = Seam { left: 0, right: 0, twists: Vec::new() };
    while seam.twists.is_empty() {
        let left = &left[..left.len() - seam.left];
        let right = &right[seam.right..];
        let Some(axis) = right.first().map(|twist| twist.axis()) else { break };
        let left_run = left.iter().rev().take_while(|twist| twist.axis() == axis).count();
        let right_run = right.iter().take_while(|twist| twist.axis() == axis).count();
        if left_run == 0 {
            break;
        }
        let twists = combined(puzzle, axis, left[left.len() - left_run..].iter().chain(&right[..right_run]).copied());
        let twists: Vec<_> = twists.collect();
        if twists.len() >= left_run + right_run {
            break;
        }
        seam = Seam { left: seam.left + left_run, right: seam.right + right_run, twists };
    }
    seam
}

/// How many twists vanish where `left` meets `right`.
pub fn saving(puzzle: Puzzle, left: &[Twist], right: &[Twist]) -> usize {
    let seam = seam(puzzle, left, right);
    seam.left + seam.right - seam.twists.len()
}

/// Appends `right` to `left`. Returns how many twists at the start of `left` stay as they were.
pub fn join(puzzle: Puzzle, left: &mut Vec<Twist>, right: &[Twist]) -> usize {
    let seam = seam(puzzle, left, right);
    let kept = left.len() - seam.left;
    left.truncate(kept);
    left.extend(seam.twists);
    left.extend(&right[seam.right..]);
    kept
}

/// `twists` with every run of parallel ones rewritten, where that makes it shorter: `Rw R'` becomes `2R`.
pub fn condensed(puzzle: Puzzle, twists: &[Twist]) -> Vec<Twist> {
    let mut condensed = Vec::with_capacity(twists.len());
    for twist in twists {
        join(puzzle, &mut condensed, std::slice::from_ref(twist));
    }
    condensed
}

/// What `twists` do, run by run, with the last layer of each axis held still. It is the same for sequences that differ
/// only in how they spell runs of parallel twists, as `Uw` and `D` do on a 3x3x3. None may turn the whole puzzle.
pub fn by_effect(puzzle: Puzzle, twists: &[Twist]) -> Vec<Twist> {
    let mut held = Vec::new();
    for twist in with_layers_kept(puzzle, twists, |layers| !layers.contains(puzzle.size() - 1)) {
        let run = held.iter().rev().take_while(|earlier: &&Twist| earlier.axis() == twist.axis()).count();
        let run = held.split_off(held.len() - run);
        held.extend(combined(puzzle, twist.axis(), run.into_iter().chain([twist])));
    }
    held
}
