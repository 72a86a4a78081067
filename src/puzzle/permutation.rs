//! What a sequence of twists does to the stickers, worked out once so that it can be applied many times.

use super::{
    catalogue::Puzzle,
    geometry::{Piece, Slot},
    twist::Twist,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    /// Of indices into the state string, in order.
    pub(super) swaps: Box<[[u16; 2]]>,
}

impl Permutation {
    pub fn of(puzzle: Puzzle, twists: &[Twist]) -> Self {
        Self::of_places(puzzle, twists, puzzle.geometry().pieces())
    }

    /// Quicker, if `twists` are known to change no other places than these.
    pub fn of_places(puzzle: Puzzle, twists: &[Twist], places: impl IntoIterator<Item = Piece>) -> Self {
        let geometry = puzzle.geometry();
        let index = |slot: Slot| geometry.slot_index(slot.place, slot.cell.axis()) as u16;
        let twisted = |slot: Slot, twist: &Twist| {
            if !twist.layers().contains(geometry.depth(slot.place, twist.axis().positive())) {
                return slot;
            }
            Slot { place: geometry.rotated(slot.place, twist.rotation()), cell: twist.rotation().cell(slot.cell) }
        };
        let mut swaps = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        for first in places.into_iter().flat_map(|place| geometry.cells(place).map(move |cell| Slot { place, cell })) {
            let mut slot = first;
            while seen.insert(index(slot)) {
                slot = twists.iter().fold(slot, twisted);
                if slot != first {
                    swaps.push([index(first), index(slot)]);
                }
            }
        }
        Self { swaps: swaps.into() }
    }

    pub fn is_identity(&self) -> bool {
        self.swaps.is_empty()
    }
}
