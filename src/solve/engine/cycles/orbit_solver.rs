//! Solves one orbit, by taking again and again the cycle that gains most for its twists.

use rand::{
    rngs::ChaCha8Rng,
    seq::{IndexedRandom, SliceRandom},
};
use rustc_hash::FxHashMap;

use super::{
    cancellation,
    commutators::Cycle,
    pieces::{OrbitPieces, is_proper},
    table::CycleTable,
};
use crate::puzzle::{Label, Pose, Twist, merged};

pub struct OrbitSolver<'a> {
    table: &'a CycleTable,
    homes: FxHashMap<Label, Vec<Pose>>,
    pieces: OrbitPieces,
    twists: Vec<Twist>,
    /// Scales how many cycles, and how many places for them, are compared at each step.
    breadth: usize,
}

/// A cycle, and how many more pieces are home after it.
type Candidate = (Cycle, isize);

/// `None` unless the three poses are at three places.
fn candidate(pieces: &OrbitPieces, cycle @ [a, b, c]: Cycle) -> Option<Candidate> {
    let gain = |from, to| isize::from(pieces.fits(from, to)) - isize::from(pieces.is_home(to));
    is_proper(pieces.orbit, cycle).then(|| (cycle, gain(a, b) + gain(b, c) + gain(c, a)))
}

impl<'a> OrbitSolver<'a> {
    /// `pieces` lie as they do after `twists`, among which cycles may be inserted.
    pub fn new(table: &'a CycleTable, pieces: OrbitPieces, twists: Vec<Twist>, breadth: usize) -> Self {
        let mut homes = FxHashMap::<_, Vec<_>>::default();
        for pose in table.orbit().poses() {
            homes.entry(pieces.wanted(pose)).or_default().push(pose);
        }
        Self { table, homes, pieces, twists, breadth }
    }

    /// `None` if it was stopped.
    pub fn complete(mut self, random: &mut ChaCha8Rng, stop: &dyn Fn() -> bool) -> Option<Vec<Twist>> {
        while self.unsolved() > 0 {
            if stop() {
                return None;
            }
            self.advance(random);
        }
        Some(self.twists)
    }

    pub fn unsolved(&self) -> usize {
        self.pieces.unsolved().len()
    }

    pub fn twists(&self) -> &[Twist] {
        &self.twists
    }

    /// Adds one cycle. It gains nothing only if the last pieces need two or more.
    pub fn advance(&mut self, random: &mut ChaCha8Rng) {
        let mut unsolved = self.pieces.unsolved();
        unsolved.shuffle(random);
        let mut candidates = self.gaining_cycles(&self.pieces, &unsolved);
        if candidates.is_empty() {
            candidates = self.preparing_cycles(&unsolved, random);
        }
        // Twice the usual price of a piece, which keeps the sums whole.
        let worth = self.table.shortest() as isize;
        candidates.sort_by_cached_key(|&(cycle, gain)| 2 * self.table.length(cycle) as isize - gain * worth);

        let mut best = None;
        let mut best_price = isize::MAX / 4;
        for &(cycle, gain) in candidates.iter().take(4 * self.breadth) {
            let limit = (best_price + gain * worth + 1).div_euclid(2);
            if let Some(found) = cancellation::cheapest(self.table, &self.twists, cycle, 16 + 4 * self.breadth, limit) {
                best_price = 2 * found.cost - gain * worth;
                best = Some((cycle, found));
            }
        }
        let (cycle, found) = best.expect("three places always have a cycle");
        self.pieces.apply(cycle);
        let after = self.twists.split_off(found.at);
        self.twists = merged(self.twists.iter().copied().chain(self.table.twists(found.recipe)).chain(after));
    }

    /// Cycles that bring pieces home. With three pieces left or fewer, only those that finish.
    fn gaining_cycles(&self, pieces: &OrbitPieces, unsolved: &[Pose]) -> Vec<Candidate> {
        let homes = |pose: Pose| self.homes[&pieces.label(pose)].iter().copied();
        let first_legs =
            || unsolved.iter().flat_map(|&a| homes(a).filter(|&b| !pieces.is_home(b)).map(move |b| (a, b)));
        let least = if unsolved.len() <= 3 { unsolved.len() as isize } else { 1 };
        let keep = |cycle| candidate(pieces, cycle).filter(|&(_, gain)| gain >= least);
        let limit = 64 * self.breadth;
        let mut found: Vec<_> =
            first_legs().flat_map(|(a, b)| homes(b).map(move |c| [a, b, c])).filter_map(keep).take(limit).collect();
        if found.len() < 8 {
            // Swapped pairs, and pieces turned in place, have to be broken into by a cycle that gains one.
            let others = || unsolved.iter().flat_map(|&c| pieces.orbit.siblings(c).iter().copied());
            found.extend(first_legs().flat_map(|(a, b)| others().map(move |c| [a, b, c])).filter_map(keep).take(limit));
        }
        found
    }

    /// Cycles of three stubborn places after which one more cycle leaves the orbit better off, rated by both.
    /// Failing that, any cycles of those places.
    fn preparing_cycles(&self, unsolved: &[Pose], random: &mut ChaCha8Rng) -> Vec<Candidate> {
        let orbit = self.pieces.orbit;
        let helpers = orbit.references().sample(random, 6).filter(|pose| !unsolved.contains(pose));
        let places: Vec<_> = unsolved.iter().chain(helpers).copied().take(3).collect();
        let pairs =
            orbit.siblings(places[1]).iter().flat_map(|&b| orbit.siblings(places[2]).iter().map(move |&c| (b, c)));
        let mut cycles: Vec<_> = pairs.flat_map(|(b, c)| [[places[0], b, c], [places[0], c, b]]).collect();
        cycles.shuffle(random);
        let rate = |&cycle: &Cycle| {
            let mut pieces = self.pieces.clone();
            pieces.apply(cycle);
            let left = pieces.unsolved();
            let next = self.gaining_cycles(&pieces, &left).iter().map(|&(_, gain)| gain).max()?;
            Some((cycle, unsolved.len() as isize - left.len() as isize + next)).filter(|&(_, gain)| gain > 0)
        };
        let rated: Vec<_> = cycles.iter().filter_map(rate).collect();
        if rated.is_empty() { cycles.iter().take(4).map(|&cycle| (cycle, 0)).collect() } else { rated }
    }
}
