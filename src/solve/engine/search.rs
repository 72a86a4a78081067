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
        Mutex, MutexGuard, OnceLock, PoisonError, RwLock,
        atomic::{AtomicBool, AtomicUsize, Ordering},
    },
    time::Duration,
};

use super::{
    monitor::Monitor,
    options::Options,
    ranking::Ranking,
    report::{Figure, Limit, Report, Sample},
    request::Request,
    settings::Values,
    solution::Solution,
    tables::TableSet,
};
use crate::{
    platform::{clock::Instant, threads},
    puzzle::{Colours, Metric, Puzzle},
};

/// What answers are replayed against.
#[derive(Clone, Copy)]
enum Aim<'a> {
    Solved(&'a Colours),
    Goal(&'a Request),
}

/// Takes the answers of a search that stands in for another.
type Outlet<'a> = &'a (dyn Fn(Solution) + Sync);

pub struct Search<'a> {
    pub options: &'a Options,
    pub settings: Values,
    aim: Aim<'a>,
    monitor: &'a Monitor,
    /// The search that this is a part of, or stands in for.
    parent: Option<&'a Search<'a>>,
    outlet: Option<Outlet<'a>>,
    /// Moves forward by the time spent on tables.
    started: RwLock<Instant>,
    latest_start: Instant,
    ranking: Mutex<Ranking>,
    best_length: AtomicUsize,
    has_answer: AtomicBool,
    /// Every answer that is shorter has been offered.
    complete_below: AtomicUsize,
    satisfied: AtomicBool,
    stats: Mutex<BTreeMap<&'static str, Figure>>,
    limit: OnceLock<Limit>,
}

impl Aim<'_> {
    fn puzzle(self) -> Puzzle {
        match self {
            Self::Solved(colours) => colours.puzzle(),
            Self::Goal(request) => request.puzzle(),
        }
    }

    /// Whether every twist is allowed.
    fn is_free(self) -> bool {
        !matches!(self, Self::Goal(Request { twists: Some(_), .. }))
    }
}

impl<'a> Search<'a> {
    pub fn new(colours: &'a Colours, options: &'a Options, settings: Values, monitor: &'a Monitor) -> Self {
        monitor.set_clock(Some((Instant::now(), options.time)));
        Self::aimed(Aim::Solved(colours), options, settings, monitor)
    }

    pub fn for_goal(request: &'a Request, options: &'a Options, settings: Values, monitor: &'a Monitor) -> Self {
        monitor.set_clock(Some((Instant::now(), options.time)));
        Self::aimed(Aim::Goal(request), options, settings, monitor)
    }

    fn aimed(aim: Aim<'a>, options: &'a Options, settings: Values, monitor: &'a Monitor) -> Self {
        Self {
            options,
            settings,
            aim,
            monitor,
            parent: None,
            outlet: None,
            started: RwLock::new(Instant::now()),
            latest_start: Instant::now() + options.most_off_the_clock,
            ranking: Mutex::new(Ranking::new(aim.puzzle(), options.count, aim.is_free())),
            best_length: AtomicUsize::new(usize::MAX),
            has_answer: AtomicBool::new(false),
            complete_below: AtomicUsize::new(0),
            satisfied: AtomicBool::new(false),
            stats: Mutex::default(),
            limit: OnceLock::new(),
        }
    }

    /// Hands in an answer. It is replayed first, and a wrong one is counted and dropped. One that meets a goal early is
    /// cut there. Returns its length, unless it is wrong.
    pub fn offer(&self, solution: Solution) -> Option<usize> {
        let puzzle = self.aim.puzzle();
        let length_of = |solution: &Solution| self.options.metric.count(puzzle, solution.twists());
        let solution = solution.without_rotations(puzzle);
        let replayed = match self.aim {
            Aim::Solved(_) if length_of(&solution) > self.best_length() => return Some(length_of(&solution)),
            Aim::Solved(colours) => colours.after(solution.twists()).is_solved().then_some(solution),
            Aim::Goal(request) => request.twists_needed(solution.twists()).map(|count| solution.truncated(count)),
        };
        let Some(solution) = replayed else {
            debug_assert!(false, "a solver offered a wrong answer");
            self.count("wrong_answers", 1);
            return None;
        };
        let length = length_of(&solution);
        self.keep(solution, length);
        Some(length)
    }

