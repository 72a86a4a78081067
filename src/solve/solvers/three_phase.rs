//! The 2x2x2x2 through a chain of three subgroups.
//!
//! - **Method.** Each phase hands many partial solutions to the next. It searches 24 variants at once: twelve pairs of
//!   axes, each also on the inverse.
//! - **Coordinates.** Phase 1: where each piece's w sticker faces. Phase 2, by twists that keep the w axis: the same
//!   for y, and which pieces lie in O. Phase 3, by twists that fix w and keep y: the permutation.
//! - **Tables.** Bloom pruning tables to depths 4, 5 and 10 in memory, or to 4, 6 and 12 once cached.
//! - **Invariants.** One corner is held still, so only R, U, F and O twist.

use std::{sync::LazyLock, time::Duration};

use crate::{
    puzzle::{Axis, Cell, Colours, LayerMask, Puzzle, Rotation, Twist},
    solve::{
        engine::{
            pace::Pace,
            phases::{
                Budget, Chain, Coordinate, CubieModel, Depth, PhaseSpec, PrunedChain, Reach, Tier, Tiers, Variant,
            },
            search::Search,
            solution::Solution,
            tables::{Table, TableSet},
        },
        solver::Solver,
    },
};

const PUZZLE: Puzzle = Puzzle::POCKET_HYPERCUBE;
const FIRST_ATTEMPT: Duration = Duration::from_millis(10);

pub static BLOOM_TABLE: Table = Table::new("rings", PUZZLE, |progress| CHAIN.build_table(Tier::Large, progress));
static TABLES: TableSet = TableSet(&[&BLOOM_TABLE]);
static TIERS: Tiers = Tiers::new(&CHAIN, &BLOOM_TABLE);

static CHAIN: LazyLock<Chain> = LazyLock::new(|| {
    let model = CubieModel::new(PUZZLE);
    let geometry = PUZZLE.geometry();
    let twists = |is_allowed: fn(Rotation) -> bool| {
        let all = Axis::ALL.into_iter().flat_map(|axis| Twist::all_of(PUZZLE, axis, LayerMask::OUTER));
        all.filter(|twist| is_allowed(twist.rotation())).collect()
    };
    let stickers_on = |axis: Axis| {
        let sticker = |piece| Some((piece, geometry.cells(piece).find(|cell| cell.axis() == axis)?));
        Coordinate::Orientation(model.pieces().filter_map(sticker).collect())
    };
    let outer = Coordinate::Combination(model.pieces().filter(|&piece| geometry.depth(piece, Cell::O) == 0).collect());
    let keeping_w = twists(|turn| keeps(turn, Axis::W));
    let keeping_both = twists(|turn| turn.fixes(Axis::W) && keeps(turn, Axis::Y));
    let specs = vec![
        PhaseSpec {
            ends_at: 0.01,
            ..PhaseSpec::new(
                "Orient along one axis",
                twists(|_| true),
                vec![stickers_on(Axis::W)],
                Reach { small: Depth::whole(4), large: Depth::whole(4) },
            )
        },
        PhaseSpec {
            ends_at: 0.9,
            ..PhaseSpec::new(
                "Orient the rest, and part two cells",
                keeping_w,
                vec![stickers_on(Axis::Y), outer],
                Reach { small: Depth::whole(5), large: Depth::whole(6) },
            )
        },
        PhaseSpec::new(
            "Put them in place",
            keeping_both,
            vec![Coordinate::Permutation(model.pieces().collect())],
            Reach { small: Depth::whole(10), large: Depth::whole(12) },
        ),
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

    fn tables(&self, _: Puzzle) -> TableSet {
        TABLES
    }

    fn solve(&self, colours: &Colours, search: &Search) {
        let variants = variants(colours);
        search.off_the_clock(|_| TIERS.small());
        let mut is_first = true;
        search.run_attempts(FIRST_ATTEMPT, |time| {
            if !is_first {
                search.want_tables(TABLES);
            }
            is_first = false;
            search.set_activity("Searching in three phases");
            attempt(TIERS.best(), &variants, &Budget::Time(Pace::new(search, time)))
        });
        // Even after a single attempt, so that the later positions of a batch have them.
        search.want_tables(TABLES);
    }
}

/// The same on every machine.
pub fn solve_by_work(colours: &Colours, work: u64) -> Vec<Twist> {
    let solution = attempt(TIERS.small(), &variants(colours), &Budget::Work(work));
    solution.expect("nothing stops a search that is bounded by work").twists().into()
}

fn variants(colours: &Colours) -> Vec<Variant> {
    let geometry = PUZZLE.geometry();
    // Turning about the corner that is held still brings each pair of its colours to w and y.
    let keeps_corner =
        |&turn: &Rotation| geometry.pieces().take(1).all(|corner| geometry.rotated(corner, turn) == corner);
    let along = |turn| Variant::both(&CHAIN.model, &colours.turned(turn).anchored(), turn);
    PUZZLE.rotations().filter(keeps_corner).flat_map(along).collect()
}

fn attempt(pruned: &PrunedChain, variants: &[Variant], budget: &Budget) -> Option<Solution> {
    let partial = pruned.run(variants, budget, 1).into_iter().next()?;
    let variant = variants[partial.start];
    let mut solution = Solution::default();
    if variant.is_inverse {
        solution.push_stage(
            "Three phases, found on the inverse",
            variant.restore(PUZZLE, partial.twists().iter().copied()),
        );
    } else {
        for (name, twists) in CHAIN.stages(&partial) {
            solution.push_stage(name, variant.restore(PUZZLE, twists.iter().copied()));
        }
    }
    Some(solution)
}
