//! One level of the campaign, and how a game of it is scored.

use super::{goal::Goal, selection::Selection, start::Start, tally::Tally};
use crate::{
    coach::{Coach, Drill, Sequence, Step},
    notation,
    puzzle::{Cell, LayerMask, Metric, Piece, Puzzle, Twist},
};

#[derive(Clone, Debug)]
pub struct Level {
    pub id: String,
    pub title: String,
    pub chapter: String,
    pub puzzle: Puzzle,
    pub start: Start,
    pub goal: Goal,
    /// The goal, in words.
    pub task: String,
    pub limits: Limits,
    pub par: usize,
    pub lesson: String,
    pub filter: Selection,
    /// Shows a cube's flat projection beside it.
    pub flat_view: bool,
    /// One way to the goal. It may be empty.
    pub solution: Vec<Step>,
    /// Of the method that it teaches.
    pub coach: Option<Coach>,
    /// Those of the method that it teaches or uses.
    pub sequences: Vec<&'static Sequence>,
    /// Set if it is one problem of a drill.
    pub problem: Option<DrillProblem>,
    /// The text of its file. A save keeps a copy, so that it outlives changes to the level.
    pub source: String,
}

#[derive(Clone, Copy, Debug)]
pub struct DrillProblem {
    pub drill: Drill,
    /// The one that the task names.
    pub piece: Option<Piece>,
}

#[derive(Clone, Debug, Default)]
pub struct Limits {
    /// In STM.
    pub twists: Option<usize>,
    /// The only cells that may twist. Empty allows every twist.
    pub cells: Vec<Cell>,
}

impl Limits {
    fn are_none(&self) -> bool {
        self.twists.is_none() && self.cells.is_empty()
    }

    pub fn allows(&self, puzzle: Puzzle, twist: Twist) -> bool {
        let (cell, layers) = twist.cell_and_layers(puzzle);
        self.cells.is_empty() || layers == LayerMask::OUTER && self.cells.contains(&cell)
    }

    /// Why `twist` may not follow `done`, if it may not.
    pub fn objection(&self, puzzle: Puzzle, done: &[Twist], twist: Twist) -> Option<String> {
        if !self.allows(puzzle, twist) {
            return Some(format!("Only these may twist in this level: {}.", self.cell_list()));
        }
        let most = self.twists.filter(|&most| Metric::Stm.count(puzzle, &[done, &[twist]].concat()) > most)?;
        Some(format!("This level allows only {}. Undo, and try another way.", notation::count(most, "twist")))
    }

    pub fn cell_list(&self) -> String {
        self.cells.iter().map(Cell::to_string).collect::<Vec<_>>().join(", ")
    }
}

impl Level {
    pub const STARS: u8 = 3;
    /// The most hints that still earn two stars.
    pub const FEW_HINTS: u32 = 3;

    /// The most twists that still earn two stars.
    pub fn near_par(&self) -> usize {
        self.par.saturating_mul(2).saturating_add(2)
    }

    pub fn stars(&self, twists: usize, tally: &Tally) -> u8 {
        match tally {
            Tally { used_solver: true, .. } => 1,
            Tally { hints: 0, .. } if twists <= self.par => Self::STARS,
            _ if twists <= self.near_par() && tally.hints <= Self::FEW_HINTS => 2,
            _ => 1,
        }
    }

    /// Whether any solver's answer will do.
    pub fn is_plain_solve(&self) -> bool {
        self.goal == Goal::Solve && self.limits.are_none()
    }

    /// Its coach, if following that reaches the goal.
    pub fn leading_coach(&self) -> Option<Coach> {
        self.coach.filter(|_| self.limits.are_none() && !matches!(self.goal, Goal::Pattern(_) | Goal::Places(_)))
    }

    /// Tells one problem of a drill from another, by its text.
    pub fn fingerprint(&self) -> u32 {
        crc32fast::hash(self.source.as_bytes())
    }

    pub fn solution_twists(&self) -> Vec<Twist> {
        self.solution.iter().flat_map(Step::twists).collect()
    }
}
