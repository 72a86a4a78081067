//! Big cubes: each depth is reduced as a 4x4x4 or a 5x5x5, and 3-cycles are inserted for the centres that this leaves.

use std::{sync::LazyLock, time::Duration};

use super::{
    Clock,
    groups::{FIVE, FOUR},
    outline,
};
use crate::{
    puzzle::{Axis, Cell, Colours, Puzzle, Rotation, Twist},
    solve::{
        Monitor, Search, Solution,
        cycles::{self, CycleTable, Library, Pieces, Purity},
        part::Part,
        phases::{Aspect, Draft, Pace, Searcher, Tier},
        tables::Table,
        two_phase,
    },
};

pub static FOUR_RINGS: Table = Table::new("rings", Puzzle::REVENGE, |progress| FOUR.build_table(Tier::Large, progress));
pub static FIVE_RINGS: Table =
    Table::new("rings", Puzzle::PROFESSOR, |progress| FIVE.build_table(Tier::Large, progress));
static SMALL_FOUR: LazyLock<Searcher> = LazyLock::new(|| FOUR.small_searcher());
static SMALL_FIVE: LazyLock<Searcher> = LazyLock::new(|| FIVE.small_searcher());

const FIRST_ATTEMPT: Duration = Duration::from_millis(30);
const MOST_REDUCTIONS: usize = 2000;
/// Shares of an attempt's time. The shells get the rest.
const OUTLINE_SHARE: f32 = 0.12;
const CYCLES_SHARE: f32 = 0.25;

/// A name and twists for each phase.
type Stages = Vec<(&'static str, Vec<Twist>)>;

pub fn solve(colours: &Colours, search: &Search) {
    let puzzle = colours.puzzle();
    let Some(obliques) = search.off_the_clock(|monitor| oblique_tables(puzzle, monitor)) else { return };
    for time in search.attempts(FIRST_ATTEMPT * Part::shells(puzzle).len() as u32) {
        if search.has_answer() || search.options.cache.holds(puzzle) {
            search.want_tables();
        }
        let searchers: Vec<_> = search.off_the_clock(|_| {
            two_phase::Engine::best();
            Part::shells(puzzle).map(searcher).collect()
        });
        if let Some(solution) = attempt(colours, &searchers, &obliques, search, time) {
            search.offer(solution);
        }
        search.count("attempts", 1);
    }
}

/// For the centres that lie neither on a face's diagonals nor on its middle lines. `None` if cancelled.
fn oblique_tables(puzzle: Puzzle, monitor: &Monitor) -> Option<Vec<&'static CycleTable>> {
    let is_oblique = |table: &&CycleTable| {
        let [x, y, z, _] = puzzle.geometry().point(table.orbit().place(Default::default())).map(i8::abs);
        x != y && y != z && z != x && table.orbit().zero_coordinates() == 0 && table.orbit().stickers_per_piece() == 1
    };
    let tables = if puzzle.size() > 5 { Library::of(puzzle, Purity::Pure, monitor)?.tables() } else { &[] };
    Some(tables.iter().filter(is_oblique).collect())
}

fn searcher(shell: Part) -> Searcher<'static> {
    let (chain, large, small) = if shell.puzzle == Puzzle::REVENGE {
        (&FOUR, &FOUR_RINGS, &SMALL_FOUR)
    } else {
        (&FIVE, &FIVE_RINGS, &SMALL_FIVE)
    };
    large.bytes().map_or_else(|| (**small).clone(), |table| chain.searcher(table))
}

