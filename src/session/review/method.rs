//! Tells which method a solve went through.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{
    attempt::Attempt,
    stages::{Beginning, FoundStage, StageFinder},
};
use crate::{
    coach::{Coach, ColourNames, Method, MethodName, Milestone, Standing, methods_of},
    puzzle::{Axis, Cell, Colours, Metric, Puzzle},
    solve::Monitor,
};

/// The stages of the first layers. Later ones are often skipped by luck, or solved in one look.
const TELLING_STAGES: usize = 3;
/// Any solution finishes stages with its last few twists. A stage that a person works at has at least this many.
const FEWEST_TWISTS: usize = 4;

/// Luck seldom solves so many of a cube's pieces before their turn.
const MANY_PIECES: usize = 6;
/// What still holds so many twists later is no accident, and no part of one insertion.
const A_WHILE: usize = 5;

/// How a solve is cut into stages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cutting {
    /// By the method that it follows, or else by blocks.
    #[default]
    Detected,
    Method(&'static Method),
    Blocks,
}

/// A solve, as one method sees it.
struct Reading<'a> {
    attempt: &'a Attempt,
    /// The twists, before the last layer, after which many pieces were solved before their turn.
    out_of_turn: Vec<usize>,
    method: &'static Method,
    finder: StageFinder,
    /// The sum of the squared lengths of the stretches in which the method sees no progress.
    idleness: f64,
}

impl Cutting {
    /// The method, if there is one, and the stages. A cancelled search leaves the later ones out.
    pub(super) fn cut(self, attempt: &Attempt, monitor: &Monitor) -> (Option<&'static Method>, StageFinder) {
        let read = |method| Reading::new(attempt, method, monitor);
        let reading = match self {
            Self::Method(method) => Some(read(method)),
            Self::Blocks => None,
            Self::Detected => {
                let followed = methods_of(attempt.start.puzzle()).map(read).filter(Reading::is_followed);
                followed.min_by(|a, b| a.misfit().total_cmp(&b.misfit()))
            }
        };
        if let Some(Reading { method, finder, .. }) = reading {
            return (Some(method), finder);
        }
        let mut finder = StageFinder::new(&attempt.start, None);
        for &twist in attempt.twists.iter().take_while(|_| !monitor.is_cancelled()) {
            finder.play(twist);
        }
        (None, finder)
    }
}

impl<'a> Reading<'a> {
    fn new(attempt: &'a Attempt, method: &'static Method, monitor: &Monitor) -> Self {
        let mut finder = StageFinder::new(&attempt.start, Some(method));
        let mut furthest = Coach::new(method).standing(&attempt.start).rank;
        let mut out_of_turn = Vec::new();
        let last_layer = method.last_layer_stage().filter(|_| method.puzzle == Puzzle::CUBE).unwrap_or_default();
        let mut idleness = 0.0;
        let mut idle = 0.0_f64;
        for &twist in attempt.twists.iter().take_while(|_| !monitor.is_cancelled()) {
            let Some(standing) = finder.play(twist) else { continue };
            // Every insertion breaks the cross for a moment.
            let is_whole = standing.rank.stage >= furthest.stage;
            if is_whole && standing.rank.stage < last_layer && standing.solved_out_of_turn() >= MANY_PIECES {
                out_of_turn.push(finder.twists().len());
            }
            idle += 1.0;
            if standing.rank > furthest {
                furthest = standing.rank;
                idleness += std::mem::take(&mut idle).powi(2);
            }
        }
        Self { attempt, out_of_turn, method, finder, idleness: idleness + idle.powi(2) }
    }

    fn is_followed(&self) -> bool {
        let is_cube = self.method.puzzle == Puzzle::CUBE;
        let is_other_method = is_cube && (!self.leaves_last_layer_for_last() || self.orients_edges_first());
        self.takes_first_stages_in_turn() && !self.ends_in_one_sweep() && !is_other_method && !self.outdoes_a_beginner()
    }

    /// A blindfold solver keeps every piece that is solved, and Roux finishes the first two layers with the last.
    fn leaves_last_layer_for_last(&self) -> bool {
        let keeps_pieces = matches!(self.out_of_turn[..], [first, .., last] if last - first > A_WHILE);
        let is_worked_at = self.last_layer_stages().any(|stage| self.length(stage) >= FEWEST_TWISTS);
        !keeps_pieces && (is_worked_at || !self.finder.is_solved())
    }

    /// As in ZZ and Petrus. A cross that brings pairs leaves so few edges that luck often orients them, so then they have
    /// to be oriented a while before it, or a 2x2x3 block has to stand by then.
    fn orients_edges_first(&self) -> bool {
        let [cross, later @ ..] = self.finder.found() else { return false };
        if cross.beginning.standing().is_none_or(|start| start.rank.stage > 0) {
            return false;
        }
        let end = self.last_layer_stages().next().map_or(self.finder.twists().len(), |stage| stage.twists.start);
        let after_cross = later.first().map_or(self.finder.beginning(), |stage| &stage.beginning);
        let is_alone = after_cross.standing().is_some_and(|standing| standing.pairs_done() == 0);
        let earlier = cross.twists.end.saturating_sub(A_WHILE);
        let has_block = || Milestone::of(&self.after(earlier)).missing_layers().is_some_and(|layers| layers <= 2);
        self.keeps_edges_oriented(cross.twists.end..end)
            && (is_alone || self.keeps_edges_oriented(earlier..end) || has_block())
    }

