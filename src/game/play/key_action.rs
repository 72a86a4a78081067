//! What a key does in a key set. `settings.ron` holds these names.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::puzzle::{Axis, Cell, LayerMask, Puzzle, Rotation, Shape};

/// A way to twist by keyboard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum KeySet {
    /// The keys spell a twist's name.
    #[default]
    Notation,
    /// On a hypercube, one hand holds a cell and the other turns it. On a cube, each key is a turn.
    Speed,
    /// A cube's keys, on the cells round a hypercube's inner one.
    Rkt,
}

/// A key set that goes by the places of the keys, for one shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum LayoutName {
    Cube,
    Hypercube,
    Rkt,
}

/// By the name that a key's place has on a US keyboard. Of a key's actions, the first that can be done is.
pub type Layout = BTreeMap<String, Vec<KeyAction>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum KeyAction {
    /// While it is down. Of two, the later counts.
    HoldCell(Cell),
    /// While it is down, together with any others.
    HoldLayers(Layers),
    /// While it is down: the inner cell, and every layer.
    HoldPuzzle,
    /// Turns the cell that is held.
    Turn(Direction),
    /// Turns the whole puzzle, so that the cell that is held becomes the inner one.
    Centre,
    Twist(Cell, Direction, Layers),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Layers {
    /// Those that are held, or else the outer one.
    Held,
    Second,
    Wide,
    Inner,
    All,
}

/// As `x`, `y` and `z` turn a cube, by this many quarter turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    X(i8),
    Y(i8),
    Z(i8),
}

impl KeySet {
    pub fn all(puzzle: Puzzle) -> &'static [Self] {
        match puzzle.shape() {
            Shape::Cube => &[Self::Notation, Self::Speed],
            Shape::Hypercube => &[Self::Notation, Self::Speed, Self::Rkt],
        }
    }

    /// Itself, or what stands in for it on a puzzle that lacks it.
    #[must_use]
    pub fn on(self, puzzle: Puzzle) -> Self {
        if Self::all(puzzle).contains(&self) { self } else { Self::Speed }
    }

    #[must_use]
    pub fn next(self, puzzle: Puzzle) -> Self {
        let mut later = Self::all(puzzle).iter().copied().skip_while(|&set| set != self.on(puzzle));
        later.nth(1).unwrap_or_default()
    }

    pub fn layout(self, puzzle: Puzzle) -> Option<LayoutName> {
        match (self, puzzle.shape()) {
            (Self::Notation, _) => None,
            (_, Shape::Cube) => Some(LayoutName::Cube),
            (Self::Speed, Shape::Hypercube) => Some(LayoutName::Hypercube),
            (Self::Rkt, Shape::Hypercube) => Some(LayoutName::Rkt),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Notation => "Notation",
            Self::Speed => "Speed",
            Self::Rkt => "RKT",
        }
    }

    pub fn description(self, puzzle: Puzzle) -> &'static str {
        match self.layout(puzzle) {
            None => "Type a twist as it is written.",
            Some(LayoutName::Cube) => "Each key is one turn, as in Hyperspeedcube.",
            Some(LayoutName::Hypercube) => {
                "Hold a cell with the left hand and turn it with the right, as in Hyperspeedcube."
            }
            Some(LayoutName::Rkt) => "A cube's keys turn the side cells. Hold Space to turn the inner one.",
        }
    }
}

impl Layers {
    pub const ALL: [Self; 5] = [Self::Held, Self::Second, Self::Wide, Self::Inner, Self::All];

    /// Empty for the inner layers of a puzzle that has none.
    pub fn mask(self, puzzle: Puzzle, held: LayerMask) -> LayerMask {
        match self {
            Self::Held if held.is_empty() => LayerMask::OUTER,
            Self::Held => held,
            Self::Second => LayerMask::single(1),
            Self::Wide => LayerMask::range(0..2),
            Self::Inner => LayerMask::range(1..puzzle.size() - 1),
            Self::All => LayerMask::all(puzzle),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Held => "outer",
            Self::Second => "layer 2",
            Self::Wide => "layers 1-2",
            Self::Inner => "inner",
            Self::All => "all layers",
        }
    }
}

impl Direction {
    pub const ALL: [Self; 9] =
        [Self::X(1), Self::X(-1), Self::X(2), Self::Y(1), Self::Y(-1), Self::Y(2), Self::Z(1), Self::Z(-1), Self::Z(2)];

    /// For a twist of `cell`. A side cell lacks one of the three axes, and has w there: outwards for R, U and F, and
    /// inwards for the others. That is the way that it is seen to turn.
    pub fn rotation(self, puzzle: Puzzle, cell: Cell) -> Rotation {
        let side = |axis: Axis| match (axis == cell.axis() && !puzzle.is_solid(), cell.is_positive()) {
            (true, true) => Cell::O,
            (true, false) => Cell::I,
            (false, _) => axis.positive(),
        };
        let (from, to, quarters) = match self {
            Self::X(quarters) => (Axis::Z, Axis::Y, quarters),
            Self::Y(quarters) => (Axis::X, Axis::Z, quarters),
            Self::Z(quarters) => (Axis::Y, Axis::X, quarters),
        };
        Rotation::taking(side(from), side(to)).unwrap_or_default().pow(quarters.into())
    }

    pub fn name(self) -> String {
        let (letter, quarters) = match self {
            Self::X(quarters) => ('x', quarters),
            Self::Y(quarters) => ('y', quarters),
            Self::Z(quarters) => ('z', quarters),
        };
        format!("{letter}{}", ["0", "", "2", "'"][quarters.rem_euclid(4) as usize])
    }
}

/// Whether the puzzle has this cell, and the cell can turn so.
pub fn is_turn(puzzle: Puzzle, cell: Cell, rotation: Rotation) -> bool {
    puzzle.cells().contains(&cell) && puzzle.turns(cell.axis()).any(|turn| turn == rotation)
}
