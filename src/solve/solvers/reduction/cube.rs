//! Big cubes: each depth is reduced as a 4x4x4 or a 5x5x5, and commutators are inserted for the centres left.

use std::time::Duration;

use super::{
    groups::{FIVE, FOUR},
    last_stage,
    sub_puzzle::SubPuzzle,
};
use crate::{
    puzzle::{Axis, Cell, Colours, Puzzle, Rotation, Twist, splice::condensed},
    solve::{
        engine::{
            commutators::Kind,
            cycles::{CycleTable, Library, OrbitPieces, Purity},
            monitor::Monitor,
            pace::Pace,
            phases::{Budget, PartialSolution, PrunedChain, Tier, Tiers, Variant},
            search::Search,
            settings::{Setting, SettingKind},
            solution::Solution,
            tables::{Table, TableSet},
        },
        solvers::two_phase::{self, TwoPhaseSearch},
    },
};

pub static FOUR_TABLE: Table = Table::new("rings", Puzzle::REVENGE, |progress| FOUR.build_table(Tier::Large, progress));
pub static FIVE_TABLE: Table =
    Table::new("rings", Puzzle::PROFESSOR, |progress| FIVE.build_table(Tier::Large, progress));
static FOUR_TIERS: Tiers = Tiers::new(&FOUR, &FOUR_TABLE);
static FIVE_TIERS: Tiers = Tiers::new(&FIVE, &FIVE_TABLE);

pub const OUTER_BLOCKS: Setting = Setting {
    key: "outer-blocks",
    help: "Whether a 4x4x4 or 5x5x5 is solved in turns of outer blocks alone, with no inner slices",
    default: "on",
    kind: SettingKind::Switch,
};

const FIRST_ATTEMPT: Duration = Duration::from_millis(30);
const MOST_REDUCTIONS: usize = 2000;
/// Shares of an attempt's time. The shells get the rest.
const LAST_STAGE_SHARE: f32 = 0.12;
const CENTRES_SHARE: f32 = 0.4;

/// A name and twists for each phase.
type NamedTwists = Vec<(&'static str, Vec<Twist>)>;

/// Those of its shells, and of the 3x3x3 that is left.
pub fn tables(puzzle: Puzzle) -> TableSet {
    static OF_FOUR: [&Table; 2] = [&two_phase::BLOOM_TABLE, &FOUR_TABLE];
    static OF_ODD: [&Table; 2] = [&two_phase::BLOOM_TABLE, &FIVE_TABLE];
    static OF_EVEN: [&Table; 3] = [&two_phase::BLOOM_TABLE, &FOUR_TABLE, &FIVE_TABLE];
    TableSet(match puzzle.size() {
        4 => &OF_FOUR,
        size if size % 2 == 1 => &OF_ODD,
        _ => &OF_EVEN,
    })
}

pub fn solve(colours: &Colours, search: &Search) {
    let puzzle = colours.puzzle();
    let Some(centres) = search.off_the_clock(|monitor| centre_tables(puzzle, monitor)) else { return };
    search.run_attempts(FIRST_ATTEMPT * SubPuzzle::shells(puzzle).len() as u32, |time| {
        attempt(colours, &chains(puzzle, search), &centres, &Pace::with_margin(search, time))
    });
}

pub fn skeleton(colours: &Colours, search: &Search, time: Duration) -> Option<Vec<Twist>> {
    let solution = attempt(colours, &chains(colours.puzzle(), search), &[], &Pace::new(search, time))?;
    Some(solution.twists().into())
}

/// One for each shell. Tables are built only once there is an answer.
fn chains(puzzle: Puzzle, search: &Search) -> Vec<&'static PrunedChain<'static>> {
    let tables = tables(puzzle);
    if search.has_answer() || tables.are_in(&search.options.cache) {
        search.want_tables(tables);
    }
    search.off_the_clock(|_| {
        TwoPhaseSearch::best();
        SubPuzzle::shells(puzzle).map(chain_for).collect()
    })
}

/// Shells leave the centres that lie neither on a face's diagonals nor on its middle lines. Their commutators may pass
/// through the other centres too. `None` if cancelled.
fn centre_tables(puzzle: Puzzle, monitor: &Monitor) -> Option<Vec<&'static CycleTable>> {
    let tables = if puzzle.size() > 5 { Library::of(puzzle, Purity::Pure, monitor)?.tables() } else { &[] };
    Some(tables.iter().filter(|table| table.orbit().stickers_per_piece() == 1).collect())
}

fn chain_for(shell: SubPuzzle) -> &'static PrunedChain<'static> {
    if shell.puzzle == Puzzle::REVENGE { FOUR_TIERS.best() } else { FIVE_TIERS.best() }
}

