//! What a running solver works against: the budget, the settings, and the place to hand in answers.
//!
//! | Ask | True when | For |
//! | --- | --- | --- |
//! | [`Search::is_over`] | It was cancelled, or an answer is good enough | Work that may overrun the budget |
//! | [`Search::should_stop`] | Also when the time is up | Work that can be given up |
//! | [`Search::should_stop_improving`] | The same, but time counts only once there is an answer | Most solvers |

use std::{
    collections::BTreeMap,
    sync::{
        Mutex, OnceLock, PoisonError, RwLock,
        atomic::{AtomicBool, AtomicUsize, Ordering},
    },
    time::Duration,
};

use super::{
    monitor::Monitor,
    options::Options,
    report::{Figure, Limit, Report, Sample},
    settings::Values,
    solution::Solution,
    tables::TableSet,
};
use crate::{
    platform::{clock::Instant, threads},
    puzzle::{Colours, Metric},
};

pub struct Search<'a> {
    pub options: &'a Options,
    pub settings: Values,
    colours: &'a Colours,
    monitor: &'a Monitor,
    /// The search of the whole puzzle, if this is of a part.
    parent: Option<&'a Search<'a>>,
    /// Moves forward by the time spent on tables.
    started: RwLock<Instant>,
    best_length: AtomicUsize,
    satisfied: AtomicBool,
    stats: Mutex<BTreeMap<&'static str, Figure>>,
    limit: OnceLock<Limit>,
}

impl<'a> Search<'a> {
    pub fn new(colours: &'a Colours, options: &'a Options, settings: Values, monitor: &'a Monitor) -> Self {
        monitor.set_clock(Some((Instant::now(), options.time)));
        Self {
            options,
            settings,
            colours,
            monitor,
            parent: None,
            started: RwLock::new(Instant::now()),
            best_length: AtomicUsize::new(usize::MAX),
            satisfied: AtomicBool::new(false),
            stats: Mutex::default(),
            limit: OnceLock::new(),
        }
    }

    /// Hands in an answer. It is replayed first, and a wrong one is counted and dropped.
    pub fn offer(&self, solution: Solution) {
        let mut solution = solution.without_rotations(self.colours.puzzle());
        if solution.is_optimal() && self.options.metric == Metric::Stm {
            // Every face turn is a slice turn too.
            solution = solution.proved_optimal_in_face_turns(self.colours.puzzle());
        }
        let length = self.options.metric.count(self.colours.puzzle(), solution.twists());
        if length > self.best_length() {
            return;
        }
        if !self.colours.after(solution.twists()).is_solved() {
            debug_assert!(false, "a solver offered a wrong answer");
            return self.count("wrong_answers", 1);
        }
        self.best_length.fetch_min(length, Ordering::Relaxed);
        if solution.is_optimal() || self.options.max_length.is_some_and(|enough| length <= enough) {
            self.satisfied.store(true, Ordering::Relaxed);
        }
        self.monitor.keep_if_better(solution, length);
    }

    /// Says that nothing is shorter than the best answer.
    pub fn prove_best(&self) {
        if let Some(best) = self.monitor.best() {
            self.offer(best.proved_optimal());
        }
    }

    /// Says that no answer in face turns has fewer than the best.
    pub fn prove_best_in_face_turns(&self) {
        if let Some(best) = self.monitor.best() {
            self.offer(best.proved_optimal_in_face_turns(self.colours.puzzle()));
        }
    }

    /// Has `solve` work on a part of the puzzle, for `time`. The tables that it needs must have been loaded.
    pub fn delegate(&self, part: &Colours, time: Duration, solve: impl FnOnce(&Colours, &Search)) -> Option<Solution> {
        let options = Options { time, max_length: None, ..self.options.clone() };
        let monitor = Monitor::default();
        solve(part, &Search { parent: Some(self), ..Search::new(part, &options, self.settings.clone(), &monitor) });
        monitor.best()
    }

    /// `usize::MAX` until there is an answer.
    pub fn best_length(&self) -> usize {
        self.best_length.load(Ordering::Relaxed)
    }

    pub fn has_answer(&self) -> bool {
        self.best_length() != usize::MAX
    }

