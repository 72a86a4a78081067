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
    #[error("with their powers and products, they are over the limit of 1,500 twists")]
    TooMany,
}

impl TwistSet {
    /// Which may follow which is worked out for every pair. A 5x5x5x5 has 1,380 different twists, and an 8x8x8 1,143.
    pub const MOST: usize = 1500;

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
        let named = all.clone();
        let mut next = 0;
        while let Some(&twist) = all.get(next) {
            if all.len() > Self::MOST {
                return Err(TwistSetError::TooMany);
            }
            let alike = named.iter().filter(|other| other.same_layers(twist));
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

    /// What `twists` do, up to a turn of the whole puzzle, in parallel twists of the set: `M` as `R L'`, or on a 2x2x2
    /// `L` as `R`. `None` if one of them cannot be written so.
    pub fn respelled(&self, puzzle: Puzzle, twists: &[Twist]) -> Option<Vec<Twist>> {
        let mut frame = Rotation::IDENTITY;
        let mut respelled = Vec::new();
        for twist in twists {
            let twist = twist.rotated(puzzle, frame);
            let of_layer =
                |layer| Twist::new(puzzle, twist.axis().positive(), LayerMask::single(layer), twist.rotation());
            let by_layers = || twist.layers().layers().map(|layer| self.spelling(puzzle, of_layer(layer))).collect();
            for (way, turn) in self.spelling(puzzle, twist).map(|whole| vec![whole]).or_else(by_layers)? {
                respelled.extend(way);
                frame = turn * frame;
            }
        }
        Some(merged(respelled))
    }

    /// Whether [`Self::respelled`] can write every sequence.
    pub fn spells_all(&self, puzzle: Puzzle) -> bool {
        let layers = puzzle.axes().iter().flat_map(|&axis| (0..puzzle.size()).map(move |layer| (axis, layer)));
        let mut twists = layers.flat_map(|(axis, layer)| Twist::all_of(puzzle, axis, LayerMask::single(layer)));
        twists.all(|twist| self.spelling(puzzle, twist).is_some())
    }

    /// One or two twists, and the turn of the whole puzzle by which they differ from `twist`.
    fn spelling(&self, puzzle: Puzzle, twist: Twist) -> Option<(Vec<Twist>, Rotation)> {
        let is_like = |other: &Twist| {
            other.axis() == twist.axis() && [twist.rotation(), twist.rotation().inverse()].contains(&other.rotation())
        };
        let parts: Vec<_> = self.0.iter().copied().filter(is_like).collect();
        let pairs = parts.iter().flat_map(|&first| parts.iter().map(move |&second| vec![first, second]));
        let mut ways = parts.iter().map(|&only| vec![only]).chain(pairs);
        ways.find_map(|way| turn_between(puzzle, twist, &way).map(|turn| (way, turn)))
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
