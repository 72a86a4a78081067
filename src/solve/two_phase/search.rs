//! Kociemba's search: every first phase of some length, by whichever tables are at hand.

use std::{
    ops::ControlFlow,
    sync::{LazyLock, OnceLock},
};

use super::{
    COMPASS, RINGS,
    finisher::{Finisher, Listener, Share},
    groups::{CHAIN, SMALL},
    sweep::{self, Arrivals, Guides},
    tails::TAILS,
};
use crate::{
    puzzle::{Cell, Colours, Puzzle, Rotation, Twist},
    solve::phases::{Aspect, Searcher, Visitor},
};

/// The six ways to look at a position: along each axis, as it is or inverted.
pub fn aspects(colours: &Colours) -> Vec<Aspect> {
    let colours = colours.recoloured(colours.frames()[0]);
    let along = |up: Cell| {
        let turn = Rotation::taking(up, Cell::U).unwrap_or_default();
        Aspect::both(&CHAIN.model, &colours.turned(turn).recoloured(turn), turn)
    };
    [Cell::U, Cell::R, Cell::F].into_iter().flat_map(along).collect()
}

/// The tables that a search uses. They change its speed, not what it finds.
#[derive(Clone, Copy)]
pub struct Engine {
    searcher: &'static Searcher<'static>,
    compass: Option<&'static Guides>,
}

impl Engine {
    pub fn small() -> Self {
        Self { searcher: &SMALL, compass: None }
    }

    /// With whatever tables are loaded. The first call takes a moment.
    pub fn best() -> Self {
        static LARGE: OnceLock<Searcher> = OnceLock::new();
        static GUIDES: OnceLock<Guides> = OnceLock::new();
        LazyLock::force(&TAILS);
        let Some(rings) = RINGS.bytes() else { return Self::small() };
        let compass = COMPASS.bytes().map(|table| GUIDES.get_or_init(|| Guides::new(table)));
        Self { searcher: LARGE.get_or_init(|| CHAIN.searcher(rings)), compass }
    }

    pub fn has_compass(self) -> bool {
        self.compass.is_some()
    }

    /// `false` only if the position needs more than `length` face turns.
    pub fn may_be_within(self, aspects: &[Aspect], length: usize) -> bool {
        let mut walker = self.searcher.walker(0);
        aspects.iter().all(|aspect| {
            let code = walker.phase.encode(&CHAIN.model, &aspect.position);
            (0..=length)
                .any(|length| walker.walk(code, length, |_| true, &mut |_: &[u8]| ControlFlow::Break(())).is_break())
        })
    }

    /// Tries the first phases of exactly `length` turns. It breaks if it was stopped.
    pub fn search(self, aspect: &Aspect, length: usize, listener: &mut dyn Listener) -> ControlFlow<()> {
        self.search_share(aspect, Share { first: length, tail: 0, face: None }, listener)
    }

    pub(super) fn search_share(self, aspect: &Aspect, share: Share, listener: &mut dyn Listener) -> ControlFlow<()> {
        let Some(mut finisher) = Finisher::new(aspect, share, self.searcher.walker(1), listener) else {
            return ControlFlow::Continue(());
        };
        let codes = finisher.codes();
        let may_open = |twist: Twist| {
            share.face.is_none_or(|face| share.tail > 0 || twist.grip(Puzzle::CUBE).0 == Cell::ALL[face])
        };
        match self.compass.filter(|_| share.first > 0) {
            Some(compass) => sweep::sweep(compass, &codes, share.first, may_open, &mut finisher)?,
            None => {
                let mut walker = self.searcher.walker(0);
                for (start, &code) in codes.iter().enumerate() {
                    walker.walk(code, share.first, may_open, &mut FromStart(&mut finisher, start))?;
                }
            }
        }
        finisher.finish_waiting()
    }
}

struct FromStart<'a, 'b>(&'a mut Finisher<'b>, usize);

impl Visitor for FromStart<'_, '_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        self.0.arrive(self.1, path)
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.0.tick()
    }
}
