//! IDA*, one length at a time. Before each, the pruning table grows for as long as that saves more work than it takes.

use std::sync::{
    Mutex, PoisonError,
    atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
};

use rayon::prelude::*;

use super::{
    problem::GoalProblem,
    pruning::PruningTable,
    walk::{Branch, Collector, Walk},
};
use crate::puzzle::Twist;

/// A length that takes fewer look-ups is searched in one piece, on one thread.
const SHARED_FROM: f64 = 200_000.0;
/// Otherwise it is split into at least so many branches, which are also the points from which it can be resumed.
const BRANCHES: usize = 2000;
/// Adding a key to the table takes about as long as this many look-ups.
const GROWING_COST: f64 = 1.5;

pub struct ExactSearch<'a> {
    pub(super) problem: &'a GoalProblem,
    pub(super) table: PruningTable,
    /// Every answer that is shorter has been found.
    length: usize,
    /// What is left of this length, once it has been begun.
    branches: Option<Vec<Branch>>,
    /// Look-ups: expected for this length, made for it, and made in all.
    expected_work: f64,
    work: u64,
    total_work: u64,
    has_pruned: bool,
    is_exhausted: bool,
    /// With other threads, which find answers in no fixed order.
    may_share: bool,
}

impl<'a> ExactSearch<'a> {
    /// Its table never holds more than `bytes`.
    pub fn new(problem: &'a GoalProblem, bytes: usize) -> Self {
        Self {
            problem,
            table: PruningTable::new(problem, bytes),
            length: 0,
            branches: None,
            expected_work: 0.0,
            work: 0,
            total_work: 0,
            has_pruned: false,
            is_exhausted: false,
            may_share: true,
        }
    }

    /// Up to `most` answers of at most `longest`, the shortest first. It is for a few moves, and the same every time.
    pub fn short_ways(problem: &'a GoalProblem, longest: usize, most: usize) -> Vec<Vec<Twist>> {
        const SMALL_TABLE: usize = 1 << 20;
        let mut search = Self { may_share: false, ..Self::new(problem, SMALL_TABLE) };
        let list = List { ways: Mutex::default(), most };
        while search.length <= longest && !search.is_exhausted && !list.should_stop() {
            search.deepen(&list);
        }
        list.ways.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Every answer that is shorter has been found. It is in the metric of the moves.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Whether every answer has been found, of any length.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    pub fn look_ups(&self) -> u64 {
        self.total_work
    }

    pub fn table_bytes(&self) -> usize {
        self.table.bytes()
    }

    /// About how many more look-ups this length takes.
    pub fn work_ahead(&self) -> f64 {
        let searching = (self.expected_work - self.work as f64).max(0.0);
        self.growing_work().map_or(searching, |growing| growing + searching / self.problem.moves.branching)
    }

    /// `None` if the table is not to grow now.
    fn growing_work(&self) -> Option<f64> {
        let work = GROWING_COST * self.table.work_to_grow(&self.problem.moves)?;
        (self.branches.is_none() && work < self.expected_work).then_some(work)
    }

    /// Searches on until this length is finished, or the collector stops it.
    pub fn deepen(&mut self, collector: &dyn Collector) {
        while self.growing_work().is_some() {
            let depth = self.table.depth();
            self.table.grow(&self.problem.moves, &|| collector.should_stop());
            if self.table.depth() > depth {
                self.expected_work /= self.problem.moves.branching;
            }
            if collector.should_stop() {
                return;
            }
        }
        let Some(mut branches) = self.branches.take().or_else(|| self.first_branches(collector)) else { return };

        let work = AtomicU64::new(0);
        let has_pruned = AtomicBool::new(false);
        let is_unfinished = |branch: &Branch| {
            let mut walk = Walk::new(self.problem, &self.table, collector);
            let is_unfinished = collector.should_stop() || walk.run(branch).is_break();
            work.fetch_add(walk.work, Relaxed);
            has_pruned.fetch_or(walk.has_pruned, Relaxed);
            is_unfinished
        };
        if !self.is_shared() {
            branches.retain(is_unfinished);
        } else {
            branches = branches.into_iter().par_bridge().filter(is_unfinished).collect();
        }
        self.note(work.into_inner(), has_pruned.into_inner());

        if !branches.is_empty() {
            self.branches = Some(branches);
            return;
        }
        self.length += 1;
        self.is_exhausted = !std::mem::take(&mut self.has_pruned);
        self.expected_work = std::mem::take(&mut self.work) as f64 * self.problem.moves.branching;
    }

    fn is_shared(&self) -> bool {
        self.may_share && self.expected_work >= SHARED_FROM
    }

    fn note(&mut self, work: u64, has_pruned: bool) {
        self.work += work;
        self.total_work += work;
        self.has_pruned |= has_pruned;
    }

    /// `None` if it was stopped.
    fn first_branches(&mut self, collector: &dyn Collector) -> Option<Vec<Branch>> {
        let root = |start: &Vec<u8>| Branch { path: Vec::new(), position: start.clone(), left: self.length };
        let mut branches: Vec<_> = self.problem.starts.iter().map(root).collect();
        let enough = BRANCHES.min(100_000 / self.problem.moves.count());
        while self.is_shared() && (1..enough).contains(&branches.len()) {
            let mut walk = Walk::new(self.problem, &self.table, collector);
            branches.iter().try_for_each(|branch| walk.split(branch)).continue_value()?;
            let Walk { work, has_pruned, branches: split, .. } = walk;
            self.note(work, has_pruned);
            branches = split;
        }
        Some(branches)
    }
}

struct List {
    ways: Mutex<Vec<Vec<Twist>>>,
    most: usize,
}

impl Collector for List {
    fn found(&self, twists: Vec<Twist>) {
        self.ways.lock().unwrap_or_else(PoisonError::into_inner).push(twists);
    }

    fn should_stop(&self) -> bool {
        self.ways.lock().unwrap_or_else(PoisonError::into_inner).len() >= self.most
    }
}
