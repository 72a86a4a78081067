//! One iteration of IDA*: finds the ways to end a phase in exactly so many twists, but for those that idle at its goal.

use std::ops::ControlFlow;

use super::{
    encoding::{Code, Keys, MOST_KEYS},
    phase::Phase,
    pruning::BloomFilter,
};
use crate::{platform::cpu::Simd, puzzle::Twist};

/// How many positions are expanded between two calls of [`Visitor::tick`].
pub const TICK: u64 = 256;

pub trait Visitor {
    /// `path` numbers the phase's twists.
    fn found(&mut self, path: &[u8]) -> ControlFlow<()>;

    fn tick(&mut self) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

impl<F: FnMut(&[u8]) -> ControlFlow<()>> Visitor for F {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        self(path)
    }
}

/// One thread's search of one phase.
pub struct DepthFirst<'a> {
    pub phase: &'a Phase,
    filters: &'a [BloomFilter<'a>],
    exact_reach: usize,
    simd: Simd,
    keys: Keys,
    path: Vec<u8>,
    expanded: u64,
}

impl<'a> DepthFirst<'a> {
    pub(super) fn new(phase: &'a Phase, filters: &'a [BloomFilter<'a>]) -> Self {
        let exact_reach = filters.partition_point(|filter| filter.bytes == phase.encoding.bytes) - 1;
        Self { phase, filters, exact_reach, simd: Simd::detect(), keys: Keys::default(), path: Vec::new(), expanded: 0 }
    }

    /// `false` only if no path of up to `length` twists leads to the goal, or if `code` is there already.
    #[inline]
    pub fn may_reach(&self, code: Code, length: usize) -> bool {
        self.filters.get(length).is_none_or(|filter| filter.may_hold(self.phase.encoding.key(code, filter.bytes)))
    }

    /// Makes a later [`Self::may_reach`] quick.
    #[inline]
    pub fn prefetch(&self, code: Code, length: usize) {
        if let Some(filter) = self.filters.get(length) {
            filter.prefetch(self.phase.encoding.key(code, filter.bytes));
        }
    }

    /// How many twists from the goal the filters know.
    pub(super) fn reach(&self) -> usize {
        self.filters.len() - 1
    }

    /// The same for whole codes.
    pub fn exact_reach(&self) -> usize {
        self.exact_reach
    }

    /// Visits the paths of exactly `length` twists whose first is one that `may_open`.
    pub fn walk(
        &mut self,
        code: Code,
        length: usize,
        may_open: impl Fn(Twist) -> bool,
        visitor: &mut impl Visitor,
    ) -> ControlFlow<()> {
        if length == 0 {
            return if self.phase.is_goal(code) { visitor.found(&[]) } else { ControlFlow::Continue(()) };
        }
        if !self.may_reach(code, length) {
            return ControlFlow::Continue(());
        }
        let mut steps = [0; MOST_KEYS];
        let mut count = 0;
        for (step, &twist) in (0..).zip(&self.phase.twists) {
            steps[count] = step;
            count += usize::from(may_open(twist));
        }
        self.path.clear();
        self.descend(code, length - 1, &steps[..count], visitor)
    }

    /// `left` twists follow the one that is chosen among `steps`.
    fn descend(&mut self, code: Code, left: usize, steps: &[u8], visitor: &mut impl Visitor) -> ControlFlow<()> {
        self.expanded += 1;
        if self.expanded.is_multiple_of(TICK) {
            visitor.tick()?;
        }
        let phase = self.phase;
        let mut passed = [0; MOST_KEYS];
        let steps = match self.filters.get(left) {
            Some(&filter) => self.sift(code, filter, steps, &mut passed),
            None => steps,
        };
        for &step in steps {
            let child = phase.encoding.child(code, step);
            self.path.push(step);
            if left > 0 {
                self.descend(child, left - 1, &phase.followers[usize::from(step)], visitor)?;
            } else if phase.is_goal(child) {
                visitor.found(&self.path)?;
            }
            self.path.pop();
        }
        ControlFlow::Continue(())
    }

    /// The inner loop. It has no branch on what it reads, so that its cache misses overlap.
    #[inline(always)]
    fn sift<'b>(&mut self, code: Code, filter: BloomFilter, steps: &[u8], passed: &'b mut [u8; MOST_KEYS]) -> &'b [u8] {
        let count = self.simd.run(
            #[inline(always)]
            || {
                let keys = self.phase.encoding.child_keys(code, filter.bytes, &mut self.keys);
                let mut count = 0;
                for &step in steps {
                    passed[count] = step;
                    count += usize::from(filter.may_hold(keys[usize::from(step)]));
                }
                count
            },
        );
        &passed[..count]
    }
}
