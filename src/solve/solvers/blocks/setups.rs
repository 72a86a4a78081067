//! The set-ups: side twists that keep the w axis. Each turns one or two faces of the last cell, and adds to the debt.

use std::sync::LazyLock;

use super::{
    debt::{FaceTurn, PRICE},
    keys::KeyChange,
    last_cell::{StickerPermutation, permutation_of},
    poses::{LayerGrip, Move},
    stage::LAST_CELL,
};
use crate::puzzle::{Axis, Cell};

pub struct Setup {
    pub step: Move,
    pub grip: LayerGrip,
    axis: Axis,
    pub turns: Vec<FaceTurn>,
    /// Of the debt that it adds.
    pub price: f32,
    pub permutation: StickerPermutation,
    pub key_change: KeyChange,
}

pub static SETUPS: LazyLock<Vec<Setup>> = LazyLock::new(|| {
    let w = LAST_CELL.axis();
    Move::all().filter(|step| step.twist().axis() != w && step.twist().rotation().fixes(w)).map(Setup::new).collect()
});

impl Setup {
    fn new(step: Move) -> Self {
        let grip = step.grip();
        let axis = step.twist().axis();
        let faces = Cell::ALL.into_iter().filter(|face| face.axis() == axis && grip.holds(face.vector()));
        let turns: Vec<_> = faces.map(|face| FaceTurn::new(face, step.twist().rotation())).collect();
        let permutation = permutation_of([step].into_iter());
        let key_change = KeyChange::of(&permutation);
        Self { step, grip, axis, price: PRICE * turns.len() as f32, turns, permutation, key_change }
    }

    pub fn of(step: Move) -> Option<&'static Self> {
        SETUPS.iter().find(|setup| setup.step == step)
    }

    /// Twists of one axis commute, so its two cells come in one order, and a slice stands alone.
    #[inline(always)]
    pub fn may_follow(&self, last: &Self) -> bool {
        let near = self.axis.positive();
        self.axis != last.axis || [last.grip, self.grip] == [LayerGrip::of(near), LayerGrip::of(near.opposite())]
    }
}
