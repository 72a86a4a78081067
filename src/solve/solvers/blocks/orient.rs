//! Orients the last cell and puts its face pieces in order: an opening algorithm, then an ending from the table.

use std::{
    ops::RangeInclusive,
    sync::{
        Arc,
        atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
    },
};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    algorithms::{OPENINGS, Openings},
    endings::Endings,
    last_cell::{Orientation, StickerSet, flipped_faces, misoriented},
    moves::Moves,
    poses::LayerGrip,
    skeleton::Skeleton,
};
use crate::{
    platform::cpu::Simd,
    puzzle::{Cell, Rotation},
};

pub const NAME: &str = "Orient the last cell";
/// How much longer than the shortest an answer may be.
const SLACK: usize = 2;
const MOST_ANSWERS: usize = 200;
/// About what each piece that is not oriented adds to an answer.
const TWISTS_A_PIECE: f32 = 0.4;
/// The shortest length until there is an answer. A slack can be added to it.
const NONE_YET: usize = usize::MAX / 2;
/// Algorithms that are tried between two looks at the clock.
const CHUNK: usize = 4096;

/// A skeleton from one side.
struct View {
    seed: usize,
    turn: Rotation,
    orientation: Orientation,
    marked: StickerSet,
    /// Views are tried in this order: by their length, and by how much is left to orient.
    rank: usize,
}

struct Match<'a> {
    length: usize,
    view: &'a View,
    opening: Moves,
    ending: Moves,
}

struct OrientSearch<'a> {
    seeds: &'a [Arc<Skeleton>],
    endings: Endings,
    shortest: AtomicUsize,
    probes: AtomicU64,
    stop: &'a (dyn Fn(bool) -> bool + Sync),
}

/// Returns the best answers, shortest first, and how many cases were looked up. `stop` is told whether there is one.
pub fn search(seeds: &[Arc<Skeleton>], stop: &(dyn Fn(bool) -> bool + Sync)) -> (Vec<Arc<Skeleton>>, u64) {
    let search = OrientSearch {
        seeds,
        endings: Endings::best(),
        shortest: AtomicUsize::new(NONE_YET),
        probes: AtomicU64::new(0),
        stop,
    };
    let views = views(seeds);
    let mut matches = search.matches(&views);
    matches.sort_by_key(|found| found.length);
    matches.retain(|found| found.length <= search.shortest.load(Relaxed) + SLACK);
    matches.truncate(4 * MOST_ANSWERS);
    let skeleton = |Match { view, opening, ending, .. }: &Match| {
        seeds[view.seed].extended(NAME, view.turn, &[opening.twists(), ending.twists()].concat())
    };
    let mut skeletons: Vec<_> = matches.iter().map(skeleton).map(Arc::new).collect();
    skeletons.sort_by_key(|skeleton| skeleton.length());
    let mut seen = FxHashSet::default();
    skeletons.retain(|skeleton| seen.insert(skeleton.position()));
    skeletons.truncate(MOST_ANSWERS);
    (skeletons, search.probes.into_inner())
}

/// Sorted by rank.
fn views(seeds: &[Arc<Skeleton>]) -> Vec<View> {
    let of_seed = |(seed, skeleton): (usize, &Arc<Skeleton>)| {
        let orientation = Orientation::of(&skeleton.pieces);
        let rank = skeleton.length() + (orientation.misoriented() as f32 * TWISTS_A_PIECE) as usize;
        let last_cell = skeleton.last_cell();
        Rotation::all(3).map(move |turn| {
            let orientation = orientation.rotated(turn);
            let shares_a_twist = last_cell.is_some_and(|cell| turn.cell(cell) == Cell::R);
            View { seed, turn, orientation, marked: orientation.marked(), rank: rank + usize::from(!shares_a_twist) }
        })
    };
    let mut views: Vec<_> = seeds.par_iter().enumerate().flat_map_iter(of_seed).collect();
    views.sort_by_key(|view| view.rank);
    views
}

