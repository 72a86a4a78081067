//! What a method is. Lessons, hints, drills and filters all read this.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::{
    engine::{
        sequence::Sequence,
        stage_goal::{StageGoal, Want},
        technique::{Technique, Wording},
    },
    hold,
};
use crate::puzzle::{Cell, Piece, Puzzle, Rotation, Showing};

/// Settings and level files hold these names, in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&'static str")]
pub enum MethodName {
    #[default]
    Beginner,
    Cfop,
    /// The solver's answer. It is on every puzzle, and has no [`Method`].
    Shortest,
}

impl MethodName {
    pub const ALL: [Self; 3] = [Self::Beginner, Self::Cfop, Self::Shortest];

    pub const fn title(self) -> &'static str {
        match self {
            Self::Beginner => "Beginner",
            Self::Cfop => "CFOP",
            Self::Shortest => "Shortest",
        }
    }
}

impl From<MethodName> for &'static str {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Beginner => "beginner",
            MethodName::Cfop => "cfop",
            MethodName::Shortest => "shortest",
        }
    }
}

impl fmt::Display for MethodName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad((*self).into())
    }
}

impl FromStr for MethodName {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|&name| text.eq_ignore_ascii_case(name.into()));
        known.ok_or_else(|| format!("there is no method {text:?}: choose beginner, cfop or shortest"))
    }
}

impl TryFrom<String> for MethodName {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

pub struct Method {
    pub name: MethodName,
    pub puzzle: Puzzle,
    pub stages: Vec<MethodStage>,
    pub sequences: Vec<Sequence>,
    /// The cell that it solves first, on its own sides. One that treats all cells alike has none.
    pub(super) first_cell: Option<Cell>,
    /// Each takes the screen's sides to the method's, in a way that its stages can tell from the others.
    pub(super) sides: Vec<Rotation>,
}

pub struct MethodStage {
    pub name: &'static str,
    pub(super) goal: StageGoal,
    pub(super) wording: Wording,
    /// The first that makes progress is used.
    pub(super) techniques: Vec<Box<dyn Technique>>,
    /// Whether its steps first turn the whole puzzle to the method's own sides.
    pub(super) is_held: bool,
    /// The sequence that it sets up, if it goes by cycles of three.
    pub cycle: Option<Sequence>,
}

impl Method {
    /// `landmarks` are the cells that the stages single out, beginning with the one that is solved first.
    pub(super) fn new(
        name: MethodName,
        landmarks: &[Cell],
        sequences: Vec<Sequence>,
        stages: Vec<MethodStage>,
    ) -> Self {
        let puzzle = stages[0].goal.placements.puzzle;
        let on_screen = |side: &Rotation| landmarks.iter().map(|&cell| side.inverse().cell(cell)).collect::<Vec<_>>();
        let mut sides: Vec<_> = puzzle.rotations().collect();
        sides.sort_by_cached_key(|side| (on_screen(side), hold::twists(puzzle, *side).len(), side.quarter_turns()));
        sides.dedup_by_key(|side| on_screen(side));
        Self { name, puzzle, stages, sequences, first_cell: landmarks.first().copied(), sides }
    }

    /// Its number, by its name in any letter case.
    pub fn stage(&self, name: &str) -> Option<usize> {
        self.stages.iter().position(|stage| stage.name.eq_ignore_ascii_case(name))
    }

    /// Whether a piece may lie so once the first `stages` are done, with the first layer on the puzzle's first cell.
    /// Pieces that only have to agree with each other are turned by `top`.
    pub fn accepts(&self, stages: usize, top: Rotation, showing: Showing) -> bool {
        let geometry = self.puzzle.geometry();
        if geometry.is_core(showing.place) {
            return showing.is_solved();
        }
        let turn = self.to_usual_sides();
        let place = geometry.rotated(showing.place, turn);
        let goals = self.stages[..stages].iter().map(|stage| &stage.goal);
        goals.filter(|goal| goal.pieces.contains(&place)).all(|goal| match goal.want {
            Want::Solved if goal.is_top_free => showing.stickers().all(|(cell, colour)| cell == top.cell(colour)),
            Want::Solved => showing.is_solved(),
            Want::Placed => showing.is_placed(),
            Want::Oriented(cell) => showing.stickers().any(|sticker| sticker == (turn.cell(cell), turn.cell(cell))),
        })
    }

    /// Takes its own first cell to the puzzle's. It is its own inverse, and keeps the top.
    pub(super) fn to_usual_sides(&self) -> Rotation {
        match self.first_cell {
            Some(Cell::O) => Rotation::taking(Cell::F, Cell::O).unwrap_or_default().pow(2),
            _ => Rotation::IDENTITY,
        }
    }

    /// The pieces of a stage, with the first layer on the puzzle's first cell.
    pub fn pieces_of(&self, stage: usize) -> impl Iterator<Item = Piece> {
        let turn = self.to_usual_sides();
        self.stages[stage].goal.pieces.iter().map(move |&piece| self.puzzle.geometry().rotated(piece, turn))
    }

    /// The first stage that is about the last layer alone. A method that treats all cells alike has none.
    pub fn last_layer_stage(&self) -> Option<usize> {
        let last_cell = self.puzzle.first_cell().opposite();
        let is_in_last_layer = |piece| self.puzzle.geometry().depth(piece, last_cell) == 0;
        (0..self.stages.len()).find(|&stage| self.pieces_of(stage).all(is_in_last_layer))
    }

    pub fn sequence(&self, name: &str) -> Option<&Sequence> {
        self.sequences.iter().find(|sequence| sequence.name.eq_ignore_ascii_case(name))
    }
}

impl MethodStage {
    pub(super) fn new(
        name: &'static str,
        goal: StageGoal,
        wording: Wording,
        technique: impl Technique + 'static,
    ) -> Self {
        Self { name, goal, wording, techniques: vec![Box::new(technique)], is_held: true, cycle: None }
    }

    /// Whether a step of it takes one piece or pair to its home.
    pub fn goes_piece_by_piece(&self) -> bool {
        self.techniques.iter().any(|technique| technique.goes_piece_by_piece())
    }

    /// Whether a turn of the top may still be needed after it.
    pub fn leaves_top_free(&self) -> bool {
        self.goal.is_top_free
    }
}

/// There is only one of each.
impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.puzzle == other.puzzle
    }
}

impl Eq for Method {}

impl fmt::Debug for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} on the {}", self.name, self.puzzle)
    }
}
