//! Big hypercubes: cycles pair the pieces up with those of a 3x3x3x3, which costs far fewer twists a piece to solve.

use std::{cmp::Reverse, time::Duration};

use rand::{SeedableRng, rngs::ChaCha8Rng, seq::SliceRandom};

use super::Clock;
use crate::{
    puzzle::{Colours, LayerMask, Orbit, Point, Pose, Puzzle, State, Twist, parity_twists},
    solve::{
        Search, Solution,
        blocks::Blocks,
        cycles::{self, Library, Pieces, Purity},
        part::Part,
        tables,
    },
};

const SMALL: Puzzle = Puzzle::HYPERCUBE;
/// For each layer beyond three.
const FIRST_ATTEMPT: Duration = Duration::from_millis(200);
/// The share of an attempt's time by which the pieces should be paired.
const PAIRED_AT: f32 = 0.8;
/// Greedy matchings that are compared.
const MATCHINGS: usize = 200;

pub fn solve(colours: &Colours, search: &Search) {
    let puzzle = colours.puzzle();
    let Some(library) = search.off_the_clock(|monitor| Library::of(puzzle, Purity::InOrder, monitor)) else { return };
    search.need_tables();
    if !tables::are_ready(puzzle) {
        return;
    }
    let colours = colours.recoloured(colours.frames()[0]);
    for time in search.attempts(FIRST_ATTEMPT * (puzzle.size() as u32 - 3)) {
        if let Some(solution) = attempt(&colours, library, search, &Clock::new(time)) {
            search.offer(solution);
        }
        search.count("attempts", 1);
    }
}

fn attempt(start: &Colours, library: &Library, search: &Search, clock: &Clock) -> Option<Solution> {
    search.report("Pairing the pieces");
    let (puzzle, outline) = (start.puzzle(), Part::outline(start.puzzle()));
    let is_inner = |twist: &Twist| twist.grip(puzzle).1 != LayerMask::OUTER;
    let mut twists: Vec<_> = parity_twists(start).ok()?.into_iter().filter(is_inner).collect();
    let is_in_outline = |orbit: &Orbit| orbit.stickers_per_piece() + orbit.zero_coordinates() == puzzle.dimensions();
    let tables: Vec<_> = library.tables().iter().filter(|table| !is_in_outline(table.orbit())).collect();
    let (mut colours, mut matched, mut stickers) = (start.after(&twists), State::solved(SMALL), 1);
    for (done, table) in tables.iter().enumerate() {
        // An odd puzzle's middle pieces say where the others go. An even one has none, so that can be chosen.
        let orbit = table.orbit();
        if puzzle.size() % 2 == 0 && std::mem::replace(&mut stickers, orbit.stickers_per_piece()) < stickers {
            matched = best_match(&matched, orbit, &colours, search.options.seed)?;
        }
        let small = if puzzle.size() % 2 == 0 { matched.colours() } else { outline.colours(&colours)? };
        let pieces = Pieces::towards(orbit, &colours, &small.part(puzzle, |point| shrunk(puzzle, point))?);
        twists = cycles::weave(table, &pieces, &twists, search, clock.until(PAIRED_AT) / (tables.len() - done) as u32)?;
        colours = start.after(&twists);
    }

    search.report("Solving the 3x3x3x3");
    let rest = search.delegate(&Blocks, &outline.colours(&colours)?, clock.until(1.0))?;
    let mut solution = Solution::default();
    solution.push_stage("Solve the centres, and pair the other pieces", twists);
    rest.by_stage()
        .for_each(|(name, twists)| solution.push_stage(name, twists.iter().map(|&twist| outline.enlarge(twist))));
    Some(solution)
}

/// The 3x3x3x3's point that stands for one of a big puzzle.
fn shrunk(puzzle: Puzzle, point: Point) -> Point {
    point.map(|x| 2 * (x / (puzzle.size() as i8 - 1)))
}

/// `state` with its pieces of the orbit's kind laid so that as many of the orbit's as possible are paired already.
fn best_match(state: &State, orbit: &Orbit, colours: &Colours, seed: u64) -> Option<State> {
    let (puzzle, geometry) = (colours.puzzle(), SMALL.geometry());
    let small = geometry.orbits().iter().find(|small| small.stickers_per_piece() == orbit.stickers_per_piece())?;
    let votes = |home: Pose, pose: Pose| {
        let is_at = |other: &Pose| {
            shrunk(puzzle, puzzle.geometry().point(orbit.place(*other))) == geometry.point(small.place(pose))
        };
        let shows = |other: &Pose| {
            small
                .cells(pose)
                .iter()
                .map(|&cell| colours.at(orbit.place(*other), cell))
                .eq(small.cells(home).iter().copied())
        };
        orbit.references().iter().copied().filter(|other| is_at(other) && shows(other)).count()
    };
    let mut choices: Vec<_> = small
        .references()
        .iter()
        .flat_map(|&home| small.poses().map(move |pose| (home, pose)))
        .map(|(home, pose)| (votes(home, pose), home, pose))
        .collect();
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let greedy = || {
        choices.shuffle(&mut random);
        choices.sort_by_key(|&(votes, ..)| Reverse(votes));
        let (mut state, mut total, mut taken) = (state.clone(), 0, [[false; 2]; 80]);
        for &(votes, home, pose) in &choices {
            let (piece, place) = (small.place(home), small.place(pose));
            if !taken[piece.index()][0] && !taken[place.index()][1] {
                (taken[piece.index()][0], taken[place.index()][1], total) = (true, true, total + votes);
                state.set_rotation(piece, small.rotation(pose) * small.rotation(home).inverse());
            }
        }
        (total, state)
    };
    // About one in four is a position that twists can reach. If the pieces are nearly paired, perhaps none is.
    let possible = std::iter::repeat_with(greedy).take(MATCHINGS).filter(|(_, state)| state.colours().is_possible());
    Some(possible.max_by_key(|&(total, _)| total).map_or_else(|| state.clone(), |(_, state)| state))
}
