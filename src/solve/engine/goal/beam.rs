//! A beam search for goals that are too far for the exact one. It ends in that search's pruning table, which leads
//! through the last moves, where a score helps least.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{
    exact::ExactSearch,
    heuristic::{Heuristic, Score},
    moves::MoveNumber,
    problem::GoalProblem,
    walk::{Branch, Collector, Walk},
};
use crate::{platform::cpu::Simd, puzzle::Twist};

/// It gives up after so many levels without a better score.
const PATIENCE: usize = 8;
/// After its first answer it goes on for so many levels, in which others may end nearer to the goal.
const LEVELS_AFTER_ANSWER: usize = 2;
/// The parents whose children say which scores are good enough.
const SAMPLE: usize = 1000;
const PARENTS_A_TASK: usize = 256;
/// However narrow it is, so many positions may be expanded in the search for a level's endings.
const ENDING_WORK: usize = 200;
/// For each unit of width, without the positions: the children, the trail of some dozen levels, and those seen.
const BYTES_A_NODE: usize = 600;

/// How a beam has ended.
pub enum BeamEnd {
    /// The collector has its answers.
    Arrived,
    /// It could no longer beat the collector's bound.
    Beaten,
    /// These twists come nearest.
    Stalled(Vec<Twist>),
}

pub struct GoalBeam<'a> {
    problem: &'a GoalProblem,
    heuristic: Heuristic,
    widest: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Child {
    score: Score,
    number: MoveNumber,
    parent: u32,
}

/// The nodes of every level, as the children that they were, and the positions of the last.
struct Levels {
    trail: Vec<Vec<Child>>,
    positions: Vec<u8>,
    seen: FxHashSet<u64>,
}

impl<'a> GoalBeam<'a> {
    /// Its tables and its nodes each keep within `bytes`. `None` if they cannot, or if it was stopped.
    pub fn new(problem: &'a GoalProblem, bytes: usize, stop: &(dyn Fn() -> bool + Sync)) -> Option<Self> {
        let heuristic = Heuristic::new(problem, bytes, stop)?;
        Some(Self { problem, heuristic, widest: bytes / (BYTES_A_NODE + 3 * problem.size()) })
    }

    pub fn widest(&self) -> usize {
        self.widest
    }

    /// `guide` lends its table, if it is of the same problem.
    pub fn search(&self, width: usize, guide: &ExactSearch, collector: &dyn Collector) -> BeamEnd {
        let guide = Some(guide).filter(|guide| std::ptr::eq(guide.problem, self.problem));
        let mut levels =
            Levels { trail: Vec::new(), positions: self.problem.starts[0].clone(), seen: FxHashSet::default() };
        let mut best = (Score::MAX, 0);
        let mut arrived_at = None;
        while !collector.should_stop() {
            let children = self.best_children(&levels, width);
            let Some(score) = self.add_level(&mut levels, &children, width) else { break };
            let level = levels.trail.len();
            best = best.min((score, level));
            if self.finish(&levels, guide, collector) {
                arrived_at.get_or_insert(level);
            }
            if level >= arrived_at.map_or(best.1 + PATIENCE, |first| first + LEVELS_AFTER_ANSWER) {
                break;
            }
            // The table would have shown any answer that is shorter than this.
            let seen_up_to = level + guide.map_or(0, |guide| guide.table.depth());
            if seen_up_to + 1 >= collector.bound() {
                return if arrived_at.is_some() { BeamEnd::Arrived } else { BeamEnd::Beaten };
            }
        }
        match arrived_at {
            Some(_) => BeamEnd::Arrived,
            None => BeamEnd::Stalled(self.problem.twists(&levels.path(best.1, 0))),
        }
    }

    /// About twice `width`, since some are repeats. The best come first.
    fn best_children(&self, levels: &Levels, width: usize) -> Vec<Child> {
        let parents = levels.positions.len() / self.problem.size();
        let wanted = 2 * width + self.problem.moves.count() / 8;
        let stride = parents.div_ceil(SAMPLE);
        let mut children = self.children_under(levels, (0..parents).step_by(stride), Score::MAX);
        if stride > 1 && !children.is_empty() {
            let rank = (wanted / stride).min(children.len() - 1);
            let limit = children.select_nth_unstable(rank).1.score;
            let tasks = (0..parents).into_par_iter().step_by(PARENTS_A_TASK);
            let of_task = |first: usize| {
                let mut children = self.children_under(levels, first..parents.min(first + PARENTS_A_TASK), limit);
                // Very many may tie at the limit.
                let mut ties = 0..=wanted.div_ceil(parents) * PARENTS_A_TASK;
                children.retain(|child| child.score < limit || ties.next().is_some());
                children.shrink_to_fit();
                children
            };
            children = tasks.flat_map_iter(of_task).collect();
        }
        if children.len() > wanted {
            children.select_nth_unstable(wanted);
            children.truncate(wanted);
        }
        children.par_sort_unstable();
        children
    }

