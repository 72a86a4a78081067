//! The twists that an answer may use.

use std::collections::BTreeSet;

use crate::puzzle::{Cell, LayerMask, Puzzle, Rotation, Twist, merged};

/// Twists of the same layers that follow each other are written as one, so it holds their products too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwistSet(Vec<Twist>);

#[derive(Debug, thiserror::Error)]
pub enum TwistSetError {
    #[error("it names no twist")]
    Empty,
    #[error("a turn of the whole puzzle is not a twist: name the twists that it would bring into reach")]
    Rotation,
}

impl TwistSet {
    /// `twists`, and their powers.
    pub fn new(puzzle: Puzzle, twists: &[Twist]) -> Result<Self, TwistSetError> {
        if twists.is_empty() {
            return Err(TwistSetError::Empty);
        }
        if twists.iter().any(|twist| twist.turns_whole(puzzle)) {
            return Err(TwistSetError::Rotation);
        }
        let mut seen = BTreeSet::new();
        let mut all: Vec<_> = twists.iter().copied().filter(|&twist| seen.insert(twist)).collect();
        let mut named = all.clone();
        named.sort();
        let mut next = 0;
        while let Some(&twist) = all.get(next) {
            let first = named.partition_point(|other| (other.axis(), other.layers()) < (twist.axis(), twist.layers()));
            let alike = named[first..].iter().take_while(|other| other.same_layers(twist));
            all.extend(alike.filter_map(|&other| twist.then(other)).filter(|&product| seen.insert(product)));
            next += 1;
        }
        Ok(Self(all))
    }

    /// Every twist of one outer layer: a cube's face turns.
    pub fn outer(puzzle: Puzzle) -> Self {
        let of_cell =
            |&cell: &Cell| puzzle.turns(cell.axis()).map(move |turn| Twist::new(puzzle, cell, LayerMask::OUTER, turn));
        Self(puzzle.cells().iter().flat_map(of_cell).collect())
    }

    /// Those that were named come first.
    pub fn twists(&self) -> &[Twist] {
        &self.0
    }

    pub fn contains(&self, twist: Twist) -> bool {
        self.0.contains(&twist)
    }

    /// What `twists` do, up to a turn of the whole puzzle, with each replaced by one or two parallel twists of the set:
    /// `M` by `R L'`, or on a 2x2x2 `L` by `R`. `None` if one cannot be.
    pub fn respelled(&self, puzzle: Puzzle, twists: &[Twist]) -> Option<Vec<Twist>> {
        let mut frame = Rotation::IDENTITY;
        let mut respelled = Vec::new();
        for twist in twists {
            let twist = twist.rotated(puzzle, frame);
            let parallel = || self.0.iter().copied().filter(|other| other.axis() == twist.axis());
            let pairs = parallel().flat_map(|first| parallel().map(move |second| vec![first, second]));
            let mut ways = parallel().map(|only| vec![only]).chain(pairs);
            let (way, turn) = ways.find_map(|way| turn_between(puzzle, twist, &way).map(|turn| (way, turn)))?;
            respelled.extend(way);
            frame = turn * frame;
        }
        Some(merged(respelled))
    }
}

/// The turn of the whole puzzle by which `way` differs from `twist`, if that is all. They are all on one axis.
fn turn_between(puzzle: Puzzle, twist: Twist, way: &[Twist]) -> Option<Rotation> {
    let mut turns = (0..puzzle.size()).map(|layer| {
        let of = |twists: &[Twist]| {
            let moving = twists.iter().filter(|twist| twist.layers().contains(layer));
            moving.fold(Rotation::IDENTITY, |rotation, twist| twist.rotation() * rotation)
        };
        of(way) * of(&[twist]).inverse()
    });
    turns.next().filter(|&first| turns.all(|other| other == first))
}
