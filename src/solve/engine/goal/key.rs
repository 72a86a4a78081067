//! Packs as many of a problem's pieces as fit into one number, exactly.

use std::{cmp::Reverse, ops::Range, sync::Arc};

use rand::{RngExt, SeedableRng, rngs::ChaCha8Rng};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    problem::{Class, GoalProblem},
    space::Space,
};
use crate::puzzle::{Bits, Piece};

pub const KEY_BITS: u32 = 59;
/// About the most keys that may meet the goal.
const MOST_GOAL_KEYS: f64 = 40_000.0;

struct Field {
    class: usize,
    space: Arc<Space>,
    /// One piece, as its value. Or a whole class, as a bit for each value, so that their order is lost.
    pieces: Range<usize>,
    shift: u32,
    bits: u32,
}

pub struct KeyLayout {
    fields: Vec<Field>,
}

impl KeyLayout {
    pub fn new(problem: &GoalProblem) -> Self {
        let mut fields: Vec<Field> = Vec::new();
        let mut shift = 0;
        let mut goal_keys = problem.ends as f64;
        for (class, pieces) in candidates(problem) {
            let of = &problem.classes[class];
            let (bits, layouts) = match pieces.len() {
                1 => (of.space.size().next_power_of_two().ilog2(), of.ends[0].count() as f64),
                _ => (of.space.size() as u32, of.layouts()),
            };
            let is_new = !fields.iter().any(|field| field.pieces.contains(&pieces.start));
            if is_new && shift + bits <= KEY_BITS && goal_keys * layouts <= MOST_GOAL_KEYS {
                fields.push(Field { class, space: Arc::clone(&of.space), pieces, shift, bits });
                shift += bits;
                goal_keys *= layouts;
            }
        }
        Self { fields }
    }

    pub fn key(&self, position: &[u8]) -> u64 {
        let of = |field: &Field| position[field.pieces.clone()].iter().map(|&value| field.term(value)).sum::<u64>();
        self.fields.iter().map(of).sum()
    }

    /// Fills `children` with the key after each move.
    #[inline(always)]
    pub fn children(&self, key: u64, children: &mut [u64]) {
        children.fill(0);
        for field in &self.fields {
            let mut stored = key >> field.shift & ((1 << field.bits) - 1);
            if field.pieces.len() == 1 {
                for (child, &value) in children.iter_mut().zip(field.space.row(stored as u8)) {
                    *child += u64::from(value) << field.shift;
                }
                continue;
            }
            while stored != 0 {
                for (child, &value) in children.iter_mut().zip(field.space.row(stored.trailing_zeros() as u8)) {
                    *child += 1 << (field.shift + u32::from(value));
                }
                stored &= stored - 1;
            }
        }
    }

    /// Every key of a position that meets the goal.
    pub fn goal_keys(&self, problem: &GoalProblem) -> Vec<u64> {
        let mut keys = Vec::new();
        for end in 0..problem.ends {
            let pieces = self.fields.iter().flat_map(|field| field.pieces.clone().map(move |piece| (field, piece)));
            let slots = pieces.map(|(field, piece)| Slot {
                field,
                ends: problem.classes[field.class].ends[end],
                is_first: piece == field.pieces.start,
                later_in_field: field.pieces.end - piece - 1,
            });
            fill(&slots.collect::<Vec<_>>(), 0, 0, &mut Vec::new(), &mut keys);
        }
        keys
    }
}

impl Field {
    fn term(&self, value: u8) -> u64 {
        if self.pieces.len() == 1 { u64::from(value) << self.shift } else { 1 << (self.shift + u32::from(value)) }
    }
}

/// One piece of a key.
struct Slot<'a> {
    field: &'a Field,
    ends: Bits,
    is_first: bool,
    later_in_field: usize,
}

/// Gives each slot an end in a place that is not `taken`. Within a field, values ascend from `least`.
fn fill(slots: &[Slot], key: u64, least: usize, taken: &mut Vec<Piece>, keys: &mut Vec<u64>) {
    let Some((slot, later)) = slots.split_first() else { return keys.push(key) };
    for value in slot.ends.iter().filter(|&value| slot.is_first || value >= least) {
        let space = &slot.field.space;
        let place = space.place(value);
        let is_open =
            |&other: &usize| other > value && space.place(other) != place && !taken.contains(&space.place(other));
        // Without this, a class that nearly fills its places would run into a dead end for each of their subsets.
        let leaves_room = slot.later_in_field == 0
            || space.places(slot.ends.iter().filter(is_open).collect()).count() >= slot.later_in_field;
        if leaves_room && !taken.contains(&place) {
            taken.push(place);
            fill(later, key + slot.field.term(value as u8), value + 1, taken, keys);
            taken.pop();
        }
    }
}

/// The fields that could be had, as a class and its pieces, the most telling first: pieces with one end, then whole
/// classes, then the rest. Orbits take turns, so that few moves pass unseen, and each begins with its stray pieces.
/// A piece that only moves along with another tells nothing new.
fn candidates(problem: &GoalProblem) -> Vec<(usize, Range<usize>)> {
    let classes = || problem.classes.iter().enumerate();
    let mut singles: Vec<_> =
        classes().flat_map(|(class, of)| of.pieces.clone().map(move |piece| (class, piece))).collect();
    singles.sort_by_key(|&(class, piece)| {
        Reverse(problem.classes[class].distances[usize::from(problem.starts[0][piece])])
    });

    let mut turns = FxHashMap::<usize, usize>::default();
    let mut ranked = Vec::new();
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let trial: Vec<_> = (0..u128::BITS).map(|_| random.random_range(0..problem.moves.count())).collect();
    let mut histories = FxHashSet::default();
    for (class, piece) in singles {
        let of = &problem.classes[class];
        let is_tied = !histories.insert((history(of, problem.starts[0][piece], &trial), of.ends[0].count()));
        let turn = turns.entry(of.space.orbit.number()).or_default();
        *turn += usize::from(!is_tied);
        let ends = of.ends[0].count();
        ranked.push((
            (is_tied, if ends == 1 { 0 } else { 1 + ends * 192 / of.space.size() }, *turn),
            (class, piece..piece + 1),
        ));
    }
    let wholes = classes().filter(|(_, of)| of.pieces.len() > 2);
    ranked.extend(wholes.map(|(class, of)| ((false, 1, 0), (class, of.pieces.clone()))));
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, candidate)| candidate).collect()
}

/// A bit for each of `moves` that moves the piece with this `value`. Pieces that the moves never part have the same.
fn history(class: &Class, mut value: u8, moves: &[usize]) -> u128 {
    moves.iter().fold(0, |history, &number| {
        let before = value;
        value = class.space.row(value)[number];
        history << 1 | u128::from(value != before)
    })
}
