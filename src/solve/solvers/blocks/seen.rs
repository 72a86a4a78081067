//! The positions that a beam has held lately. It forgets one when another needs its slot, which costs only a repeat.

use super::{stage::StageCode, trail::NodeId};
use crate::platform::cpu::prefetch;

#[derive(Default)]
pub struct Seen {
    /// The upper half of a position's hash, and its node.
    slots: Vec<(u32, NodeId)>,
}

/// Both halves are used, and the usual quick hashers leave the upper one empty where a word has 32 bits.
#[inline(always)]
pub fn hash(code: &StageCode) -> u64 {
    // SplitMix64's, for each word at its own place in that generator's sequence.
    let mix = |(word, place): (&[u8; 8], u64)| {
        let word = u64::from_le_bytes(*word).wrapping_add(place.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ word >> 31
    };
    code.as_chunks().0.iter().zip(1..).map(mix).fold(0, u64::wrapping_add)
}

impl Seen {
    pub fn make_room(&mut self, width: usize) {
        if self.slots.len() < 4 * width {
            self.slots = vec![(0, 0); (4 * width).next_power_of_two().max(1 << 16)];
        }
    }

    /// Makes a later [`Self::find_or_add`] quick.
    #[inline]
    pub fn prefetch(&self, hash: u64) {
        prefetch(&self.slots, hash as usize & (self.slots.len() - 1));
    }

    /// The node that had this hash, unless it is older than `oldest`. Otherwise `node` takes the slot.
    #[inline]
    pub fn find_or_add(&mut self, hash: u64, node: NodeId, oldest: NodeId) -> Option<NodeId> {
        let index = hash as usize & (self.slots.len() - 1);
        let slot = &mut self.slots[index];
        let check = (hash >> 32) as u32;
        if slot.0 == check && slot.1 >= oldest {
            return Some(slot.1);
        }
        *slot = (check, node);
        None
    }
}
