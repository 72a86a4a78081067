//! Kociemba's search: every first phase of some length, by whichever tables are at hand.

use std::{
    ops::ControlFlow,
    sync::{LazyLock, OnceLock},
};

use super::{
    groups::{CHAIN, TIERS},
    phase1::{self, Phase1Pruning, Phase1Visitor},
    phase1_table::PHASE1_TABLE,
    phase2::{Listener, Phase2Search, WorkShare},
    premoves::{self, PREMOVES},
};
use crate::{
    puzzle::{Cell, Colours, Puzzle, Rotation, Twist},
    solve::engine::phases::{PrunedChain, Variant, Visitor},
};

pub const VARIANTS: usize = 6;

/// The six variants of a position: along each axis, as it is or inverted.
pub fn variants(colours: &Colours) -> Vec<Variant> {
    let colours = colours.recoloured(colours.frames()[0]);
    let along = |up: Cell| {
        let turn = Rotation::taking(up, Cell::U).unwrap_or_default();
        Variant::both(&CHAIN.model, &colours.turned(turn).recoloured(turn), turn)
    };
    [Cell::U, Cell::R, Cell::F].into_iter().flat_map(along).collect()
}

/// The search, with the tables that were at hand when it was made. They change its speed, not what it finds.
#[derive(Clone, Copy)]
pub struct TwoPhaseSearch {
    pruned: &'static PrunedChain<'static>,
    phase1: Option<&'static Phase1Pruning>,
}

impl TwoPhaseSearch {
    pub fn small() -> Self {
        Self { pruned: TIERS.small(), phase1: None }
    }

    /// With whatever tables are loaded. The first call takes a moment.
    pub fn best() -> Self {
        static PHASE1: OnceLock<Phase1Pruning> = OnceLock::new();
        LazyLock::force(&PREMOVES);
        let Some(pruned) = TIERS.large() else { return Self::small() };
        let phase1 = PHASE1_TABLE.bytes().map(|table| PHASE1.get_or_init(|| Phase1Pruning::new(table)));
        Self { pruned, phase1 }
    }

    pub fn has_phase1_table(self) -> bool {
        self.phase1.is_some()
    }

    /// `false` only if the position needs more than `length` face turns.
    pub fn may_be_within(self, variants: &[Variant], length: usize) -> bool {
        let mut depth_first = self.pruned.depth_first(0);
        variants.iter().all(|variant| {
            let code = depth_first.phase.encode(&CHAIN.model, &variant.position);
            (0..=length).any(|length| {
                depth_first.walk(code, length, |_| true, &mut |_: &[u8]| ControlFlow::Break(())).is_break()
            })
        })
    }

    /// Tries the first phases of exactly `length` turns. It breaks if it was stopped.
    pub fn search(self, variant: &Variant, length: usize, listener: &mut dyn Listener) -> ControlFlow<()> {
        self.search_share(variant, WorkShare { first: length, premoves: 0, face: None }, listener)
    }

    /// The same, with premoves counted among the turns.
    pub fn search_with_premoves(
        self,
        variant: &Variant,
        length: usize,
        listener: &mut dyn Listener,
    ) -> ControlFlow<()> {
        premoves::counts(length).try_for_each(|premoves| {
            self.search_share(variant, WorkShare { first: length - premoves, premoves, face: None }, listener)
        })
    }

    pub(super) fn search_share(
        self,
        variant: &Variant,
        share: WorkShare,
        listener: &mut dyn Listener,
    ) -> ControlFlow<()> {
        let Some(mut phase2) = Phase2Search::new(variant, share, self.pruned.depth_first(1), listener) else {
            return ControlFlow::Continue(());
        };
        let codes = phase2.codes();
        let may_open = |twist: Twist| {
            share.face.is_none_or(|face| share.premoves > 0 || twist.cell(Puzzle::CUBE) == Cell::ALL[face])
        };
        match self.phase1.filter(|_| share.first > 0) {
            Some(pruning) => phase1::search(pruning, &codes, share.first, may_open, &mut phase2)?,
            None => {
                let mut depth_first = self.pruned.depth_first(0);
                for (start, &code) in codes.iter().enumerate() {
                    depth_first.walk(code, share.first, may_open, &mut FromStart(&mut phase2, start))?;
                }
            }
        }
        phase2.finish_waiting()
    }
}

struct FromStart<'a, 'b>(&'a mut Phase2Search<'b>, usize);

impl Visitor for FromStart<'_, '_> {
    fn found(&mut self, path: &[u8]) -> ControlFlow<()> {
        self.0.arrive(self.1, path)
    }

    fn tick(&mut self) -> ControlFlow<()> {
        self.0.tick()
    }
}
