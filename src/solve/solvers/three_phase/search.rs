//! Kociemba's search with one phase more: every way through the first two phases is tried at once in the third, which
//! only has to beat the best answer. Nothing is stored, so millions can be tried.

use std::ops::ControlFlow;

use super::groups::{CHAIN, PUZZLE};
use crate::{
    puzzle::{Metric, Twist},
    solve::engine::{
        phases::{Cubies, DepthFirst, PrunedChain, Variant, Visitor},
        search::Search,
        solution::Solution,
    },
};

/// How many twists longer than its table reaches a third phase may be. Beyond that, trying more starts is quicker.
const BLIND_TWISTS: usize = 2;

/// Tries the first and second phases of exactly these `lengths`, and offers each shorter answer.
pub fn search(pruned: &PrunedChain, variant: &Variant, lengths: [usize; 2], search: &Search) {
    let next =
        SecondPhases { search, variant, third: pruned.depth_first(2), first: Vec::new(), start: variant.position };
    let mut visitor = FirstPhases { second: pruned.depth_first(1), length: lengths[1], next };
    let code = CHAIN.phases[0].encode(&CHAIN.model, &variant.position);
    let _ = pruned.depth_first(0).walk(code, lengths[0], |_| true, &mut visitor);
}

/// `phases` are a name and twists for each, as the variant sees them.
pub fn solution(variant: &Variant, phases: &[(&str, &[Twist])]) -> Solution {
    let mut solution = Solution::default();
    if variant.is_inverse {
        let twists = phases.iter().flat_map(|(_, twists)| twists.iter().copied());
        solution.push_stage("Three phases, found on the inverse", variant.restore(PUZZLE, twists));
    } else {
        for (name, twists) in phases {
            solution.push_stage(name, variant.restore(PUZZLE, twists.iter().copied()));
        }
    }
    solution
}

/// Receives first phases.
struct FirstPhases<'a> {
    second: DepthFirst<'a>,
    length: usize,
    next: SecondPhases<'a>,
}

/// Receives the second phases that follow one first phase.
struct SecondPhases<'a> {
    search: &'a Search<'a>,
    variant: &'a Variant,
    third: DepthFirst<'a>,
    first: Vec<Twist>,
    /// After the first phase.
    start: Cubies,
}

/// Another twist of the same layers would repeat a path that ended with the two merged.
fn may_follow(last: Option<Twist>) -> impl Fn(Twist) -> bool + Copy {
    move |twist| last.is_none_or(|last| !last.same_layers(twist))
}

impl Visitor for FirstPhases<'_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        let phase = &CHAIN.phases[0];
        self.next.start = phase.after(&CHAIN.model, self.next.variant.position, path);
        self.next.first.clear();
        self.next.first.extend(phase.twists_of(path));
        let code = self.second.phase.encode(&CHAIN.model, &self.next.start);
        self.second.walk(code, self.length, may_follow(self.next.first.last().copied()), &mut self.next)
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.next.tick()
    }
}

impl Visitor for SecondPhases<'_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        let Some(room) = self.longest_of_use().checked_sub(self.first.len() + path.len()) else {
            return ControlFlow::Break(());
        };
        let room = room.min(self.third.exact_reach() + BLIND_TWISTS);
        let [_, second, third] = &CHAIN.phases[..] else { unreachable!("the chain has three phases") };
        let code = third.encode(&CHAIN.model, &second.after(&CHAIN.model, self.start, path));
        // Nearly all fail here.
        if !self.third.may_reach(code, room) && code != third.solved() {
            return ControlFlow::Continue(());
        }

        let may_open = may_follow(second.twists_of(path).last().or(self.first.last().copied()));
        let mut last = Vec::new();
        let mut keep = |path: &[u8]| {
            last.extend(third.twists_of(path));
            ControlFlow::Break(())
        };
        if (0..=room).any(|length| self.third.walk(code, length, may_open, &mut keep).is_break()) {
            let middle: Vec<_> = second.twists_of(path).collect();
            let phases = [(CHAIN.phases[0].name, &self.first[..]), (second.name, &middle), (third.name, &last)];
            self.search.offer(solution(self.variant, &phases));
        }
        ControlFlow::Continue(())
    }

    fn tick(&mut self) -> ControlFlow<()> {
        if self.search.should_stop_improving() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl SecondPhases<'_> {
    fn longest_of_use(&self) -> usize {
        /// In quarter turns a longer answer may still be the better one. Few positions need more than this.
        const USUAL: usize = 21;
        match self.search.options.metric {
            Metric::Stm => self.search.best_length().saturating_sub(1),
            Metric::Etm | Metric::Qtm => USUAL.min(self.search.best_length().saturating_sub(1)),
        }
    }
}