impl OrientSearch<'_> {
    fn should_stop(&self) -> bool {
        (self.stop)(self.shortest.load(Relaxed) < NONE_YET)
    }

    /// Deepens on the sum of a view's rank and its opening's length.
    fn matches<'a>(&self, views: &'a [View]) -> Vec<Match<'a>> {
        let mut matches = Vec::new();
        // The table knows a case from every side, so with no opening, one view of each seed will do.
        for view in views.iter().filter(|view| view.turn == Rotation::IDENTITY) {
            self.end(view, Moves::default(), &view.orientation, &mut matches);
        }
        let groups: Vec<_> = views.chunk_by(|a, b| a.rank == b.rank).collect();
        let mut rounds: Vec<_> =
            groups.iter().flat_map(|&views| (1..OPENINGS.len()).map(move |length| (views, length))).collect();
        rounds.sort_by_key(|&(views, length)| (views[0].rank + length, length));
        for (views, length) in rounds.into_iter().take_while(|_| !self.should_stop()) {
            let openings = &OPENINGS[length];
            let views_a_job = CHUNK.div_ceil(openings.moves.len().max(1));
            let job = |views: &'a [View]| {
                let mut matches = Vec::new();
                if !self.should_stop() {
                    for view in views {
                        self.open(view, length, openings, &mut matches);
                    }
                }
                matches
            };
            matches.par_extend(views.par_chunks(views_a_job).flat_map_iter(job));
        }
        matches
    }

    /// Tries `openings`, which are `length` long, on one view.
    fn open<'a>(&self, view: &'a View, length: usize, openings: &Openings, matches: &mut Vec<Match<'a>>) {
        // Two twists may merge with their neighbours.
        if self.seeds[view.seed].length() + length > self.shortest.load(Relaxed) + SLACK + 2 {
            return;
        }
        let most = self.endings.most_misoriented;
        let mut cases = Vec::new();
        Simd::detect().run(
            #[inline(always)]
            || {
                for (index, &turned_out) in openings.turned_out.iter().enumerate() {
                    if misoriented(view.marked, turned_out) <= most {
                        let key = view.orientation.after(&openings.permutations[index]).key();
                        self.endings.prefetch(key);
                        cases.push((index, key));
                    }
                }
            },
        );
        self.probes.fetch_add(cases.len() as u64, Relaxed);
        for (index, _) in cases.into_iter().filter(|&(_, key)| self.endings.knows(key)) {
            self.end(view, openings.moves[index], &view.orientation.after(&openings.permutations[index]), matches);
        }
    }

    /// Looks up the `case` that `opening` leaves.
    fn end<'a>(&self, view: &'a View, opening: Moves, case: &Orientation, matches: &mut Vec<Match<'a>>) {
        for ending in self.endings.of(case) {
            let seed = &self.seeds[view.seed];
            let mut length = seed.length();
            let mut last: Option<LayerGrip> = seed.last_grip(view.turn);
            for algorithm in [opening, ending].iter().filter(|algorithm| algorithm.len() > 0) {
                length += algorithm.len() - usize::from(algorithm.first_grip() == last);
                last = algorithm.last_grip();
            }
            if length <= self.shortest.fetch_min(length, Relaxed) + SLACK {
                matches.push(Match { length, view, opening, ending });
            }
        }
    }
}

/// `seed` after the algorithms that leave fewest pieces to orient. Far more of those cases are known, so searching from
/// them gives an answer quickly, though a longer one.
pub fn head_starts(seed: &Arc<Skeleton>) -> Vec<Arc<Skeleton>> {
    const KEPT: usize = 48;
    /// Shorter ones orient nothing, so they would leave the case as hard as it is.
    const LENGTHS: RangeInclusive<usize> = 5..=7;
    let mut rated = Vec::new();
    for view in views(std::slice::from_ref(seed)) {
        for openings in &OPENINGS[LENGTHS] {
            for (moves, &turned_out) in openings.moves.iter().zip(&openings.turned_out) {
                // Few algorithms flip face pieces, so those count three times.
                let pieces = misoriented(view.marked, turned_out) + 2 * flipped_faces(view.marked, turned_out);
                rated.push((pieces as usize + moves.len(), view.turn, moves));
            }
        }
    }
    rated.select_nth_unstable_by_key(KEPT, |&(rating, ..)| rating);
    rated[..KEPT].sort_unstable_by_key(|&(rating, ..)| rating);
    rated[..KEPT].iter().map(|(_, turn, moves)| Arc::new(seed.extended(NAME, *turn, &moves.twists()))).collect()
}
