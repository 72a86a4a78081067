//! Filters in the order in which a solve needs them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    goal::Goal,
    selection::{Rule, Selection},
};
use crate::{
    coach::{Coach, Method, MethodName, MethodStage, capitalised, find_method, methods_of},
    puzzle::{Cell, Colours, Piece, Puzzle},
};

/// `settings.ron` holds these names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FilterSequence {
    pub name: String,
    /// By its name.
    pub puzzle: String,
    pub steps: Vec<FilterStep>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FilterStep {
    pub name: String,
    pub shows: Selection,
    pub until: Until,
}

/// What ends a step, besides the key for the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Until {
    /// The pieces that it shows are solved.
    #[default]
    Solved,
    /// This stage of this method is done.
    Stage(MethodName, String),
    Key,
}

impl FilterSequence {
    /// One for each method, which begins with `first_colour`, and one that goes by the kinds of piece.
    pub fn built_in(puzzle: Puzzle, first_colour: Cell) -> Vec<Self> {
        let mut sequences: Vec<_> = methods_of(puzzle).map(|method| Self::of_method(method, first_colour)).collect();
        let of_kind = |stickers| FilterStep {
            name: capitalised(&format!("{}s", puzzle.piece_noun(stickers))),
            shows: Selection(vec![Rule { stickers: vec![stickers], ..Rule::default() }]),
            until: Until::Solved,
        };
        if puzzle.size() > 2 {
            let kinds = puzzle.piece_kinds().filter(|&stickers| stickers > 1 || puzzle.size() > 3);
            sequences.push(Self {
                name: "Kind by kind".into(),
                puzzle: puzzle.to_string(),
                steps: kinds.map(of_kind).collect(),
            });
        }
        sequences
    }

    /// Whether some step goes by colour.
    pub fn has_first_colour(&self) -> bool {
        self.steps.iter().flat_map(|step| &step.shows.0).any(|rule| !rule.with.is_empty() || !rule.without.is_empty())
    }

    fn of_method(method: &Method, first_colour: Cell) -> Self {
        let puzzle = method.puzzle;
        let turn = puzzle.rotations().find(|turn| turn.cell(puzzle.first_cell()) == first_colour).unwrap_or_default();
        let step = |(number, stage): (usize, &MethodStage)| {
            // On a cube, the layers below are in plain view anyway.
            let stages = if puzzle.is_solid() { 0 } else { number }..=number;
            let pieces = stages.flat_map(|stage| method.pieces_of(stage));
            FilterStep {
                name: capitalised(stage.name),
                shows: selection_of(puzzle, pieces.map(|piece| puzzle.geometry().rotated(piece, turn))),
                until: Until::Stage(method.name, stage.name.into()),
            }
        };
        let steps = method.stages.iter().enumerate().map(step).collect();
        Self { name: method.name.title().into(), puzzle: puzzle.to_string(), steps }
    }
}

impl FilterStep {
    pub fn is_done(&self, colours: &Colours) -> bool {
        let puzzle = colours.puzzle();
        match &self.until {
            Until::Solved => {
                let whatever_they_are = self.shows.0.iter().map(|rule| Rule { solved: None, ..rule.clone() });
                Goal::of_pieces(puzzle, &Selection(whatever_they_are.collect())).is_met(colours)
            }
            Until::Stage(method, stage) => find_method(*method, puzzle).is_some_and(|method| {
                method.stage(stage).is_some_and(|stage| Coach::new(method).standing(colours).rank.stage > stage)
            }),
            Until::Key => false,
        }
    }
}

/// A rule for each kind among `pieces`: with the colours that all of that kind have, and without those that none has.
fn selection_of(puzzle: Puzzle, pieces: impl Iterator<Item = Piece>) -> Selection {
    let geometry = puzzle.geometry();
    let mut kinds = BTreeMap::<usize, Vec<Piece>>::new();
    for piece in pieces {
        kinds.entry(geometry.cells(piece).count()).or_default().push(piece);
    }
    let rule = |(stickers, pieces): (usize, Vec<Piece>)| {
        let bearers = |colour: Cell| pieces.iter().filter(|&&piece| geometry.depth(piece, colour) == 0).count();
        let colours = || puzzle.cells().iter().copied();
        let with: Vec<_> = colours().filter(|&colour| bearers(colour) == pieces.len()).collect();
        let without = colours().filter(|&colour| bearers(colour) == 0 && !with.contains(&colour.opposite())).collect();
        Rule { stickers: vec![stickers], with, without, solved: None }
    };
    Selection(kinds.into_iter().map(rule).collect())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn a_methods_filters_show_just_the_pieces_of_its_stages() {
        for method in Puzzle::all().flat_map(methods_of) {
            let puzzle = method.puzzle;
            let geometry = puzzle.geometry();
            for (number, step) in FilterSequence::of_method(method, puzzle.first_cell()).steps.iter().enumerate() {
                let shown = geometry.pieces().filter(|&piece| step.shows.includes(geometry, piece, false));
                let stages = if puzzle.is_solid() { 0 } else { number }..=number;
                let wanted: BTreeSet<_> = stages.flat_map(|stage| method.pieces_of(stage)).collect();
                assert_eq!(BTreeSet::from_iter(shown), wanted, "{method:?}: {}", step.name);
            }
        }
    }

    #[test]
    fn they_begin_with_any_colour() {
        let cfop = &FilterSequence::built_in(Puzzle::HYPERCUBE, Cell::R)[1];
        assert_eq!(cfop.steps[0].shows.0, [Rule { stickers: vec![2], with: vec![Cell::R], ..Rule::default() }]);
    }
}