    fn keeps_edges_oriented(&self, twists: Range<usize>) -> bool {
        let mut colours = self.after(twists.start);
        let mut axes = Puzzle::CUBE.axes().to_vec();
        let mut twists = self.attempt.twists[twists].iter();
        twists.len() > 0
            && twists.all(|&twist| {
                axes.retain(|&axis| are_edges_oriented(&colours, axis));
                colours = colours.after(&[twist]);
                !axes.is_empty()
            })
    }

    fn after(&self, twists: usize) -> Colours {
        self.attempt.start.after(&self.attempt.twists[..twists])
    }

    /// Whether one sequence does the whole last layer, where the beginner's method would not have the luck.
    fn outdoes_a_beginner(&self) -> bool {
        let [only] = self.last_layer_stages().collect::<Vec<_>>()[..] else { return false };
        let start = self.after(only.twists.start);
        let is_lucky = || {
            let step = Coach::new(self.method).next_step(&start, &ColourNames::default());
            step.is_none_or(|step| start.after(&step.twists()).is_solved())
        };
        self.method.name == MethodName::Beginner && self.finder.is_solved() && !is_lucky()
    }

    fn last_layer_stages(&self) -> impl Iterator<Item = &FoundStage> {
        let first = self.method.last_layer_stage().unwrap_or(usize::MAX);
        self.finder
            .found()
            .iter()
            .filter(move |stage| stage.beginning.standing().is_some_and(|start| start.rank.stage >= first))
    }

    fn length(&self, stage: &FoundStage) -> usize {
        Metric::Stm.count(self.method.puzzle, &self.finder.twists()[stage.twists.clone()])
    }

    /// Whether each that goes piece by piece was still mostly open when the one before it ended, as no block leaves it.
    /// On a cube, a cross may bring all but one of the pairs.
    fn takes_first_stages_in_turn(&self) -> bool {
        let ends = self.finder.found().iter().map(|stage| &stage.beginning).chain([self.finder.beginning()]);
        let standings: Vec<_> = ends.filter_map(Beginning::standing).collect();
        let (Some(first), Some(last)) = (standings.first(), standings.last()) else { return false };
        let had_its_turn = |stage: usize| {
            let is_mostly_open = |standing: &&Standing| {
                let came_with_cross = self.method.puzzle.is_solid() && standing.pairs_done() > 0;
                standing.rank.stage == stage && (2 * standing.done <= standing.total() || came_with_cross)
            };
            !self.method.stages[stage].goes_piece_by_piece() || standings.iter().any(is_mostly_open)
        };
        let has_stage = !self.finder.found().is_empty() || first.rank.stage > 0;
        has_stage && (first.rank.stage + 1..TELLING_STAGES.min(last.rank.stage + 1)).all(had_its_turn)
    }

    /// Whether a whole solve finishes its stages all at once, as a machine does.
    fn ends_in_one_sweep(&self) -> bool {
        let [first, later @ ..] = self.finder.found() else { return false };
        let is_whole = self.finder.is_solved() && first.beginning.standing().is_some_and(|start| start.rank.stage == 0);
        let worked_at = later.iter().filter(|stage| self.length(stage) >= FEWEST_TWISTS).count();
        is_whole && worked_at < if self.method.stages.len() > TELLING_STAGES { 2 } else { 1 }
    }

    /// The method that explains a solve sees progress all through it, and has twists for most of its stages.
    fn misfit(&self) -> f64 {
        let share = (self.finder.found().len() + 1) as f64 / (self.method.stages.len() + 1) as f64;
        if self.finder.is_solved() { self.idleness / share } else { self.idleness }
    }
}

/// Whether a 3x3x3 can be solved without quarter turns of the two faces whose centres have the colours of `axis`.
fn are_edges_oriented(colours: &Colours, axis: Axis) -> bool {
    let geometry = Puzzle::CUBE.geometry();
    let centre = |cell: Cell| colours.at(geometry.place_at(cell.vector().map(|x| 2 * x)), cell);
    // An edge's key sticker is the one on the next axis, or else on this one. It has to lie where a key sticker belongs.
    let is_first_key = |pair: [Cell; 2]| {
        let [first, second] = pair.map(|colour| (colour.axis().index() + 4 - axis.index()) % 3);
        first > second
    };
    geometry.pieces().all(|place| match geometry.cells(place).collect::<Vec<_>>()[..] {
        [one, other] => {
            is_first_key([one, other].map(centre)) == is_first_key([one, other].map(|cell| colours.at(place, cell)))
        }
        _ => true,
    })
}