    pub fn time_left(&self) -> Duration {
        self.options.time.saturating_sub(self.elapsed())
    }

    pub fn elapsed(&self) -> Duration {
        self.started.read().unwrap_or_else(PoisonError::into_inner).elapsed()
    }

    /// Runs work on tables, which does not count against the budget.
    pub fn off_the_clock<T>(&self, work: impl FnOnce(&Monitor) -> T) -> T {
        let paused = Instant::now();
        self.monitor.set_clock(None);
        let result = work(self.monitor);
        let mut started = self.started.write().unwrap_or_else(PoisonError::into_inner);
        *started += paused.elapsed();
        self.monitor.set_clock(Some((*started, self.options.time)));
        result
    }

    /// For a solver that can do without its tables: loads them if they are cached, or if the budget is worth a build.
    pub fn want_tables(&self, tables: TableSet) {
        const WORTH_BUILDING: Duration = Duration::from_secs(2);
        let cache = &self.options.cache;
        if !tables.are_ready() && (cache.budget >= WORTH_BUILDING || tables.are_in(cache)) {
            self.load_tables(tables);
        }
    }

    /// Starts to read or build them, and waits off the clock if it may. With no thread for that, it does without.
    pub fn load_tables(&self, tables: TableSet) {
        if !threads::CAN_SPAWN || self.is_over() || tables.are_ready() {
            return;
        }
        let Options { cache, threads, priority, .. } = self.options;
        tables.start(cache.folder.clone(), *threads, *priority);
        if cache.may_wait {
            self.off_the_clock(|monitor| tables.wait(monitor, &|| self.is_over()));
        }
    }

    /// Whether to stop even work that may overrun the budget.
    pub fn is_over(&self) -> bool {
        self.monitor.is_cancelled()
            || self.satisfied.load(Ordering::Relaxed)
            || self.parent.is_some_and(Search::should_stop_improving)
    }

    pub fn should_stop(&self) -> bool {
        self.is_over() || self.time_left().is_zero()
    }

    /// As [`Self::should_stop`], but the first answer may overrun the budget: a late one is better than none.
    pub fn should_stop_improving(&self) -> bool {
        if self.has_answer() { self.should_stop() } else { self.is_over() }
    }

    /// The loop of an anytime solver: calls `attempt` with a time, and offers its answer, until the search is to stop.
    ///
    /// The times are `first`, then a twelfth of a long budget, so that a player who accepts early gets a fair answer,
    /// and then the rest. While there is no answer they double, however little time is left.
    pub fn run_attempts(&self, first: Duration, mut attempt: impl FnMut(Duration) -> Option<Solution>) {
        for number in (0_u32..).take_while(|_| !self.should_stop_improving()) {
            let time = match (number, self.time_left()) {
                (0, left) => first.min(left),
                _ if !self.has_answer() => first * 2_u32.pow(number.min(8)),
                (1, left) if left > 100 * first => left / 12,
                (_, left) => left,
            };
            if let Some(solution) = attempt(time) {
                self.offer(solution);
            }
            self.count("attempts", 1);
        }
    }

    /// Says what the solver is doing, for a progress bar.
    pub fn set_activity(&self, activity: &str) {
        self.monitor.report(activity, 0.0);
    }

    /// Adds to one of the method's own counters.
    pub fn count(&self, counter: &'static str, amount: u64) {
        let mut stats = self.stats.lock().unwrap_or_else(PoisonError::into_inner);
        if let Figure::Count(count) = stats.entry(counter).or_insert(Figure::Count(0)) {
            *count += amount;
        }
    }

    pub fn measure(&self, name: &'static str, value: f64) {
        self.stats.lock().unwrap_or_else(PoisonError::into_inner).insert(name, Figure::Measure(value));
    }

    /// Says why the method ends before its time is up.
    pub fn report_limit(&self, limit: Limit) {
        self.limit.get_or_init(|| limit);
    }

    pub fn sample(&self, sample: Sample) {
        self.monitor.add_sample(sample);
    }

    pub fn into_report(self) -> Report {
        Report {
            elapsed: self.elapsed(),
            stats: self.stats.into_inner().unwrap_or_else(PoisonError::into_inner),
            limit: self.limit.into_inner(),
        }
    }
}
