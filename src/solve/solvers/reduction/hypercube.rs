//! Big hypercubes: commutators pair the pieces up with those of a 3x3x3x3, which costs far fewer twists a piece to
//! solve. Edges come first and centres last, since a commutator is short if it may disturb kinds with fewer stickers.

use std::{cmp::Reverse, time::Duration};

use rand::{SeedableRng, rngs::ChaCha8Rng, seq::SliceRandom};

use super::sub_puzzle::SubPuzzle;
use crate::{
    puzzle::{Colours, LayerMask, Orbit, Point, Pose, Puzzle, State, Twist, parity_twists},
    solve::{
        engine::{
            commutators::Kind,
            cycles::{Library, OrbitPieces, Purity},
            pace::Pace,
            search::Search,
            solution::Solution,
        },
        solvers::blocks,
    },
};

const SMALL: Puzzle = Puzzle::HYPERCUBE;
/// For each layer beyond three.
const FIRST_ATTEMPT: Duration = Duration::from_millis(200);
/// Divided by the square of the size, this is the share of an attempt's time that the 3x3x3x3 gets.
const REDUCED_SHARE: f32 = 2.0;
/// The shares of the rest by which the edges and the face pieces should be paired. The centres come last.
const EDGES_END_AT: f32 = 0.15;
const FACES_END_AT: f32 = 0.6;
/// Greedy matchings that are compared.
const MATCHINGS: usize = 200;

pub fn solve(colours: &Colours, search: &Search) {
    let puzzle = colours.puzzle();
    let Some(library) = search.off_the_clock(|monitor| Library::of(puzzle, Purity::KindByKind, monitor)) else {
        return;
    };
    blocks::prepare(search);
    let colours = colours.recoloured(colours.frames()[0]);
    search.run_attempts(FIRST_ATTEMPT * (puzzle.size() as u32 - 3), |time| {
        attempt(&colours, library, &Pace::with_margin(search, time))
    });
}

/// Pairs the edges alone, and solves the 3x3x3x3 that has them.
pub fn skeleton(colours: &Colours, search: &Search, time: Duration) -> Option<Vec<Twist>> {
    let puzzle = colours.puzzle();
    let library = search.off_the_clock(|monitor| Library::of(puzzle, Purity::KindByKind, monitor))?;
    blocks::prepare(search);
    let pace = Pace::new(search, time);
    let start = colours.recoloured(colours.frames()[0]);
    let mut pairing = Pairing::new(&start, library)?;
    pairing.pair(3, &pace.up_to(0.5))?;

    let reduced = SubPuzzle::reduced(puzzle);
    let colours = start.after(&pairing.twists);
    let small = if puzzle.has_core() { reduced.colours(&colours)? } else { with_corners(pairing.matched, &colours) };
    let rest = search.delegate(&small, pace.until(1.0), blocks::solve_prepared)?;
    Some(pairing.twists.into_iter().chain(rest.twists().iter().map(|&twist| reduced.enlarge(twist))).collect())
}

/// `small`, with its corners as those of a big puzzle's `colours` lie.
fn with_corners(mut small: State, colours: &Colours) -> Colours {
    let puzzle = colours.puzzle();
    let geometry = puzzle.geometry();
    let state = colours.to_state();
    for corner in geometry.pieces().filter(|&piece| geometry.cells(piece).count() == puzzle.dimensions()) {
        small.set_rotation(SMALL.geometry().place_at(shrunk(puzzle, geometry.point(corner))), state.rotation(corner));
    }
    small.colours()
}

/// The twists so far, among which each kind's commutators are inserted.
struct Pairing<'a> {
    start: &'a Colours,
    library: &'a Library,
    twists: Vec<Twist>,
    /// Of an even puzzle: the 3x3x3x3 whose pieces have been chosen to pair up with.
    matched: State,
}

