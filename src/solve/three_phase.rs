//! The 2x2x2x2 in three phases, with one corner held still.

use std::{sync::LazyLock, time::Duration};

use super::{
    Search, Solution, Solver,
    phases::{Aspect, Chain, Fact, Model, Pace, Searcher, Spec, Tier},
    tables::Table,
};
use crate::puzzle::{Axis, Cell, Colours, LayerMask, Puzzle, Rotation, Twist};

const PUZZLE: Puzzle = Puzzle::POCKET_HYPERCUBE;
const FIRST_ATTEMPT: Duration = Duration::from_millis(10);

pub static RINGS: Table = Table::new("rings", PUZZLE, |progress| CHAIN.build_table(Tier::Large, progress));
static SMALL: LazyLock<Searcher> = LazyLock::new(|| CHAIN.small_searcher());

static CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let (model, geometry) = (Model::new(PUZZLE), PUZZLE.geometry());
    let twists = |is_allowed: fn(Rotation) -> bool| {
        let all = Axis::ALL.into_iter().flat_map(|axis| Twist::all_of(PUZZLE, axis, LayerMask::OUTER));
        all.filter(|twist| is_allowed(twist.rotation())).collect()
    };
    let stickers_on = |axis: Axis| {
        let sticker = |piece| Some((piece, geometry.cells(piece).find(|cell| cell.axis() == axis)?));
        Fact::Stickers(model.pieces().filter_map(sticker).collect())
    };
    let outer = Fact::Places(model.pieces().filter(|&piece| geometry.depth(piece, Cell::O) == 0).collect());
    let (keeping_w, keeping_both) =
        (twists(|turn| keeps(turn, Axis::W)), twists(|turn| turn.fixes(Axis::W) && keeps(turn, Axis::Y)));
    let specs = vec![
        Spec {
            ends_at: 0.01,
            ..Spec::new("Orient along one axis", twists(|_| true), vec![stickers_on(Axis::W)], [(4, 0), (4, 0)])
        },
        Spec {
            ends_at: 0.9,
            ..Spec::new(
                "Orient the rest, and part two cells",
                keeping_w,
                vec![stickers_on(Axis::Y), outer],
                [(5, 0), (6, 0)],
            )
        },
        Spec::new("Put them in place", keeping_both, vec![Fact::Names(model.pieces().collect())], [(10, 0), (12, 0)]),
    ];
    Chain::new(model, specs, &[])
});

fn keeps(turn: Rotation, axis: Axis) -> bool {
    turn.cell(axis.positive()).axis() == axis
}

pub struct ThreePhase;

impl Solver for ThreePhase {
    fn name(&self) -> &'static str {
        "three-phase"
    }

    fn summary(&self) -> &'static str {
        "Three phases, along twelve pairs of axes and on the inverse at once"
    }

    fn supports(&self, puzzle: Puzzle) -> bool {
        puzzle == PUZZLE
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let (small, aspects) = (search.off_the_clock(|_| &*SMALL), aspects(colours));
        for time in search.attempts(FIRST_ATTEMPT) {
            search.report("Searching in three phases");
            let large = RINGS.bytes().map(|table| CHAIN.searcher(table));
            if let Some(solution) = attempt(large.as_ref().unwrap_or(small), &aspects, &Pace::time(search, time)) {
                search.offer(solution);
            }
            search.count("attempts", 1);
            search.want_tables();
        }
    }
}

/// The same on every machine.
pub fn solve_by_work(colours: &Colours, work: u64) -> Vec<Twist> {
    let solution = attempt(&SMALL, &aspects(colours), &Pace::Work(work));
    solution.expect("nothing stops a search that is bounded by work").twists().into()
}

fn aspects(colours: &Colours) -> Vec<Aspect> {
    let geometry = PUZZLE.geometry();
    // Turning about the corner that is held still brings each pair of its colours to w and y.
    let keeps_corner =
        |&turn: &Rotation| geometry.pieces().take(1).all(|corner| geometry.rotated(corner, turn) == corner);
    let along = |turn| Aspect::both(&CHAIN.model, &colours.turned(turn).anchored(), turn);
    PUZZLE.rotations().filter(keeps_corner).flat_map(along).collect()
}

fn attempt(searcher: &Searcher, aspects: &[Aspect], pace: &Pace) -> Option<Solution> {
    let starts: Vec<_> = aspects.iter().map(|aspect| aspect.position).collect();
    let draft = searcher.run(&starts, pace, 1).into_iter().next()?;
    let (aspect, mut solution) = (aspects[draft.start], Solution::default());
    if aspect.is_inverse {
        solution
            .push_stage("Three phases, found on the inverse", aspect.restore(PUZZLE, draft.twists().iter().copied()));
    } else {
        CHAIN
            .stages(&draft)
            .for_each(|(name, twists)| solution.push_stage(name, aspect.restore(PUZZLE, twists.iter().copied())));
    }
    Some(solution)
}
