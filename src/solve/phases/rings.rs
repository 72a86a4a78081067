//! For each distance, a Bloom filter of the codes that are no further than that from a phase's goal.
//!
//! A filter never misses a code. It wrongly passes a few, which the next one inwards then stops.

use super::{
    layout::{Code, Keys},
    phase::{Phase, Reach},
};
use crate::solve::cpu::prefetch;

/// A search asks the outermost filter far more often than the others, so it has to be compact. The others must be
/// strict, or what it wrongly passes would multiply.
const OUTER_CODES_A_WORD: usize = 4;
const INNER_CODES_A_WORD: usize = 2;
const FEWEST_WORDS: usize = 1024;

/// Leaving the goal and coming back within this many twists does nothing that the next phase could not.
pub const IDLE_TWISTS: usize = 4;

/// Which of a phase's two reaches its filters have.
#[derive(Clone, Copy)]
pub enum Tier {
    /// Built in memory in a moment.
    Small,
    /// Worth caching.
    Large,
}

/// The five bits that a key sets in its word, before they are rotated.
static PATTERNS: [u64; 256] = {
    let (mut patterns, mut random, mut index) = ([0_u64; 256], 1_u64, 0);
    while index < patterns.len() {
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        patterns[index] |= 1 << (random >> 58);
        index += (patterns[index].count_ones() == 5) as usize;
    }
    patterns
};

#[derive(Clone, Copy)]
pub struct Ring<'a> {
    words: &'a [u64],
    /// How many bytes of a code its keys are made of.
    pub bytes: usize,
}

/// A key's word, and its bits in that.
#[inline(always)]
fn locate(key: u64, words: usize) -> (usize, u64) {
    ((((key >> 32) * words as u64) >> 32) as usize, PATTERNS[usize::from(key as u8)].rotate_left((key >> 8) as u32))
}

impl<'a> Ring<'a> {
    #[inline(always)]
    pub fn may_hold(self, key: u64) -> bool {
        let (word, bits) = locate(key, self.words.len());
        !self.words[word] & bits == 0
    }

    #[inline(always)]
    pub fn prefetch(self, key: u64) {
        prefetch(self.words, locate(key, self.words.len()).0);
    }

    /// Takes what [`build`] wrote off the front of `words`.
    pub fn read_all(words: &mut &'a [u64]) -> Vec<Self> {
        let ring = || {
            let &[bytes, length] = words.split_off(..2)? else { return None };
            Some(Self { words: words.split_off(..length as usize)?, bytes: bytes as usize }).filter(|_| length > 0)
        };
        std::iter::from_fn(ring).collect()
    }
}

/// Appends a ring for each distance from 0: of whole codes as far as they reach, and beyond that of the guide alone.
pub fn build(phase: &Phase, tier: Tier, words: &mut Vec<u64>) {
    let Reach { whole, guide } = phase.reach[tier as usize];
    add_rings(Ball::new(phase, phase.layout.bytes), 0, whole, words);
    if guide > whole {
        add_rings(Ball::new(phase, phase.layout.guide_bytes), whole + 1, guide, words);
    }
    words.extend([0, 0]);
}

fn add_rings(mut ball: Ball, first: usize, last: usize, words: &mut Vec<u64>) {
    let goals = ball.keys.len();
    for distance in 0..last {
        if distance > 0 {
            ball.grow();
        }
        if distance >= first {
            // A guide's goal need not be the phase's, so a path may well pass through it.
            let keys = &ball.keys[if first == 0 && (1..=IDLE_TWISTS).contains(&distance) { goals } else { 0 }..];
            insert(add_ring(words, ball.bytes, keys.len() / INNER_CODES_A_WORD), keys);
        }
    }
    // The last layer is far the largest, so it goes straight into its filter.
    ball.slots = Vec::new();
    let expected = ball.keys.len() as u64 + (ball.edge.len() as u64).pow(2) / ball.last_edge as u64;
    let (outer, mut keys) = (add_ring(words, ball.bytes, expected as usize / OUTER_CODES_A_WORD), Keys::default());
    insert(outer, &ball.keys);
    for codes in ball.edge.chunks(64) {
        // Long runs of inserts let their cache misses overlap.
        ball.keys.clear();
        for &code in codes {
            ball.keys.extend(&ball.phase.layout.child_keys(code, ball.bytes, &mut keys)[..ball.phase.twists.len()]);
        }
        insert(outer, &ball.keys);
    }
}

fn add_ring(words: &mut Vec<u64>, bytes: usize, length: usize) -> &mut [u64] {
    let length = length.max(FEWEST_WORDS);
    words.extend([bytes as u64, length as u64]);
    let start = words.len();
    words.resize(start + length, 0);
    &mut words[start..]
}

fn insert(words: &mut [u64], keys: &[u64]) {
    for &key in keys {
        let (word, bits) = locate(key, words.len());
        words[word] |= bits;
    }
}

/// A breadth-first search from the goals, on the first bytes of the codes.
struct Ball<'a> {
    phase: &'a Phase,
    bytes: usize,
    /// Nearest first.
    keys: Vec<u64>,
    /// The keys again, as a hash set whose slots can be prefetched. 0 is free.
    slots: Vec<u64>,
    /// The furthest codes, and how many there were a twist nearer.
    edge: Vec<Code>,
    last_edge: usize,
}

impl<'a> Ball<'a> {
    fn new(phase: &'a Phase, bytes: usize) -> Self {
        let mut ball =
            Self { phase, bytes, keys: Vec::new(), slots: vec![0; FEWEST_WORDS], edge: Vec::new(), last_edge: 1 };
        ball.edge = phase.goals.iter().copied().filter(|&goal| ball.add(phase.layout.key(goal, bytes))).collect();
        ball
    }

    fn grow(&mut self) {
        let (layout, mut keys) = (&self.phase.layout, Keys::default());
        self.last_edge = self.edge.len();
        for code in std::mem::take(&mut self.edge) {
            let keys = &layout.child_keys(code, self.bytes, &mut keys)[..self.phase.twists.len()];
            keys.iter().for_each(|&key| prefetch(&self.slots, key as usize & (self.slots.len() - 1)));
            for (step, &key) in (0..).zip(keys) {
                if self.add(key) {
                    self.edge.push(layout.child(code, step));
                }
            }
        }
    }

    /// Whether it is new.
    fn add(&mut self, key: u64) -> bool {
        if 2 * self.keys.len() > self.slots.len() {
            self.slots = vec![0; 4 * self.slots.len()];
            self.keys.iter().for_each(|&key| *slot(&mut self.slots, key) = !key);
        }
        let is_new = std::mem::replace(slot(&mut self.slots, key), !key) == 0;
        self.keys.extend(is_new.then_some(key));
        is_new
    }
}

/// Keys are stored inverted, because a code with no tokens has the key 0.
fn slot(slots: &mut [u64], key: u64) -> &mut u64 {
    let mut index = key as usize & (slots.len() - 1);
    while slots[index] != 0 && slots[index] != !key {
        index = (index + 1) & (slots.len() - 1);
    }
    &mut slots[index]
}
