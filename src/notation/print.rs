//! Twists as plain notation.

use super::{
    grammar::Grammar,
    word::{SLICES, clockwise, directions},
};
use crate::puzzle::{Axis, Cell, LayerMask, Puzzle, Rotation, Twist};

pub fn format(puzzle: Puzzle, twists: &[Twist]) -> String {
    join(twists, |twist| name(puzzle, twist))
}

/// The names of `twists`, with spaces between. Each different one is worked out once.
pub fn join(twists: &[Twist], name: impl Fn(Twist) -> String) -> String {
    let mut names = rustc_hash::FxHashMap::default();
    let mut text = String::new();
    for &twist in twists {
        text.push_str(names.entry(twist).or_insert_with(|| name(twist)));
        text.push(' ');
    }
    text.pop();
    text
}

pub fn name(puzzle: Puzzle, twist: Twist) -> String {
    match Grammar::of(puzzle) {
        Grammar::Singmaster => singmaster_name(puzzle, twist),
        Grammar::Hypercubing => hypercubing_name(puzzle, twist),
    }
}

fn singmaster_name(puzzle: Puzzle, twist: Twist) -> String {
    let amount = |face: Cell| match clockwise(face, Cell::O.vector()) {
        Some(turn) if turn == twist.rotation() => "",
        Some(turn) if turn.inverse() == twist.rotation() => "'",
        _ => "2",
    };
    let (face, layers) = twist.cell_and_layers(puzzle);
    if puzzle.size() == 3 && layers == LayerMask::single(1) {
        let (slice, follows) = SLICES[twist.axis().index()];
        return format!("{slice}{}", amount(follows));
    }
    let body = match runs(layers)[..] {
        _ if twist.turns_whole(puzzle) => twist.axis().letter().to_string(),
        [(1, 1)] => face.to_string(),
        [(1, 2)] => format!("{face}w"),
        [(1, last)] => format!("{last}{face}w"),
        [(first, last)] if first == last => format!("{first}{face}"),
        [(first, last)] => format!("{first}-{last}{face}w"),
        _ => format!("{}{face}", braces(layers)),
    };
    body + amount(face)
}

fn hypercubing_name(puzzle: Puzzle, twist: Twist) -> String {
    if twist.turns_whole(puzzle)
        && let Some(name) = plane_rotation(twist.rotation())
    {
        return name;
    }
    let (cell, layers) = twist.cell_and_layers(puzzle);
    let prefix = match runs(layers)[..] {
        [(1, 1)] => String::new(),
        [(first, last)] if first == last => first.to_string(),
        _ => braces(layers),
    };
    let about =
        |power| directions().find(|&to| clockwise(cell, to).is_some_and(|turn| turn.pow(power) == twist.rotation()));
    let (direction, suffix) = about(1).map_or_else(|| (about(2).unwrap_or_default(), "2"), |direction| (direction, ""));
    let towards = Axis::ALL.into_iter().filter_map(|axis| Cell::towards(axis, direction[axis.index()]));
    format!("{prefix}{cell}{}{suffix}", Cell::spell(towards))
}

fn plane_rotation(rotation: Rotation) -> Option<String> {
    let moved: Vec<_> = Axis::ALL.into_iter().filter(|&axis| !rotation.fixes(axis)).collect();
    let [a, b] = moved[..] else { return None };
    Some(match rotation.cell(a.positive()) {
        image if image == b.positive() => format!("{}{}", a.letter(), b.letter()),
        image if image.axis() == b => format!("{}{}", b.letter(), a.letter()),
        _ => format!("{}{}2", a.letter(), b.letter()),
    })
}

/// The first and last layer of each unbroken run, counted from 1.
fn runs(layers: LayerMask) -> Vec<(usize, usize)> {
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for layer in (1..=16).filter(|layer| layers.contains(layer - 1)) {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == layer => *last = layer,
            _ => runs.push((layer, layer)),
        }
    }
    runs
}

/// Layers as a list, such as `{1,3-4}`.
pub fn braces(layers: LayerMask) -> String {
    let run = |(first, last): (usize, usize)| if first == last { first.to_string() } else { format!("{first}-{last}") };
    format!("{{{}}}", runs(layers).into_iter().map(run).collect::<Vec<_>>().join(","))
}

/// "1 twist", "2 twists".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
