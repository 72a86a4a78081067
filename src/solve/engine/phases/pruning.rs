//! A phase's pruning table: for each distance, a Bloom filter of the codes that are no further than that from the goal.
//!
//! A filter never misses a code that was put in, and only the goal is left out of some (see [`IDLE_TWISTS`]). It
//! wrongly passes a few, which the next one inwards stops.

use super::{
    encoding::{Code, Keys},
    phase::{Depth, Phase},
};
use crate::platform::cpu::prefetch;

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
    let mut patterns = [0_u64; 256];
    let mut random = 1_u64;
    let mut index = 0;
    while index < patterns.len() {
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        patterns[index] |= 1 << (random >> 58);
        index += (patterns[index].count_ones() == 5) as usize;
    }
    patterns
};

#[derive(Clone, Copy)]
pub struct BloomFilter<'a> {
    words: &'a [u64],
    /// How many bytes of a code its keys are made of.
    pub bytes: usize,
}

/// A key's word, and its bits in that.
#[inline(always)]
fn locate(key: u64, words: usize) -> (usize, u64) {
    ((((key >> 32) * words as u64) >> 32) as usize, PATTERNS[usize::from(key as u8)].rotate_left((key >> 8) as u32))
}

impl<'a> BloomFilter<'a> {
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
        let filter = || {
            let &[bytes, length] = words.split_off(..2)? else { return None };
            Some(Self { words: words.split_off(..length as usize)?, bytes: bytes as usize }).filter(|_| length > 0)
        };
        std::iter::from_fn(filter).collect()
    }
}

/// Appends a filter for each distance from 0: of whole codes as far as they reach, and then of the projection alone.
pub fn build(phase: &Phase, tier: Tier, words: &mut Vec<u64>) {
    let Depth { whole, projection } = match tier {
        Tier::Small => phase.reach.small,
        Tier::Large => phase.reach.large,
    };
    add_filters(BreadthFirst::new(phase, phase.encoding.bytes), 0, whole, words);
    if projection > whole {
        add_filters(BreadthFirst::new(phase, phase.encoding.projection_bytes), whole + 1, projection, words);
    }
    words.extend([0, 0]);
}

fn add_filters(mut explored: BreadthFirst, first: usize, last: usize, words: &mut Vec<u64>) {
    let goals = explored.keys.len();
    for distance in 0..last {
        if distance > 0 {
            explored.grow();
        }
        if distance >= first {
            // A projection's goal need not be the phase's, so a path may well pass through it.
            let keys = &explored.keys[if first == 0 && (1..=IDLE_TWISTS).contains(&distance) { goals } else { 0 }..];
            insert(add_filter(words, explored.bytes, keys.len() / INNER_CODES_A_WORD), keys);
        }
    }
    // The last layer is far the largest, so it goes straight into its filter.
    explored.slots = Vec::new();
    let expected = explored.keys.len() as u64 + (explored.frontier.len() as u64).pow(2) / explored.last_frontier as u64;
    let outer = add_filter(words, explored.bytes, expected as usize / OUTER_CODES_A_WORD);
    let mut keys = Keys::default();
    insert(outer, &explored.keys);
    for codes in explored.frontier.chunks(64) {
        // Long runs of inserts let their cache misses overlap.
        explored.keys.clear();
        for &code in codes {
            explored.keys.extend(
                &explored.phase.encoding.child_keys(code, explored.bytes, &mut keys)[..explored.phase.twists.len()],
            );
        }
        insert(outer, &explored.keys);
    }
}

fn add_filter(words: &mut Vec<u64>, bytes: usize, length: usize) -> &mut [u64] {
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
struct BreadthFirst<'a> {
    phase: &'a Phase,
    bytes: usize,
    /// Nearest first.
    keys: Vec<u64>,
    /// The keys again, as a hash set whose slots can be prefetched. 0 is free.
    slots: Vec<u64>,
    /// The furthest codes, and how many there were a twist nearer.
    frontier: Vec<Code>,
    last_frontier: usize,
}

impl<'a> BreadthFirst<'a> {
    fn new(phase: &'a Phase, bytes: usize) -> Self {
        let mut explored = Self {
            phase,
            bytes,
            keys: Vec::new(),
            slots: vec![0; FEWEST_WORDS],
            frontier: Vec::new(),
            last_frontier: 1,
        };
        for &goal in &phase.goals {
            if explored.add(phase.encoding.key(goal, bytes)) {
                explored.frontier.push(goal);
            }
        }
        explored
    }

    fn grow(&mut self) {
        let encoding = &self.phase.encoding;
        let mut keys = Keys::default();
        self.last_frontier = self.frontier.len();
        for code in std::mem::take(&mut self.frontier) {
            let keys = &encoding.child_keys(code, self.bytes, &mut keys)[..self.phase.twists.len()];
            for &key in keys {
                prefetch(&self.slots, key as usize & (self.slots.len() - 1));
            }
            for (step, &key) in (0..).zip(keys) {
                if self.add(key) {
                    self.frontier.push(encoding.child(code, step));
                }
            }
        }
    }

    /// Whether it is new.
    fn add(&mut self, key: u64) -> bool {
        if 2 * self.keys.len() > self.slots.len() {
            self.slots = vec![0; 4 * self.slots.len()];
            for &key in &self.keys {
                *slot(&mut self.slots, key) = !key;
            }
        }
        let is_new = std::mem::replace(slot(&mut self.slots, key), !key) == 0;
        if is_new {
            self.keys.push(key);
        }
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