fn attempt(
    start: &Colours,
    searchers: &[Searcher],
    obliques: &[&CycleTable],
    search: &Search,
    time: Duration,
) -> Option<Solution> {
    let clock = Clock::new(time);
    let shells_end = 1.0 - OUTLINE_SHARE - if obliques.is_empty() { 0.0 } else { CYCLES_SHARE };
    search.report("Reducing to a 3x3x3");
    let (mut stages, mut ways) = (Stages::new(), vec![Stages::new()]);
    for ((shell, searcher), left) in Part::shells(start.puzzle()).zip(searchers).zip((1..=searchers.len()).rev()) {
        stages.extend(ways.into_iter().next()?);
        let pace = Pace::time(search, clock.until(shells_end) / left as u32);
        ways = reduce(
            searcher,
            shell,
            &start.after(&twists_of(&stages)),
            &pace,
            if left == 1 { MOST_REDUCTIONS } else { 1 },
        );
    }

    search.report("Solving the 3x3x3");
    let stop =
        |has_answer| search.should_stop_improving() || has_answer && clock.until(shells_end + OUTLINE_SHARE).is_zero();
    let (best, last_twists) =
        outline::finish(&start.after(&twists_of(&stages)), &ways.iter().map(twists_of).collect::<Vec<_>>(), &stop)?;
    stages.extend(ways.swap_remove(best));

    if !obliques.is_empty() {
        search.report("Inserting cycles of centres");
        let mut twists = twists_of(&stages);
        let reduced = start.after(&twists);
        // The cycles are pure, so each orbit lies at the end as it does now, whatever is inserted for the others.
        let reduced = reduced.recoloured(Part::outline(start.puzzle()).colours(&reduced)?.frames()[0]);
        for (done, table) in obliques.iter().enumerate() {
            let time = clock.until(1.0) / (obliques.len() - done) as u32;
            twists = cycles::weave(table, &Pieces::of(table.orbit(), &reduced), &twists, search, time)?;
        }
        stages = vec![("Solve the centres, and pair the edges", twists)];
    }
    let mut solution = Solution::default();
    stages
        .into_iter()
        .chain([("Solve it as a 3x3x3", last_twists)])
        .for_each(|(name, twists)| solution.push_stage(name, twists));
    Some(solution)
}

/// For a 4x4x4. The same on every machine.
pub fn solve_by_work(colours: &Colours, work: u64, effort: usize) -> Vec<Twist> {
    let (shell, outline) = (Part::shells(Puzzle::REVENGE).next(), Part::outline(Puzzle::REVENGE));
    let solve = || {
        let reduction = twists_of(reduce(&SMALL_FOUR, shell?, colours, &Pace::Work(work), 1).first()?);
        let rest = two_phase::solve_by_work(&outline.colours(&colours.after(&reduction))?, effort);
        Some(reduction.into_iter().chain(rest.into_iter().map(|twist| outline.enlarge(twist))).collect())
    };
    solve().expect("nothing stops a search that is bounded by work")
}

fn twists_of(stages: &Stages) -> Vec<Twist> {
    stages.iter().flat_map(|(_, twists)| twists.iter().copied()).collect()
}

/// Ways to reduce one shell, shortest first.
fn reduce(searcher: &Searcher, shell: Part, whole: &Colours, pace: &Pace, most: usize) -> Vec<Stages> {
    let aspects = shell.colours(whole).map_or(Vec::new(), |colours| aspects(searcher, &colours));
    let drafts = searcher.run(&aspects.iter().map(|aspect| aspect.position).collect::<Vec<_>>(), pace, most);
    let stages = |draft: &Draft| {
        let restore = |twists: &[Twist]| aspects[draft.start].restore(shell.puzzle, twists.iter().copied());
        let enlarge = |twists| restore(twists).into_iter().map(|twist| shell.enlarge(twist)).collect();
        searcher.chain.stages(draft).map(|(name, twists)| (name, enlarge(twists))).collect()
    };
    drafts.iter().map(stages).collect()
}

/// The phases treat the axes differently, so each order of them is another search. Without a core, so is each way to
/// give the colours to the axes.
fn aspects(searcher: &Searcher, colours: &Colours) -> Vec<Aspect> {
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
            .map(move |frame| Aspect::new(&searcher.chain.model, &turned.recoloured(frame), turn))
    };
    orders(colours.puzzle().rotations().collect()).into_iter().flat_map(along).collect()
}