    fn keep(&self, mut solution: Solution, length: usize) {
        let mut ranking = self.ranking();
        let complete_below = self.complete_below.load(Ordering::Relaxed);
        if length <= complete_below && ranking.first().is_none_or(|(_, shortest)| length <= shortest) {
            solution = solution.proved_optimal();
        }
        if solution.is_optimal() && self.options.metric == Metric::Stm && self.aim.is_free() {
            // Every face turn is a slice turn too.
            solution = solution.proved_optimal_in_face_turns(self.aim.puzzle());
        }
        if ranking.add(solution.clone(), length) {
            self.has_answer.store(true, Ordering::Relaxed);
            match self.outlet {
                Some(outlet) => outlet(solution),
                None => self.monitor.set_answers(ranking.solutions(), ranking.first().map_or(length, |first| first.1)),
            }
        }
        if let Some((last, length)) = ranking.last() {
            self.best_length.store(length, Ordering::Relaxed);
            let is_short_enough = self.options.max_length.is_some_and(|enough| length <= enough);
            if last.is_optimal() || length <= complete_below || is_short_enough {
                self.satisfied.store(true, Ordering::Relaxed);
            }
        }
    }

    fn ranking(&self) -> MutexGuard<'_, Ranking> {
        self.ranking.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps the best answer again, as `prove` returns it.
    fn revise_best(&self, prove: impl FnOnce(Solution) -> Solution) {
        let best = self.ranking().first().map(|(best, length)| (best.clone(), length));
        if let Some((best, length)) = best {
            self.keep(prove(best), length);
        }
    }

    /// Says that nothing is shorter than the best answer.
    pub fn prove_best(&self) {
        self.revise_best(Solution::proved_optimal);
    }

    /// Says that no answer in face turns has fewer than the best.
    pub fn prove_best_in_face_turns(&self) {
        self.revise_best(|best| best.proved_optimal_in_face_turns(self.aim.puzzle()));
    }

    /// Says that every answer that is shorter than `length` has been offered.
    pub fn prove_complete_below(&self, length: usize) {
        self.complete_below.fetch_max(length, Ordering::Relaxed);
        self.revise_best(|best| best);
    }

    /// Has `solve` work on a part of the puzzle, for `time`. The tables that it needs must have been loaded.
    pub fn delegate(&self, part: &Colours, time: Duration, solve: impl FnOnce(&Colours, &Search)) -> Option<Solution> {
        let options = Options { time, max_length: None, count: 1, ..self.options.clone() };
        let monitor = Monitor::default();
        solve(part, &Search { parent: Some(self), ..Search::new(part, &options, self.settings.clone(), &monitor) });
        monitor.best()
    }

    /// Has `solve` work on `colours`, whose solutions `outlet` makes into answers of this search as they come.
    pub fn stand_in(
        &self,
        colours: &Colours,
        options: &Options,
        outlet: Outlet,
        solve: impl FnOnce(&Colours, &Search),
    ) {
        let search = Search::aimed(Aim::Solved(colours), options, self.settings.clone(), self.monitor);
        let search = Search { parent: Some(self), outlet: Some(outlet), ..search };
        if colours.is_solved() {
            search.offer(Solution::default());
        } else {
            solve(colours, &search);
        }
        let Report { stats, limit, .. } = search.into_report();
        self.stats.lock().unwrap_or_else(PoisonError::into_inner).extend(stats);
        if let Some(limit) = limit {
            self.report_limit(limit);
        }
    }

    /// The length that an answer has to beat. It is `usize::MAX` until there are as many as are wanted.
    pub fn best_length(&self) -> usize {
        self.best_length.load(Ordering::Relaxed)
    }

    /// Whether there are as many as are wanted.
    pub fn has_all_answers(&self) -> bool {
        self.best_length() != usize::MAX
    }

    pub fn has_answer(&self) -> bool {
        self.has_answer.load(Ordering::Relaxed)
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
        if let Some(parent) = self.parent.filter(|_| self.outlet.is_some()) {
            // The monitor shows the parent's clock.
            let result = parent.off_the_clock(work);
            self.move_start(paused.elapsed());
            return result;
        }
        self.monitor.set_clock(None);
        let result = work(self.monitor);
        self.monitor.set_clock(Some((self.move_start(paused.elapsed()), self.options.time)));
        result
    }

    /// Returns the new one.
    fn move_start(&self, by: Duration) -> Instant {
        let mut started = self.started.write().unwrap_or_else(PoisonError::into_inner);
        *started = (*started + by).min(self.latest_start);
        *started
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
        let may_overrun = !self.has_answer() && (self.options.may_overrun || self.parent.is_some());
        if may_overrun { self.is_over() } else { self.should_stop() }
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
