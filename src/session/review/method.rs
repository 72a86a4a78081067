//! Tells which method a solve went through.

use serde::{Deserialize, Serialize};

use super::{
    attempt::Attempt,
    stages::{Beginning, FoundStage, StageFinder},
};
use crate::{
    coach::{Coach, Method, Standing, methods_of},
    puzzle::Metric,
    solve::Monitor,
};

/// The stages of the first layers. Later ones are often skipped by luck, or solved in one look.
const TELLING_STAGES: usize = 3;
/// Any solution finishes stages with its last few twists. A stage that a person works at has at least this many.
const FEWEST_TWISTS: usize = 4;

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
struct Reading {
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

impl Reading {
    fn new(attempt: &Attempt, method: &'static Method, monitor: &Monitor) -> Self {
        let mut finder = StageFinder::new(&attempt.start, Some(method));
        let mut furthest = Coach::new(method).standing(&attempt.start).rank;
        let mut idleness = 0.0;
        let mut idle = 0.0_f64;
        for &twist in attempt.twists.iter().take_while(|_| !monitor.is_cancelled()) {
            let Some(standing) = finder.play(twist) else { continue };
            idle += 1.0;
            if standing.rank > furthest {
                furthest = standing.rank;
                idleness += std::mem::take(&mut idle).powi(2);
            }
        }
        Self { method, finder, idleness: idleness + idle.powi(2) }
    }

    fn is_followed(&self) -> bool {
        self.takes_first_stages_in_turn() && !self.ends_in_one_sweep()
    }

    /// Whether each that goes piece by piece was still mostly open when the one before it ended, as no block leaves it.
    fn takes_first_stages_in_turn(&self) -> bool {
        let ends = self.finder.found().iter().map(|stage| &stage.beginning).chain([self.finder.beginning()]);
        let standings: Vec<_> = ends.filter_map(Beginning::standing).collect();
        let (Some(first), Some(last)) = (standings.first(), standings.last()) else { return false };
        let had_its_turn = |stage: usize| {
            let is_mostly_open =
                |standing: &&Standing| standing.rank.stage == stage && 2 * standing.done <= standing.total();
            !self.method.stages[stage].goes_piece_by_piece() || standings.iter().any(is_mostly_open)
        };
        let has_stage = !self.finder.found().is_empty() || first.rank.stage > 0;
        has_stage && (first.rank.stage + 1..TELLING_STAGES.min(last.rank.stage + 1)).all(had_its_turn)
    }

    /// Whether a whole solve finishes its stages all at once, as a machine does.
    fn ends_in_one_sweep(&self) -> bool {
        let [first, later @ ..] = self.finder.found() else { return false };
        let is_whole = self.finder.is_solved() && first.beginning.standing().is_some_and(|start| start.rank.stage == 0);
        let length =
            |stage: &FoundStage| Metric::Stm.count(self.method.puzzle, &self.finder.twists()[stage.twists.clone()]);
        let worked_at = later.iter().filter(|stage| length(stage) >= FEWEST_TWISTS).count();
        is_whole && worked_at < if self.method.stages.len() > TELLING_STAGES { 2 } else { 1 }
    }

    /// The method that explains a solve sees progress all through it, and has twists for most of its stages.
    fn misfit(&self) -> f64 {
        let share = (self.finder.found().len() + 1) as f64 / (self.method.stages.len() + 1) as f64;
        if self.finder.is_solved() { self.idleness / share } else { self.idleness }
    }
}
