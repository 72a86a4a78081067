//! The default solver: the best of the others for the puzzle and the position.
//!
//! It has no method or table of its own. It first looks for a few stray twists (`near`), and ends if it finds them.
//! Else it takes a quick answer from `cycles` where that helps, and gives the rest of the time to the puzzle's
//! specialist. A 2x2x2 goes straight to `pocket`, and on a 3x3x3, `two_phase` and `slice_turns` take turns. The search
//! keeps whichever answer is shortest.

use std::time::Duration;

use super::{
    blocks::Blocks,
    cycles::{self, Cycles},
    goal,
    near::{self, Near},
    pocket::Pocket,
    reduction::Reduction,
    slice_turns::SliceSearch,
    three_phase::ThreePhase,
    two_phase::{self, TwoPhase, TwoPhaseSearch},
};
use crate::{
    puzzle::{Colours, Puzzle, Shape},
    solve::{
        engine::{search::Search, settings::Setting, tables::TableSet},
        solver::Solver,
    },
};

pub struct Auto;

impl Solver for Auto {
    fn name(&self) -> &'static str {
        "auto"
    }

    fn summary(&self) -> &'static str {
        "Looks for a few stray twists, then runs the strongest solver for the puzzle"
    }

    fn settings(&self) -> Vec<Setting> {
        [Near.settings(), Cycles.settings(), Reduction.settings(), vec![goal::MEMORY]].concat()
    }

    fn defaults_for(&self, _: Puzzle) -> String {
        "outer-blocks=off".into()
    }

    fn tables(&self, puzzle: Puzzle) -> TableSet {
        specialist(puzzle).tables(puzzle)
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let puzzle = colours.puzzle();
        if Pocket.supports(puzzle) {
            return Pocket.solve(colours, search);
        }
        if TwoPhase.supports(puzzle) {
            return solve_cube(colours, search);
        }
        near::solve_within(
            colours,
            search,
            (search.time_left() / 2).min(Duration::from_secs(5)),
            search.time_left() / 100,
        );
        if search.has_all_answers() || search.is_over() {
            return;
        }
        if ThreePhase.supports(puzzle) {
            return ThreePhase.solve(colours, search);
        }
        if is_worth_cycling(colours, search) {
            cycles::solve_with_efforts(colours, search, 0..=if puzzle == Puzzle::HYPERCUBE { 3 } else { 0 });
        }
        if !search.should_stop_improving() {
            specialist(puzzle).solve(colours, search);
        }
    }
}

/// The general solver wins when only a few pieces are left, and it answers sooner than a reduction does.
fn is_worth_cycling(colours: &Colours, search: &Search) -> bool {
    /// A hypercube's quickest reduction takes about this long for each of its pieces, on one thread.
    const REDUCING_A_PIECE: Duration = Duration::from_millis(4);
    let puzzle = colours.puzzle();
    let reducing =
        REDUCING_A_PIECE * puzzle.geometry().pieces().len() as u32 / search.options.threads.clamp(1, 2) as u32;
    match puzzle.shape() {
        // A 4x4x4's reduction answers at once.
        Shape::Cube => puzzle != Puzzle::REVENGE,
        Shape::Hypercube => puzzle != Puzzle::HYPERCUBE && search.time_left() < reducing || is_nearly_solved(colours),
    }
}

/// Whether at most a quarter of the pieces are not solved.
fn is_nearly_solved(colours: &Colours) -> bool {
    let solved = colours.to_state().solved_pieces();
    4 * solved.iter().filter(|&&is_solved| !is_solved).count() <= solved.len()
}

/// The strongest solver of a well-mixed `puzzle`.
fn specialist(puzzle: Puzzle) -> &'static dyn Solver {
    let specialists: [&dyn Solver; 5] = [&Pocket, &TwoPhase, &ThreePhase, &Blocks, &Reduction];
    specialists.into_iter().find(|solver| solver.supports(puzzle)).unwrap_or(&Cycles)
}

/// In face turns, unless the position is near enough to solved for an exact search in slice turns.
fn solve_cube(colours: &Colours, search: &Search) {
    /// At this depth the exact search takes no time to speak of. Each twist more takes eighteen times as long.
    const QUICK_DEPTH: usize = 8;

    let kociemba = search.off_the_clock(|_| TwoPhaseSearch::best());
    let variants = two_phase::variants(colours);
    if kociemba.may_be_within(&variants, 2 * near::SURE_DEPTH) {
        near::solve_surely(colours, search);
    }
    if search.is_over() {
        return;
    }
    let mut slices = SliceSearch::new(&variants[0], search);
    two_phase::solve_variants(&variants, search, |first_phase| {
        // Few mixed cubes have a short answer in face turns, so the shorter it is, the more time slices deserve.
        let depth = match search.best_length() {
            ..=16 => first_phase.saturating_sub(1).max(QUICK_DEPTH),
            17 => first_phase.saturating_sub(3),
            _ => first_phase.saturating_sub(4),
        };
        if depth >= QUICK_DEPTH {
            slices.deepen(depth);
        }
    });
    // If there is time left, the answer is the shortest in face turns.
    slices.deepen(usize::MAX);
}
