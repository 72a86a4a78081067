//! The handle by which another thread follows a search and stops it.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{report::Sample, solution::Solution};
use crate::platform::{clock::Instant, task::Watcher};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    /// What the solver is doing, in a few words.
    pub activity: String,
    /// From 0 to 1: of the table being built, or else of the time budget.
    pub fraction: f32,
    /// The length of the best answer so far, in the metric that was asked for.
    pub best_length: Option<usize>,
}

/// A budget, and how much of it was used at one moment.
struct Clock {
    read_at: Instant,
    used: Duration,
    budget: Duration,
}

#[derive(Default)]
struct Shared {
    progress: Progress,
    clock: Option<Clock>,
    answers: Vec<Solution>,
    samples: Vec<Sample>,
}

/// What a search tells its monitor.
#[derive(Clone, Serialize, Deserialize)]
pub enum Update {
    Activity { activity: String, fraction: f32 },
    ClockRuns { used: Duration, budget: Duration },
    ClockStops,
    Answers { solutions: Vec<Solution>, best_length: usize },
    Sample(Sample),
}

type Relay = Box<dyn Fn(&Update) + Send + Sync>;

/// Follows one search.
#[derive(Default)]
pub struct Monitor {
    cancelled: AtomicBool,
    shared: Mutex<Shared>,
    /// In the game: to the monitor that the frames read.
    relay: Option<Relay>,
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
        let share = |clock: &Clock| (clock.used + clock.read_at.elapsed()).div_duration_f32(clock.budget).min(1.0);
        let used = shared.clock.as_ref().map(share);
        Progress { fraction: used.unwrap_or(shared.progress.fraction), ..shared.progress.clone() }
    }

    /// The best answer so far. It has been replayed.
    pub fn best(&self) -> Option<Solution> {
        self.shared().answers.first().cloned()
    }

    /// As many different answers as were asked for and found so far, the shortest first.
    pub fn answers(&self) -> Vec<Solution> {
        self.shared().answers.clone()
    }

    /// The samples after the first `known`.
    pub fn samples_after(&self, known: usize) -> Vec<Sample> {
        self.shared().samples.iter().skip(known).cloned().collect()
    }

    pub(super) fn add_sample(&self, sample: Sample) {
        self.apply(Update::Sample(sample));
    }

    pub(super) fn report(&self, activity: &str, fraction: f32) {
        self.apply(Update::Activity { activity: activity.into(), fraction });
    }

    /// When the budget began and how long it is, or `None` while the clock is stopped.
    pub(super) fn set_clock(&self, budget: Option<(Instant, Duration)>) {
        self.apply(match budget {
            Some((started, budget)) => Update::ClockRuns { used: started.elapsed(), budget },
            None => Update::ClockStops,
        });
    }

    pub(super) fn set_answers(&self, solutions: Vec<Solution>, best_length: usize) {
        self.apply(Update::Answers { solutions, best_length });
    }

    fn shared(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Watcher for Monitor {
    type Update = Update;

    fn relaying(relay: impl Fn(&Update) + Send + Sync + 'static) -> Self {
        Self { relay: Some(Box::new(relay)), ..Self::default() }
    }

    fn apply(&self, update: Update) {
        let mut shared = self.shared();
        if !shared.is_changed_by(&update) {
            return;
        }
        if let Some(relay) = &self.relay {
            relay(&update);
        }
        match update {
            Update::Activity { activity, fraction } => {
                shared.progress.activity = activity;
                shared.progress.fraction = fraction;
            }
            Update::ClockRuns { used, budget } => shared.clock = Some(Clock { read_at: Instant::now(), used, budget }),
            Update::ClockStops => shared.clock = None,
            Update::Answers { solutions, best_length } => {
                shared.progress.best_length = Some(best_length);
                shared.answers = solutions;
            }
            Update::Sample(sample) => shared.samples.push(sample),
        }
    }

    fn cancel(&self) {
        Self::cancel(self);
    }
}

impl Shared {
    fn is_changed_by(&self, update: &Update) -> bool {
        match update {
            Update::Activity { activity, fraction } => {
                *activity != self.progress.activity || *fraction != self.progress.fraction
            }
            _ => true,
        }
    }
}
