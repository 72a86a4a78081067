//! The handle by which another thread follows a search and stops it.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use super::{report::Sample, solution::Solution};
use crate::platform::clock::Instant;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// What the solver is doing, in a few words.
    pub activity: String,
    /// From 0 to 1: of the table being built, or else of the time budget.
    pub fraction: f32,
    /// The length of the best answer so far, in the metric that was asked for.
    pub best_length: Option<usize>,
}

#[derive(Debug, Default)]
struct Shared {
    progress: Progress,
    budget: Option<(Instant, Duration)>,
    best: Option<Solution>,
    samples: Vec<Sample>,
}

/// Follows one search.
#[derive(Debug, Default)]
pub struct Monitor {
    cancelled: AtomicBool,
    shared: Mutex<Shared>,
}

impl Monitor {
    /// Ends the search soon. It still returns its best answer, if it has one.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub fn progress(&self) -> Progress {
        let shared = self.shared();
        let used = shared.budget.map(|(started, time)| started.elapsed().div_duration_f32(time).min(1.0));
        Progress { fraction: used.unwrap_or(shared.progress.fraction), ..shared.progress.clone() }
    }

    /// The best answer so far. It has been replayed.
    pub fn best(&self) -> Option<Solution> {
        self.shared().best.clone()
    }

    /// The samples after the first `known`.
    pub fn samples_after(&self, known: usize) -> Vec<Sample> {
        self.shared().samples.iter().skip(known).cloned().collect()
    }

    pub(super) fn add_sample(&self, sample: Sample) {
        self.shared().samples.push(sample);
    }

    pub(super) fn report(&self, activity: &str, fraction: f32) {
        let progress = &mut self.shared().progress;
        activity.clone_into(&mut progress.activity);
        progress.fraction = fraction;
    }

    /// When the budget began and how long it is, or `None` while the clock is stopped.
    pub(super) fn set_clock(&self, budget: Option<(Instant, Duration)>) {
        self.shared().budget = budget;
    }

    /// Keeps `solution` if it is shorter than the best, or as short and better proved.
    pub(super) fn keep_if_better(&self, solution: Solution, length: usize) {
        let mut shared = self.shared();
        let is_better_proved = shared.best.as_ref().is_some_and(|best| solution.proofs() > best.proofs());
        if shared.progress.best_length.is_none_or(|best| length < best || length == best && is_better_proved) {
            shared.progress.best_length = Some(length);
            shared.best = Some(solution);
        }
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
