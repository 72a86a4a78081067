//! The depth-first search for every way of one length from a position to the goal.

use std::ops::ControlFlow;

use super::{moves::MoveNumber, problem::GoalProblem, pruning::PruningTable};
use crate::{platform::cpu::Simd, puzzle::Twist};

/// Look-ups between two questions to the collector.
const TICK: u64 = 1 << 14;

pub trait Collector: Sync {
    fn found(&self, twists: Vec<Twist>);

    fn should_stop(&self) -> bool;

    /// The length that an answer has to beat.
    fn bound(&self) -> usize {
        usize::MAX
    }
}

/// The moves so far, and where they have led.
#[derive(Clone)]
pub struct Branch {
    pub path: Vec<MoveNumber>,
    pub position: Vec<u8>,
    /// The cost that is still to be spent.
    pub left: usize,
}

pub struct Walk<'a> {
    problem: &'a GoalProblem,
    table: &'a PruningTable,
    collector: &'a dyn Collector,
    path: Vec<MoveNumber>,
    /// For each move of the path that has been made in this walk: room for a position, and for its children's keys.
    spare: Vec<(Vec<u8>, Vec<u64>)>,
    /// With a path of this many moves it goes no further, and adds to `branches`.
    split_at: usize,
    pub branches: Vec<Branch>,
    /// In look-ups, or what takes as long.
    pub work: u64,
    next_tick: u64,
    /// Whether it has left out a way that may reach the goal with more moves.
    pub has_pruned: bool,
}

impl<'a> Walk<'a> {
    pub fn new(problem: &'a GoalProblem, table: &'a PruningTable, collector: &'a dyn Collector) -> Self {
        Self {
            problem,
            table,
            collector,
            path: Vec::new(),
            spare: Vec::new(),
            split_at: usize::MAX,
            branches: Vec::new(),
            work: 0,
            next_tick: TICK,
            has_pruned: false,
        }
    }

    /// Breaks if the collector has stopped it.
    pub fn run(&mut self, branch: &Branch) -> ControlFlow<()> {
        self.path.clone_from(&branch.path);
        self.descend(&branch.position, branch.left)
    }

    /// Goes one move on, and gathers what is to be searched from there.
    pub fn split(&mut self, branch: &Branch) -> ControlFlow<()> {
        self.split_at = branch.path.len() + 1;
        self.run(branch)
    }

    fn descend(&mut self, position: &[u8], left: usize) -> ControlFlow<()> {
        self.work += position.len() as u64 / 4;
        let least = self.problem.least_moves(position);
        if least == 0 && self.problem.is_goal(position) {
            // What goes on from the goal is no new answer.
            if left > 0 {
                return ControlFlow::Continue(());
            }
            self.collector.found(self.problem.twists(&self.path));
            return self.tick();
        }
        if least.max(1) > left {
            self.has_pruned = true;
            return ControlFlow::Continue(());
        }
        if self.path.len() == self.split_at {
            self.branches.push(Branch { path: self.path.clone(), position: position.into(), left });
            return ControlFlow::Continue(());
        }
        if self.work >= self.next_tick {
            self.tick()?;
        }
        let room = || (vec![0; position.len()], vec![0; self.problem.moves.count()]);
        let (mut child, mut keys) = self.spare.pop().unwrap_or_else(room);
        let flow = self.try_moves(position, left, &mut child, &mut keys);
        self.spare.push((child, keys));
        flow
    }

    fn try_moves(&mut self, position: &[u8], left: usize, child: &mut [u8], keys: &mut [u64]) -> ControlFlow<()> {
        let Self { problem, table, .. } = *self;
        let moves = problem.moves.after(self.path.last().copied());
        let can_prune = |left_after: usize| table.is_whole() || left_after <= table.depth();
        if moves.iter().any(|&number| can_prune(left.saturating_sub(problem.moves.cost(number)))) {
            Simd::detect().run(|| table.layout.children(table.layout.key(position), keys));
            for &number in moves {
                table.prefetch(keys[usize::from(number)]);
            }
        }
        self.work += moves.len() as u64;
        for &number in moves {
            let Some(left) = left.checked_sub(problem.moves.cost(number)) else {
                self.has_pruned = true;
                continue;
            };
            if can_prune(left) {
                let distance = table.distance(keys[usize::from(number)]);
                if distance.is_none_or(|distance| distance > left) {
                    self.has_pruned |= distance.is_some() || !table.is_whole();
                    continue;
                }
            }
            problem.apply(position, number, child);
            // An answer is no different for a twist that moves none of the goal's pieces.
            if child != position {
                self.path.push(number);
                self.descend(child, left)?;
                self.path.pop();
            }
        }
        ControlFlow::Continue(())
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.next_tick = self.work + TICK;
        if self.collector.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