    fn children_under(&self, levels: &Levels, parents: impl Iterator<Item = usize>, limit: Score) -> Vec<Child> {
        let size = self.problem.size();
        let mut scores = vec![0; self.problem.moves.count()];
        let mut children = Vec::new();
        for parent in parents {
            Simd::detect().run(|| self.heuristic.children(&levels.positions[parent * size..][..size], &mut scores));
            let last = levels.trail.last().map(|level| level[parent].number);
            for &number in self.problem.moves.after(last) {
                let score = scores[usize::from(number)];
                if score <= limit {
                    children.push(Child { score, number, parent: parent as u32 });
                }
            }
        }
        children
    }

    /// Keeps the first `width` children that are new. Returns the best score, unless there is none.
    fn add_level(&self, levels: &mut Levels, children: &[Child], width: usize) -> Option<Score> {
        let size = self.problem.size();
        let mut positions = vec![0; children.len() * size];
        let play = |(child, after): (&Child, &mut [u8])| {
            self.problem.apply(&levels.positions[child.parent as usize * size..][..size], child.number, after);
            hash(after)
        };
        let hashes: Vec<_> =
            children.par_iter().zip(positions.par_chunks_mut(size)).with_min_len(PARENTS_A_TASK).map(play).collect();
        let mut kept = Vec::with_capacity(width);
        for (index, hash) in hashes.into_iter().enumerate() {
            if kept.len() < width && levels.seen.insert(hash) {
                positions.copy_within(index * size..(index + 1) * size, kept.len() * size);
                kept.push(children[index]);
            }
        }
        let score = kept.first()?.score;
        positions.truncate(kept.len() * size);
        levels.positions = positions;
        levels.trail.push(kept);
        Some(score)
    }

    /// Hands on the answers that the last level is near to. Returns whether there are any.
    fn finish(&self, levels: &Levels, guide: Option<&ExactSearch>, collector: &dyn Collector) -> bool {
        let distance = |position: &[u8]| match guide {
            Some(ExactSearch { table, .. }) => table.distance(table.layout.key(position)),
            None => self.problem.is_goal(position).then_some(0),
        };
        let positions = levels.positions.par_chunks(self.problem.size()).with_min_len(PARENTS_A_TASK);
        // A table that knows only some of the pieces finds many positions near that are not.
        let mut work_left = (ENDING_WORK * self.problem.moves.count()).max(4 * positions.len()) as u64;
        let near: Vec<_> = positions.enumerate().filter_map(|(node, at)| Some((node, at, distance(at)?))).collect();

        let mut has_arrived = false;
        for (node, position, left) in near {
            if work_left == 0 || collector.should_stop() {
                break;
            }
            let path = levels.path(levels.trail.len(), node);
            let mut work = path.len() as u64;
            if path.iter().map(|&number| self.problem.moves.cost(number)).sum::<usize>() + left < collector.bound() {
                let first = FirstOnly { collector, is_found: AtomicBool::new(false) };
                match guide {
                    Some(guide) => {
                        let mut walk = Walk::new(self.problem, &guide.table, &first);
                        let _ = walk.run(&Branch { path, position: position.into(), left });
                        work += walk.work;
                    }
                    None => first.found(self.problem.twists(&path)),
                }
                has_arrived |= first.is_found.into_inner();
            }
            work_left = work_left.saturating_sub(work);
        }
        has_arrived
    }
}

impl Levels {
    /// The moves to a node of the level that has `length` of them.
    fn path(&self, length: usize, mut node: usize) -> Vec<MoveNumber> {
        let mut path = vec![0; length];
        for (number, level) in path.iter_mut().zip(&self.trail).rev() {
            *number = level[node].number;
            node = level[node].parent as usize;
        }
        path
    }
}

/// FNV-1a, whose 64 bits are all used where a word has 32.
fn hash(position: &[u8]) -> u64 {
    position.iter().fold(0xCBF2_9CE4_8422_2325, |hash, &value| (hash ^ u64::from(value)).wrapping_mul(0x100_0000_01B3))
}

/// Ends a walk at its first answer.
struct FirstOnly<'a> {
    collector: &'a dyn Collector,
    is_found: AtomicBool,
}

impl Collector for FirstOnly<'_> {
    fn found(&self, twists: Vec<Twist>) {
        self.is_found.store(true, Relaxed);
        self.collector.found(twists);
    }

    fn should_stop(&self) -> bool {
        self.is_found.load(Relaxed) || self.collector.should_stop()
    }
}
