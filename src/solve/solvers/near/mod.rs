//! Undoes a few stray twists in as few, on any puzzle.
//!
//! - **Method.** An exact backtracking search (`trace`) up to four twists, and further while that is cheap. Then ever
//!   wider beam searches (`beam`), on the inverse too where pieces have no look-alikes.
//! - **Coordinates.** None. The exact search follows single pieces, and the beam scores how many neighbours are joined.
//! - **Tables.** None that take any time to build.
//! - **Invariants.** One corner is held still, so the last layer of each axis never turns. An answer is called optimal
//!   only if the exact search has ruled out every shorter length.

mod beam;
mod trace;

use std::time::Duration;

use beam::JoinBeam;
use trace::{Finding, Tracer};

use crate::{
    platform::clock::Instant,
    puzzle::{Colours, Metric, State, Twist, with_fewest_layers},
    solve::{
        engine::{
            monitor::Monitor,
            search::Search,
            settings::{Setting, SettingKind},
            solution::Solution,
        },
        solver::Solver,
    },
};

/// Up to this many twists are searched in full, whatever the time budget.
pub const SURE_DEPTH: usize = 4;
/// A guard against a position that we have not foreseen. Tests stay far below it.
const SURE_STEPS: u64 = 400_000_000;
/// What a deeper exact search may spend, and about how long that takes.
const EXTRA_STEPS: u64 = 300_000;
const EXTRA_TIME: Duration = Duration::from_millis(30);

/// How far hints look.
const QUICK_DEPTH: usize = 12;

const DEPTH: Setting = Setting {
    key: "stray-twists",
    help: "The most twists that the search for stray twists undoes",
    default: "12",
    kind: SettingKind::Whole(0..=100),
};

pub struct Near;

impl Solver for Near {
    fn name(&self) -> &'static str {
        "near"
    }

    fn summary(&self) -> &'static str {
        "Undoes a few stray twists, provably in the fewest up to four; fails on a well-mixed puzzle"
    }

    fn settings(&self) -> Vec<Setting> {
        vec![DEPTH]
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        solve_within(colours, search, search.time_left(), search.time_left());
    }
}

/// The exact search, then ever wider beams: for `if_ordered` if the puzzle shows order, else for `if_mixed`.
pub fn solve_within(colours: &Colours, search: &Search, if_ordered: Duration, if_mixed: Duration) {
    search.set_activity("Looking for a short cut");
    let started = Instant::now();
    let mut depth = search.settings.whole(&DEPTH);
    let beam = JoinBeam::new(colours.puzzle());
    let time = if beam.sees_order(colours) { if_ordered } else { if_mixed };
    let exact_depth = if time < EXTRA_TIME { depth.min(SURE_DEPTH) } else { depth };
    let needed = match trace(colours, &solved(colours), exact_depth, &|| search.is_over()) {
        Ok(twists) => return offer(colours, search, &twists, true),
        Err(needed) => needed,
    };

    let stop = || search.should_stop() || started.elapsed() > time;
    let mut width = 8;
    while depth >= needed && width <= beam.widest() && !stop() {
        if let Some(twists) = beam.search(colours, width, depth, &stop) {
            offer(colours, search, &twists, twists.len() == needed);
            depth = twists.len() - 1;
        }
        search.count("beam_runs", 1);
        width *= 3;
    }
}

/// The exact search alone, as far as it is sure to go.
pub fn solve_surely(colours: &Colours, search: &Search) {
    reach_surely(colours, &solved(colours), search);
}

/// The same, towards `target`, which `colours` must not show yet.
pub fn reach_surely(colours: &Colours, target: &Colours, search: &Search) {
    if let Ok(twists) = trace(colours, target, search.settings.whole(&DEPTH).min(SURE_DEPTH), &|| search.is_over()) {
        offer(colours, search, &twists, true);
    }
}

fn solved(colours: &Colours) -> Colours {
    State::solved(colours.puzzle()).colours()
}

fn offer(colours: &Colours, search: &Search, twists: &[Twist], is_proved: bool) {
    let solution = Solution::in_one_stage("Short cut", with_fewest_layers(colours.puzzle(), twists));
    search.offer(if is_proved && search.options.metric == Metric::Stm { solution.proved_optimal() } else { solution });
}

/// As [`solve_within`], but bounded by work, so that it gives the same answer every time.
pub fn solve_quickly(colours: &Colours, monitor: &Monitor) -> Option<Vec<Twist>> {
    let stop = || monitor.is_cancelled();
    let by_beam = || {
        Some(JoinBeam::new(colours.puzzle())).filter(|beam| beam.sees_order(colours))?.search(
            colours,
            32,
            QUICK_DEPTH,
            &stop,
        )
    };
    let twists = trace(colours, &solved(colours), QUICK_DEPTH, &stop).ok().or_else(by_beam)?;
    Some(with_fewest_layers(colours.puzzle(), &twists))
}

/// A shortest solution, or else the least length that a solution can still have.
fn trace(colours: &Colours, target: &Colours, deepest: usize, stop: &dyn Fn() -> bool) -> Result<Vec<Twist>, usize> {
    let tracer = Tracer::new(colours, target);
    let deepest = deepest.min(trace::MAX_DEPTH);
    for depth in 1..=deepest {
        match tracer.search(depth, if depth <= SURE_DEPTH { SURE_STEPS } else { EXTRA_STEPS }, stop) {
            Finding::Solution(twists) => return Ok(twists),
            Finding::NoneExists => {}
            Finding::GaveUp => return Err(depth),
        }
    }
    Err(deepest + 1)
}
