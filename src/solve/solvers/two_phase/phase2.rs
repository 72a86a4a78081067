//! The phase 2 search: looks for a second phase that is short enough after each first phase.
//!
//! First phases come in twins. One that ends in R and one that ends in R' differ by R2, which is a turn of phase 2, so
//! only the first is searched and it stands for both. So it is with the premove next to the scramble.

use std::ops::ControlFlow;

use super::{
    groups::{CHAIN, LONGEST_FIRST_PHASE, LONGEST_SECOND_PHASE, to_twin, twin},
    phase1::Phase1Visitor,
    premoves::{PREMOVES, Premoves},
};
use crate::{
    puzzle::{Puzzle, Twist, merged},
    solve::engine::phases::{Code, Cubies, DepthFirst, Variant},
};

/// First phases that wait while the second phase's filter is fetched for them.
const WAITING: usize = 16;
pub const FACES: usize = 6;

/// Receives a search's solutions, and sets its bounds.
pub trait Listener {
    /// The longest solution that is still of use.
    fn max_length(&self) -> usize;
    fn found(&mut self, twists: Vec<Twist>);
    fn should_stop(&self) -> bool;
}

/// The solutions with this many turns in their first phase, and this many premoves.
#[derive(Clone, Copy)]
pub struct WorkShare {
    pub first: usize,
    pub premoves: usize,
    /// Takes a sixth of them: those that open with one face, or else have certain premoves.
    pub face: Option<usize>,
}

/// A first phase, and what it leaves for the second.
#[derive(Clone, Copy)]
struct Phase1Solution {
    code: Code,
    start: usize,
    turns: [u8; LONGEST_FIRST_PHASE],
    /// By how many turns the twins that it stands for may be nearer the goal.
    twins: usize,
}

pub struct Phase2Search<'a> {
    variant: &'a Variant,
    share: WorkShare,
    premoves: &'static [Premoves],
    /// For each sequence of premoves: the cube after it and the scramble.
    starts: Vec<Cubies>,
    second: DepthFirst<'a>,
    listener: &'a mut dyn Listener,

    max_phase2_length: usize,
    waiting: Vec<Phase1Solution>,
}

impl<'a> Phase2Search<'a> {
    /// `None` if the first phase alone is too long.
    pub fn new(
        variant: &'a Variant,
        share: WorkShare,
        second: DepthFirst<'a>,
        listener: &'a mut dyn Listener,
    ) -> Option<Self> {
        let max_phase2_length =
            listener.max_length().checked_sub(share.first + share.premoves)?.min(LONGEST_SECOND_PHASE);
        let mut premoves = &PREMOVES[share.premoves][..];
        let mut starts = vec![variant.position];
        if share.premoves > 0 {
            if let Some(face) = share.face {
                let end = |face: usize| face * premoves.len() / 2 / FACES * 2;
                premoves = &premoves[end(face)..end(face + 1)];
            }
            let scramble = CHAIN.model.permutation_to(&variant.position);
            starts = premoves.iter().map(|premoves| premoves.position).collect();
            for start in &mut starts {
                CHAIN.model.play(start, &scramble);
            }
        }
        Some(Self { variant, share, premoves, starts, second, listener, max_phase2_length, waiting: Vec::new() })
    }

    /// Where the first phases start: one code for each pair of twin premoves.
    pub fn codes(&self) -> Vec<Code> {
        self.starts.iter().step_by(2).map(|start| CHAIN.phases[0].encode(&CHAIN.model, start)).collect()
    }

    #[inline]
    fn solution(&self, start: usize, turns: [u8; LONGEST_FIRST_PHASE], twins: usize) -> Phase1Solution {
        let position = CHAIN.phases[0].after(&CHAIN.model, self.starts[start], &turns[..self.share.first]);
        Phase1Solution { code: self.second.phase.encode(&CHAIN.model, &position), start, turns, twins }
    }

    fn enqueue(&mut self, solution: Phase1Solution) {
        self.second.prefetch(solution.code, self.max_phase2_length + solution.twins);
        self.waiting.push(solution);
    }

    fn enqueue_each_twin(&mut self, start: usize, turns: [u8; LONGEST_FIRST_PHASE]) {
        for start in start..(start + 2).min(self.premoves.len()) {
            let mut solution = self.solution(start, turns, 0);
            self.enqueue(solution);
            if let Some((last, other)) =
                self.share.first.checked_sub(1).and_then(|last| Some((last, twin(turns[last])?)))
            {
                solution.turns[last] = other;
                solution.code = self.second.phase.child(solution.code, to_twin(turns[last]));
                self.enqueue(solution);
            }
        }
    }

    pub fn finish_waiting(&mut self) -> ControlFlow<()> {
        let mut done = 0;
        while let Some(&solution) = self.waiting.get(done) {
            done += 1;
            if !self.second.may_reach(solution.code, self.max_phase2_length + solution.twins)
                && solution.code != self.second.phase.solved()
            {
                continue;
            }
            if solution.twins > 0 {
                self.enqueue_each_twin(solution.start, solution.turns);
            } else {
                self.finish(&solution)?;
            }
        }
        self.waiting.clear();
        ControlFlow::Continue(())
    }

    /// Hands in the shortest second phase, if there is room for it.
    fn finish(&mut self, &Phase1Solution { code, start, ref turns, .. }: &Phase1Solution) -> ControlFlow<()> {
        let phase = &CHAIN.phases[0];
        let first = &turns[..self.share.first];
        let mut second = Vec::new();
        let last = phase.twists_of(first).last();
        let may_open = |twist: Twist| last.is_none_or(|last| !last.same_layers(twist));
        let mut keep = |path: &[u8]| {
            second.extend(path);
            ControlFlow::Break(())
        };
        // Most fail, so the filters are asked from the outside in.
        let within_reach =
            (0..=self.max_phase2_length).rev().take_while(|&length| self.second.may_reach(code, length)).last();
        let shortest = within_reach.filter(|_| code != self.second.phase.solved()).unwrap_or(0);
        let mut length = shortest;
        loop {
            if length > self.max_phase2_length {
                return ControlFlow::Continue(());
            }
            if self.second.walk(code, length, may_open, &mut keep).is_break() {
                break;
            }
            length += 1;
        }
        let twists = phase
            .twists_of(first)
            .chain(self.second.phase.twists_of(&second))
            .chain(phase.twists_of(&self.premoves[start].turns));
        self.listener.found(self.variant.restore(Puzzle::CUBE, merged(twists)));
        self.tick()
    }
}

impl Phase1Visitor for Phase2Search<'_> {
    #[inline]
    fn arrive(&mut self, start: usize, first: &[u8]) -> ControlFlow<()> {
        if first.last().is_some_and(|&last| twin(last).is_none()) {
            return ControlFlow::Continue(());
        }
        let mut turns = [0; LONGEST_FIRST_PHASE];
        turns[..first.len()].copy_from_slice(first);
        // One look a little further out settles nearly every group of twins, if the filters reach that far.
        let twins = usize::from(self.share.first > 0) + usize::from(self.share.premoves > 0);
        if self.max_phase2_length + twins <= self.second.exact_reach() {
            self.enqueue(self.solution(2 * start, turns, twins));
        } else {
            self.enqueue_each_twin(2 * start, turns);
        }
        if self.waiting.len() >= WAITING { self.finish_waiting() } else { ControlFlow::Continue(()) }
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.max_phase2_length = self
            .max_phase2_length
            .min(self.listener.max_length().saturating_sub(self.share.first + self.share.premoves));
        if self.listener.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