impl<'a> Pairing<'a> {
    fn new(start: &'a Colours, library: &'a Library) -> Option<Self> {
        let is_inner = |twist: &Twist| twist.layers_from_cell(start.puzzle()) != LayerMask::OUTER;
        let twists = parity_twists(start).ok()?.into_iter().filter(is_inner).collect();
        Some(Self { start, library, twists, matched: State::solved(SMALL) })
    }

    /// The pieces with this many stickers.
    fn pair(&mut self, stickers: usize, pace: &Pace) -> Option<()> {
        let puzzle = self.start.puzzle();
        let tables = self.library.of_kind(stickers, false);
        let colours = self.start.after(&self.twists);
        // An odd puzzle's middle pieces say where the others go. An even one has none, so that can be chosen.
        let small = if puzzle.has_core() {
            SubPuzzle::reduced(puzzle).colours(&colours)?
        } else {
            self.matched = best_match(&self.matched, tables[0].orbit(), &colours, pace.search.options.seed)?;
            self.matched.colours()
        };
        let paired = small.part(puzzle, |point| shrunk(puzzle, point))?;
        let kind = Kind::new(puzzle, &tables, |orbit| OrbitPieces::towards(orbit, self.start, &paired));
        self.twists = kind.solve(&self.twists, pace)?;
        Some(())
    }
}

fn attempt(start: &Colours, library: &Library, pace: &Pace) -> Option<Solution> {
    let search = pace.search;
    let puzzle = start.puzzle();
    let reduced = SubPuzzle::reduced(puzzle);
    let before_reduced = pace.up_to(1.0 - REDUCED_SHARE / puzzle.size().pow(2) as f32);

    search.set_activity("Pairing the pieces");
    let mut pairing = Pairing::new(start, library)?;
    pairing.pair(3, &before_reduced.up_to(EDGES_END_AT))?;
    pairing.pair(2, &before_reduced.up_to(FACES_END_AT))?;
    search.set_activity("Solving the centres");
    let centres = Kind::new(puzzle, &library.of_kind(1, false), |orbit| OrbitPieces::of(orbit, start));
    let twists = centres.solve(&pairing.twists, &before_reduced.up_to(1.0))?;

    search.set_activity("Solving the 3x3x3x3");
    let rest = search.delegate(&reduced.colours(&start.after(&twists))?, pace.until(1.0), blocks::solve_prepared)?;
    let mut solution = Solution::default();
    solution.push_stage("Solve the centres, and pair the other pieces", twists);
    for (name, twists) in rest.by_stage() {
        solution.push_stage(name, twists.iter().map(|&twist| reduced.enlarge(twist)));
    }
    Some(solution.condensed(puzzle))
}

/// The 3x3x3x3's point that stands for one of a big puzzle.
fn shrunk(puzzle: Puzzle, point: Point) -> Point {
    point.map(|x| 2 * (x / (puzzle.size() as i8 - 1)))
}

/// `state` with its pieces of the orbit's kind laid so that as many of the orbit's as possible are paired already.
fn best_match(state: &State, orbit: &Orbit, colours: &Colours, seed: u64) -> Option<State> {
    let puzzle = colours.puzzle();
    let geometry = SMALL.geometry();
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
        let mut state = state.clone();
        let mut total = 0;
        let mut taken = [[false; 2]; 80];
        for &(votes, home, pose) in &choices {
            let piece = small.place(home);
            let place = small.place(pose);
            if !taken[piece.index()][0] && !taken[place.index()][1] {
                taken[piece.index()][0] = true;
                taken[place.index()][1] = true;
                total += votes;
                state.set_rotation(piece, small.rotation(pose) * small.rotation(home).inverse());
            }
        }
        (total, state)
    };
    // About one in four is a position that twists can reach. If the pieces are nearly paired, perhaps none is.
    let possible = std::iter::repeat_with(greedy).take(MATCHINGS).filter(|(_, state)| state.colours().is_possible());
    Some(possible.max_by_key(|&(total, _)| total).map_or_else(|| state.clone(), |(_, state)| state))
}
