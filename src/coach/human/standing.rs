//! How far a position has come in a method, seen from the side on which it has come furthest.

use std::{cmp::Reverse, collections::BTreeSet};

use super::{
    engine::{
        placement::{Arrangement, Placements},
        sequence::Sequence,
        stage_goal::RareCase,
    },
    hold,
    method::{Method, MethodStage},
};
use crate::puzzle::{Cell, Colours, Piece, Rotation};

/// Every step of a method raises it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StageRank {
    /// How many stages are done.
    pub stage: usize,
    within: usize,
}

impl StageRank {
    /// The least with this many stages done.
    pub const fn at(stage: usize) -> Self {
        Self { stage, within: 0 }
    }

    /// The least that is higher.
    #[must_use]
    pub const fn next(self) -> Self {
        Self { within: self.within + 1, ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Standing {
    pub method: &'static Method,
    pub rank: StageRank,
    /// How many of the stage's pieces or pairs are done.
    pub done: usize,
    /// Renames each colour as the cell on the screen where it belongs.
    renaming: Rotation,
    /// Takes the screen's sides to the method's.
    to_method: Rotation,
    /// On the method's sides.
    pub(super) position: Arrangement,
}

impl Standing {
    /// One for each side from which the puzzle can be seen.
    pub(super) fn all(method: &'static Method, colours: &Colours) -> Vec<Self> {
        let placements = Placements::of(method.puzzle);
        let mut standings = Vec::new();
        for renaming in renamings(colours) {
            let seen = placements.read(&colours.recoloured(renaming));
            for &to_method in &method.sides {
                standings.push(Self::from_side(method, renaming, to_method, placements.rotated(&seen, to_method)));
            }
        }
        standings
    }

    fn from_side(method: &'static Method, renaming: Rotation, to_method: Rotation, position: Arrangement) -> Self {
        let mut rank = StageRank::at(method.stages.len());
        let mut done = 0;
        for (stage, MethodStage { goal, .. }) in method.stages.iter().enumerate() {
            let located = goal.locate(&position);
            if goal.count(&located) < goal.total() {
                rank = StageRank { stage, within: goal.rank(&located) };
                done = goal.count(&located);
                break;
            }
        }
        Self { method, rank, done, renaming, to_method, position }
    }

    /// The highest is the side to go on from.
    pub(super) fn merit(&self) -> impl Ord + use<> {
        let puzzle = self.method.puzzle;
        let is_beginning = self.rank.stage == 0;
        // One piece is often home by chance, so it takes two to show which colour the player began with.
        let is_chance = is_beginning && self.done < 2;
        let first_cell = self.method.first_cell.map(|cell| self.to_screen().cell(cell));
        let is_held_as_usual = is_beginning && first_cell == Some(puzzle.first_cell());
        (
            if is_chance { StageRank::at(0) } else { self.rank },
            // With no core, a lone corner says nothing about how the player means to hold the puzzle.
            is_held_as_usual && (puzzle.has_core() || !is_chance),
            is_beginning && self.first_colour() == Some(puzzle.first_cell()),
            self.rank,
            is_held_as_usual,
            Reverse((hold::twists(puzzle, self.to_method).len(), self.renaming)),
        )
    }

    /// `None` once the puzzle is solved.
    pub fn stage(&self) -> Option<&'static MethodStage> {
        self.method.stages.get(self.rank.stage)
    }

    /// How many pieces or pairs the stage has.
    pub fn total(&self) -> usize {
        self.stage().map_or(0, |stage| stage.goal.total())
    }

    /// Those of the stage, if it goes by pairs.
    pub fn pairs_done(&self) -> usize {
        if self.stage().is_some_and(|stage| stage.goal.group > 1) { self.done } else { 0 }
    }

    /// How many pieces are solved that belong neither to a finished stage, nor to a finished part of this one.
    pub fn solved_out_of_turn(&self) -> usize {
        let pieces_of = |stage: &'static MethodStage| stage.goal.pieces.iter().copied();
        let later: BTreeSet<_> = self.method.stages[self.rank.stage..].iter().flat_map(pieces_of).collect();
        let done = self.stage().map_or(0, |stage| self.done * stage.goal.group);
        later.into_iter().filter(|&piece| self.is_solved(piece)).count().saturating_sub(done)
    }

    /// Of one of the method's pieces.
    pub(super) fn is_solved(&self, piece: Piece) -> bool {
        let home = Placements::of(self.method.puzzle).home(piece);
        self.position[home] == home
    }

    /// The sequence that its stage sets up, or else the last stage before it that has one.
    pub fn cycle(&self) -> Option<&'static Sequence> {
        self.method.stages.get(..=self.rank.stage)?.iter().rev().find_map(|stage| stage.cycle.as_ref())
    }

    /// Whether just two pieces are left, and swapped.
    pub fn is_parity(&self) -> bool {
        self.stage().is_some_and(|MethodStage { goal, .. }| {
            goal.rare_case == Some(RareCase::Parity)
                && self.done + 2 == goal.total()
                && goal.is_odd(&goal.locate(&self.position))
        })
    }

    /// The pieces and pairs done in this stage and in all before it.
    pub(super) fn done_in_all(&self) -> usize {
        self.method.stages[..self.rank.stage].iter().map(|stage| stage.goal.total()).sum::<usize>() + self.done
    }

    /// The pieces to look at in this stage, by their colours. On a cube, the layers below are in plain view anyway.
    pub fn pieces_of_stage(&self) -> Vec<Piece> {
        self.pieces_from(if self.method.puzzle.is_solid() { 0 } else { self.rank.stage })
    }

    /// Those of this stage and of all before it.
    pub fn pieces_so_far(&self) -> Vec<Piece> {
        self.pieces_from(0)
    }

    fn pieces_from(&self, first: usize) -> Vec<Piece> {
        let stages = self.method.stages.iter().take(self.rank.stage + 1).skip(first);
        stages.flat_map(|stage| &stage.goal.pieces).map(|&piece| self.piece(piece)).collect()
    }

    pub(super) fn to_screen(&self) -> Rotation {
        self.to_method.inverse()
    }

    /// The colour that belongs on one of the method's sides.
    pub(super) fn colour(&self, cell: Cell) -> Cell {
        self.to_method_colours().inverse().cell(cell)
    }

    /// Takes each colour to the method's side on which it belongs.
    pub(super) fn to_method_colours(&self) -> Rotation {
        self.to_method * self.renaming
    }

    pub(super) fn first_colour(&self) -> Option<Cell> {
        self.method.first_cell.map(|cell| self.colour(cell))
    }

    /// One of the method's pieces, by its true colours.
    pub(super) fn piece(&self, piece: Piece) -> Piece {
        self.method.puzzle.geometry().rotated(piece, self.to_method_colours().inverse())
    }

    /// How the solved puzzle is turned: it takes each colour, and each piece, to where on the screen it belongs.
    pub fn frame(&self) -> Rotation {
        self.renaming
    }
}

/// The core says where each colour belongs. With no core, any corner can say it.
fn renamings(colours: &Colours) -> BTreeSet<Rotation> {
    let puzzle = colours.puzzle();
    if puzzle.has_core() {
        colours.frames().into_iter().collect()
    } else {
        puzzle.geometry().pieces().flat_map(|place| colours.frames_fixing(&[place])).collect()
    }
}
