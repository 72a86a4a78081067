//! Looks for a second phase that is short enough after each first phase.

use std::ops::ControlFlow;

use super::{
    groups::{CHAIN, LONGEST_FIRST_PHASE, LONGEST_SECOND_PHASE, to_twin, twin},
    sweep::Arrivals,
    tails::{TAILS, Tail},
};
use crate::{
    puzzle::{Puzzle, Twist, merged},
    solve::phases::{Aspect, Code, Position, Walker},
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

/// The solutions with this many turns in their first phase and in their tail.
#[derive(Clone, Copy)]
pub struct Share {
    pub first: usize,
    pub tail: usize,
    /// Takes a sixth of them: those that open with one face, or else have certain tails.
    pub face: Option<usize>,
}

/// A first phase, and what it leaves for the second.
#[derive(Clone, Copy)]
struct Arrival {
    code: Code,
    tail: usize,
    turns: [u8; LONGEST_FIRST_PHASE],
    /// By how many turns the twins that it stands for may be nearer the goal.
    twins: usize,
}

pub struct Finisher<'a> {
    aspect: &'a Aspect,
    share: Share,
    tails: &'static [Tail],
    /// For each tail: the cube after it and the scramble.
    starts: Vec<Position>,
    second: Walker<'a>,
    listener: &'a mut dyn Listener,
    /// For the second phase.
    room: usize,
    waiting: Vec<Arrival>,
}

impl<'a> Finisher<'a> {
    /// `None` if there is no room.
    pub fn new(aspect: &'a Aspect, share: Share, second: Walker<'a>, listener: &'a mut dyn Listener) -> Option<Self> {
        let room = listener.max_length().checked_sub(share.first + share.tail)?.min(LONGEST_SECOND_PHASE);
        let (mut tails, mut starts) = (&TAILS[share.tail][..], vec![aspect.position]);
        if share.tail > 0 {
            if let Some(face) = share.face {
                let end = |face: usize| face * tails.len() / 2 / FACES * 2;
                tails = &tails[end(face)..end(face + 1)];
            }
            let scramble = CHAIN.model.shift_to(&aspect.position);
            starts = tails.iter().map(|tail| tail.position).collect();
            starts.iter_mut().for_each(|start| CHAIN.model.play(start, &scramble));
        }
        Some(Self { aspect, share, tails, starts, second, listener, room, waiting: Vec::new() })
    }

    /// Where the first phases start: one code for each pair of twin tails.
    pub fn codes(&self) -> Vec<Code> {
        self.starts.iter().step_by(2).map(|start| CHAIN.phases[0].encode(&CHAIN.model, start)).collect()
    }

    #[inline]
    fn arrival(&self, tail: usize, turns: [u8; LONGEST_FIRST_PHASE], twins: usize) -> Arrival {
        let position = CHAIN.phases[0].after(&CHAIN.model, self.starts[tail], &turns[..self.share.first]);
        Arrival { code: self.second.phase.encode(&CHAIN.model, &position), tail, turns, twins }
    }

    fn wait(&mut self, arrival: Arrival) {
        self.second.prefetch(arrival.code, self.room + arrival.twins);
        self.waiting.push(arrival);
    }

    fn wait_singly(&mut self, tail: usize, turns: [u8; LONGEST_FIRST_PHASE]) {
        for tail in tail..(tail + 2).min(self.tails.len()) {
            let mut arrival = self.arrival(tail, turns, 0);
            self.wait(arrival);
            if let Some((last, other)) =
                self.share.first.checked_sub(1).and_then(|last| Some((last, twin(turns[last])?)))
            {
                (arrival.turns[last], arrival.code) =
                    (other, self.second.phase.child(arrival.code, to_twin(turns[last])));
                self.wait(arrival);
            }
        }
    }

    pub fn finish_waiting(&mut self) -> ControlFlow<()> {
        let mut done = 0;
        while let Some(&arrival) = self.waiting.get(done) {
            done += 1;
            if !self.second.may_reach(arrival.code, self.room + arrival.twins)
                && arrival.code != self.second.phase.solved()
            {
                continue;
            }
            if arrival.twins > 0 { self.wait_singly(arrival.tail, arrival.turns) } else { self.finish(&arrival)? }
        }
        self.waiting.clear();
        ControlFlow::Continue(())
    }

    /// Hands in the shortest second phase, if there is room for it.
    fn finish(&mut self, &Arrival { code, tail, ref turns, .. }: &Arrival) -> ControlFlow<()> {
        let (phase, first, mut second) = (&CHAIN.phases[0], &turns[..self.share.first], Vec::new());
        let last = phase.twists_of(first).last();
        let may_open = |twist: Twist| last.is_none_or(|last| !last.same_layers(twist));
        let mut keep = |path: &[u8]| {
            second.extend(path);
            ControlFlow::Break(())
        };
        // Most fail, so the filters are asked from the outside in.
        let within_reach = (0..=self.room).rev().take_while(|&length| self.second.may_reach(code, length)).last();
        let shortest = within_reach.filter(|_| code != self.second.phase.solved()).unwrap_or(0);
        if (shortest..=self.room).all(|length| self.second.walk(code, length, may_open, &mut keep).is_continue()) {
            return ControlFlow::Continue(());
        }
        let twists = phase
            .twists_of(first)
            .chain(self.second.phase.twists_of(&second))
            .chain(phase.twists_of(&self.tails[tail].turns));
        self.listener.found(self.aspect.restore(Puzzle::CUBE, merged(twists)));
        self.tick()
    }
}

impl Arrivals for Finisher<'_> {
    #[inline]
    fn arrive(&mut self, start: usize, first: &[u8]) -> ControlFlow<()> {
        if first.last().is_some_and(|&last| twin(last).is_none()) {
            return ControlFlow::Continue(());
        }
        let mut turns = [0; LONGEST_FIRST_PHASE];
        turns[..first.len()].copy_from_slice(first);
        // One look a little further out settles nearly every group of twins, if the filters reach that far.
        let twins = usize::from(self.share.first > 0) + usize::from(self.share.tail > 0);
        if self.room + twins <= self.second.exact_reach() {
            self.wait(self.arrival(2 * start, turns, twins));
        } else {
            self.wait_singly(2 * start, turns);
        }
        if self.waiting.len() >= WAITING { self.finish_waiting() } else { ControlFlow::Continue(()) }
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.room = self.room.min(self.listener.max_length().saturating_sub(self.share.first + self.share.tail));
        if self.listener.should_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