fn attempt(start: &Colours, chains: &[&PrunedChain], centres: &[&CycleTable], pace: &Pace) -> Option<Solution> {
    let search = pace.search;
    let outer_blocks = search.settings.is_on(&OUTER_BLOCKS) && centres.is_empty();
    let tidy = |twists: &[Twist]| if outer_blocks { twists.into() } else { condensed(start.puzzle(), twists) };
    let shells_end = 1.0 - LAST_STAGE_SHARE - if centres.is_empty() { 0.0 } else { CENTRES_SHARE };
    search.set_activity("Reducing to a 3x3x3");
    let mut stages = NamedTwists::new();
    let mut ways = vec![NamedTwists::new()];
    for ((shell, pruned), left) in SubPuzzle::shells(start.puzzle()).zip(chains).zip((1..=chains.len()).rev()) {
        stages.extend(ways.into_iter().next()?);
        let budget = Budget::Time(pace.first_of(left, shells_end));
        ways = reduce(pruned, shell, &start.after(&twists_of(&stages)), &budget, MOST_REDUCTIONS);
        for (_, twists) in ways.iter_mut().flatten() {
            *twists = tidy(twists);
        }
        ways.sort_by_cached_key(|way| tidy(&twists_of(way)).len());
    }

    search.set_activity("Solving the 3x3x3");
    let stop = |has_answer| pace.should_stop(has_answer, shells_end + LAST_STAGE_SHARE);
    let (best, last_twists) = last_stage::finish(
        &start.after(&twists_of(&stages)),
        &ways.iter().map(|way| tidy(&twists_of(way))).collect::<Vec<_>>(),
        &tidy,
        &stop,
    )?;
    stages.extend(ways.swap_remove(best));

    if !centres.is_empty() {
        search.set_activity("Inserting commutators of centres");
        let twists = tidy(&twists_of(&stages));
        let frame = SubPuzzle::reduced(start.puzzle()).colours(&start.after(&twists))?.frames()[0];
        let start = start.recoloured(frame);
        let kind = Kind::new(start.puzzle(), centres, |orbit| OrbitPieces::of(orbit, &start));
        let twists = kind.solve(&twists, &pace.up_to(1.0))?;
        stages = vec![("Solve the centres, and pair the edges", twists)];
    }
    let mut solution = Solution::default();
    for (name, twists) in stages.into_iter().chain([("Solve it as a 3x3x3", last_twists)]) {
        solution.push_stage(name, twists);
    }
    Some(if outer_blocks { solution } else { solution.condensed(start.puzzle()) })
}

/// For a 4x4x4. The same on every machine.
pub fn solve_by_work(colours: &Colours, work: u64, phase1_depth: usize) -> Vec<Twist> {
    let shell = SubPuzzle::shells(Puzzle::REVENGE).next();
    let cube = SubPuzzle::reduced(Puzzle::REVENGE);
    let solve = || {
        let reduction = twists_of(reduce(FOUR_TIERS.small(), shell?, colours, &Budget::Work(work), 1).first()?);
        let rest = two_phase::solve_by_work(&cube.colours(&colours.after(&reduction))?, phase1_depth);
        Some(reduction.into_iter().chain(rest.into_iter().map(|twist| cube.enlarge(twist))).collect())
    };
    solve().expect("nothing stops a search that is bounded by work")
}

fn twists_of(stages: &NamedTwists) -> Vec<Twist> {
    stages.iter().flat_map(|(_, twists)| twists.iter().copied()).collect()
}

/// Ways to reduce one shell, shortest first.
fn reduce(pruned: &PrunedChain, shell: SubPuzzle, whole: &Colours, budget: &Budget, most: usize) -> Vec<NamedTwists> {
    let variants = shell.colours(whole).map_or(Vec::new(), |colours| variants(pruned, &colours));
    let partials = pruned.run(&variants, budget, most);
    let stages = |partial: &PartialSolution| {
        let restore = |twists: &[Twist]| variants[partial.start].restore(shell.puzzle, twists.iter().copied());
        let enlarge = |twists| restore(twists).into_iter().map(|twist| shell.enlarge(twist)).collect();
        pruned.chain.stages(partial).into_iter().map(|(name, twists)| (name, enlarge(twists))).collect()
    };
    partials.iter().map(stages).collect()
}

/// The phases treat the axes differently, so each order of them is another search. Without a core, so is each way to
/// give the colours to the axes.
fn variants(pruned: &PrunedChain, colours: &Colours) -> Vec<Variant> {
    let orders = |mut turns: Vec<Rotation>| {
        let order = |turn: &Rotation| -> [Axis; 2] { [Cell::F, Cell::U].map(|cell| turn.inverse().cell(cell).axis()) };
        turns.sort_by_key(order);
        turns.dedup_by_key(|turn| order(turn));
        turns
    };
    let along = |turn| {
        let turned = colours.turned(turn);
        orders(turned.frames())
            .into_iter()
            .map(move |frame| Variant::new(&pruned.chain.model, &turned.recoloured(frame), turn))
    };
    orders(colours.puzzle().rotations().collect()).into_iter().flat_map(along).collect()
}
