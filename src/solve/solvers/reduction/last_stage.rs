//! Chooses among reduced cubes by solving them all as 3x3x3s. Short first phases of many beat long ones of one.

use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use rayon::prelude::*;

use super::sub_puzzle::SubPuzzle;
use crate::{
    puzzle::{Colours, Twist},
    solve::solvers::two_phase::{self, LONGEST_FIRST_PHASE, Listener, TwoPhaseSearch},
};

/// Merges twists, as far as the solution may.
type Tidy<'a> = &'a (dyn Fn(&[Twist]) -> Vec<Twist> + Sync);

struct Contest<'a> {
    /// A reduction's number, and its 3x3x3's solution.
    best: Mutex<Option<(usize, Vec<Twist>)>>,
    best_total: AtomicUsize,
    reduced: SubPuzzle,
    tidy: Tidy<'a>,
    stop: &'a (dyn Fn(bool) -> bool + Sync),
}

struct Entrant<'a> {
    contest: &'a Contest<'a>,
    number: usize,
    reduction: &'a [Twist],
}

/// `reductions` of `start` are sorted by length. Returns the number of the one that ends soonest, and its last twists.
/// `stop` is told whether there is an answer.
pub fn finish(
    start: &Colours,
    reductions: &[Vec<Twist>],
    tidy: Tidy,
    stop: &(dyn Fn(bool) -> bool + Sync),
) -> Option<(usize, Vec<Twist>)> {
    let reduced = SubPuzzle::reduced(start.puzzle());
    let shortest = reductions.first()?.len();
    let contest = Contest { best: Mutex::new(None), best_total: AtomicUsize::new(usize::MAX), reduced, tidy, stop };
    let kociemba = TwoPhaseSearch::best();
    let variants = vec![std::sync::OnceLock::new(); reductions.len()];
    // A reduction that is a twist longer has to make up for it, so it gets a shallower search.
    for phase1_depth in (0..=LONGEST_FIRST_PHASE).take_while(|_| !contest.should_stop()) {
        let entered = reductions.partition_point(|twists| twists.len() <= shortest + phase1_depth / 5);
        (0..6 * entered).into_par_iter().filter(|_| !contest.should_stop()).for_each(|job| {
            let number = job / 6;
            let length = reductions[job / 6].len();
            let variants = variants[number].get_or_init(|| {
                reduced.colours(&start.after(&reductions[number])).map(|cube| two_phase::variants(&cube))
            });
            if let Some(variants) = variants {
                let _ = kociemba.search(
                    &variants[job % 6],
                    phase1_depth - (length - shortest),
                    &mut Entrant { contest: &contest, number, reduction: &reductions[number] },
                );
            }
        });
    }
    contest.best.into_inner().unwrap_or_else(PoisonError::into_inner)
}

impl Contest<'_> {
    fn should_stop(&self) -> bool {
        (self.stop)(self.best_total.load(Relaxed) != usize::MAX)
    }
}

impl Listener for Entrant<'_> {
    fn max_length(&self) -> usize {
        // One twist longer than would do, since two may merge.
        self.contest.best_total.load(Relaxed).saturating_sub(self.reduction.len())
    }

    fn found(&mut self, twists: Vec<Twist>) {
        let twists: Vec<_> = twists.into_iter().map(|twist| self.contest.reduced.enlarge(twist)).collect();
        let total = (self.contest.tidy)(&[self.reduction, &twists].concat()).len();
        let mut best = self.contest.best.lock().unwrap_or_else(PoisonError::into_inner);
        if total < self.contest.best_total.fetch_min(total, Relaxed) {
            *best = Some((self.number, twists));
        }
    }

    fn should_stop(&self) -> bool {
        self.contest.should_stop()
    }
}
