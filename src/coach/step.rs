//! The unit of a hint, and its parts.

use serde::{Deserialize, Serialize};

use crate::{
    platform::interned::{self, Literal},
    puzzle::{Piece, Puzzle, Rotation, Twist, inverted},
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Step {
    /// The stage of a method that it belongs to. A level's own solution has none.
    #[serde(deserialize_with = "interned::optional")]
    pub stage: Option<Literal>,
    /// What the twists achieve.
    pub sentence: String,
    /// Why this is the thing to do, and how. It may be empty.
    pub reason: String,
    /// The pieces that it is about, by their colours. If there are none, it is about those that it solves.
    pub pieces: Vec<Piece>,
    /// How the solved puzzle is turned, as the puzzle is held before the step: it takes each of `pieces` to its home.
    /// `None` if they only have to turn, or to agree with each other.
    pub frame: Option<Rotation>,
    pub parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    pub role: Role,
    pub twists: Vec<Twist>,
    /// What to look for while playing it. It may be empty.
    #[serde(deserialize_with = "interned::one")]
    pub note: Literal,
    /// The turns of a cube that the twists play on one cell (RKT).
    pub as_cube: Option<Vec<Twist>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// Turns the whole puzzle, so that what follows is played as it was taught.
    Hold,
    ByEye,
    SetUp,
    /// One of the method's, once, from any side.
    Sequence {
        #[serde(deserialize_with = "interned::one")]
        name: Literal,
        is_inverted: bool,
    },
    /// Takes back the latest set-up that is still open.
    Undo,
}

impl Step {
    /// One that is played by eye, all in one part.
    pub fn plain(twists: Vec<Twist>, sentence: impl Into<String>) -> Self {
        Self { sentence: sentence.into(), parts: vec![Part::new(Role::ByEye, twists, "")], ..Self::default() }
    }

    pub fn twists(&self) -> Vec<Twist> {
        twists_of(&self.parts)
    }

    pub fn has_sequence(&self) -> bool {
        self.parts.iter().any(|part| matches!(part.role, Role::Sequence { .. }))
    }
}

pub fn twists_of(parts: &[Part]) -> Vec<Twist> {
    parts.iter().flat_map(|part| part.twists.iter().copied()).collect()
}

impl Part {
    pub fn new(role: Role, twists: Vec<Twist>, note: &'static str) -> Self {
        Self { role, twists, note, as_cube: None }
    }

    /// `inside`, between a set-up and its undoing. An empty set-up adds nothing.
    pub fn conjugate(set_up: &[Twist], note: &'static str, inside: Vec<Self>) -> Vec<Self> {
        if set_up.is_empty() {
            return inside;
        }
        let mut parts = vec![Self::new(Role::SetUp, set_up.into(), note)];
        parts.extend(inside);
        parts.push(Self::new(Role::Undo, inverted(set_up), "The same twists, backwards. They mend what they moved."));
        parts
    }

    /// The part that does the same after the whole puzzle has turned by `turn`.
    pub fn rotated(&self, puzzle: Puzzle, turn: Rotation) -> Self {
        Self { twists: self.twists.iter().map(|twist| twist.rotated(puzzle, turn)).collect(), ..self.clone() }
    }
}
