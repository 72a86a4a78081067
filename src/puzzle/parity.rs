//! Permutation parity: which orbits are odd, and which twists make them all even.

use super::{
    catalogue::Puzzle,
    cell::Cell,
    colours::Colours,
    orbit::{Orbit, Pose},
    twist::{LayerMask, Twist},
};

/// One bit for each of the puzzle's orbits.
type Parities = u128;

/// The quarter twists after which every orbit is an even permutation away from home, as few as possible.
/// If no twists can do that, the error is an orbit that stays odd. The core must be home.
///
/// Orbits with look-alike pieces need nothing: swapping two of those changes parity unseen.
pub fn parity_twists(colours: &Colours) -> Result<Vec<Twist>, &'static Orbit> {
    let puzzle = colours.puzzle();
    let orbits = puzzle.geometry().orbits();
    let parities = |destination: &dyn Fn(&Orbit, Pose) -> Pose| -> Parities {
        let odd = |orbit: &Orbit| !orbit.has_look_alikes() && is_odd(orbit, |pose| destination(orbit, pose));
        orbits.iter().enumerate().filter(|(_, orbit)| odd(orbit)).map(|(bit, _)| 1 << bit).sum()
    };
    let wanted = parities(&|orbit, pose| orbit.home(pose, colours).unwrap_or(pose));

    let twists: Vec<_> = quarter_twists(puzzle)
        .into_iter()
        .map(|twist| (twist, parities(&|orbit, pose| orbit.twisted(pose, twist))))
        .collect();
    let chosen =
        |subset: u32| twists.iter().enumerate().filter(move |(i, _)| subset >> i & 1 == 1).map(|(_, twist)| twist);
    let left = |subset: u32| chosen(subset).fold(wanted, |left, (_, change)| left ^ change);
    let best =
        (0..1 << twists.len()).min_by_key(|&subset| (left(subset).count_ones(), subset.count_ones())).unwrap_or(0);
    match left(best) {
        0 => Ok(chosen(best).map(|&(twist, _)| twist).collect()),
        odd => Err(&orbits[odd.trailing_zeros() as usize]),
    }
}

/// One for each depth, of which there are five at most. All quarter twists at one depth have the same parities.
pub(super) fn quarter_twists(puzzle: Puzzle) -> Vec<Twist> {
    let quarter = puzzle.turns(Cell::R.axis()).find(|turn| turn.quarter_turns() == 1).unwrap_or_default();
    (0..puzzle.size() / 2).map(|depth| Twist::new(puzzle, Cell::R, LayerMask::single(depth), quarter)).collect()
}

pub(super) fn is_odd(orbit: &Orbit, destination: impl Fn(Pose) -> Pose) -> bool {
    is_odd_permutation(orbit.references().iter().map(|&pose| (orbit.place(pose), orbit.place(destination(pose)))))
}

/// `moves` pairs each item with where it goes.
pub fn is_odd_permutation<T: Ord>(moves: impl Iterator<Item = (T, T)>) -> bool {
    let moves: Vec<_> = moves.collect();
    let crossings = moves.iter().flat_map(|a| moves.iter().filter(move |b| a.0 < b.0 && a.1 > b.1));
    crossings.count() % 2 == 1
}
