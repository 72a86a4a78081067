//! One phase: its twists, and the codes that end it.

use super::{
    facts::Fact,
    layout::{Code, Layout},
    position::{Model, Position, Shift},
};
use crate::puzzle::{Piece, Twist};

/// A phase as a solver describes it. Its goal is whatever the next phase's twists make of the solved puzzle.
pub struct Spec {
    pub name: &'static str,
    /// The next phase's must be among them.
    pub twists: Vec<Twist>,
    /// The facts that are hardest to get right. Without the others their filters reach further.
    pub guide: Vec<Fact>,
    pub facts: Vec<Fact>,
    pub choice: Option<Choice>,
    /// In the small tables, and in the large ones.
    pub reach: [Reach; 2],
    /// Whether a position that meets the goal can go on to the end.
    pub admits: fn(&Model, &Position) -> bool,

    /// The share of a search's budget by which the phase should end.
    pub ends_at: f32,
}

/// How many twists from the goal the filters know whole codes, and those of the guide.
#[derive(Clone, Copy)]
pub struct Reach {
    pub whole: usize,
    pub guide: usize,
}

impl Spec {
    /// With no guide, no choice and no dead ends. `reach` is a pair of [`Reach`]'s numbers for each tier.
    pub fn new(name: &'static str, twists: Vec<Twist>, facts: Vec<Fact>, reach: [(usize, usize); 2]) -> Self {
        let reach = reach.map(|(whole, guide)| Reach { whole, guide });
        Self { name, twists, guide: Vec::new(), facts, choice: None, reach, admits: |_, _| true, ends_at: 1.0 }
    }
}

/// Freedom in the guide's first fact, which has one bit a place: the bits of a group's pieces may be flipped together.
pub struct Choice {
    pub groups: Vec<Vec<Piece>>,
    /// The allowed sets of groups, as bits.
    pub sets: Vec<u16>,
}

pub struct Phase {
    pub name: &'static str,
    pub twists: Vec<Twist>,
    pub(super) layout: Layout,
    /// Sorted.
    pub(super) goals: Vec<Code>,
    /// For each twist, those worth trying after it.
    pub followers: Vec<Vec<u8>>,
    pub(super) reach: [Reach; 2],
    pub(super) admits: fn(&Model, &Position) -> bool,
    pub(super) ends_at: f32,
    pub(super) choice: Option<Choice>,
    /// By piece: the bit that a choice flips at that place.
    choice_bits: Vec<Code>,
    shifts: Vec<Shift>,
}

impl Phase {
    /// `keeping` are the twists and rotations that take one goal to another.
    pub fn new(model: &Model, spec: Spec, keeping: &[Twist]) -> Self {
        let Spec { name, twists, guide, facts, choice, reach, admits, ends_at } = spec;
        let mut all = twists.clone();
        all.extend(keeping.iter().filter(|twist| !twists.contains(twist)));
        let layout = Layout::new(model, [&guide[..], &facts].concat(), guide.len(), &all);

        let keeping: Vec<_> =
            (0..).zip(&all).filter(|(_, twist)| keeping.contains(twist)).map(|(step, _)| step).collect();
        let (mut goals, mut open) = (std::collections::BTreeSet::new(), vec![layout.solved]);
        while let Some(goal) = open.pop() {
            if goals.insert(goal) {
                open.extend(keeping.iter().map(|&step| layout.child(goal, step)));
            }
        }
        // Parallel twists commute, so they are tried in one order only.
        let followers = |last: &Twist| {
            let follows = |next: &Twist| next.axis() != last.axis() || next.layers() > last.layers();
            (0..).zip(&twists).filter(|(_, next)| follows(next)).map(|(step, _)| step).collect()
        };
        Self {
            name,
            goals: goals.into_iter().collect(),
            followers: twists.iter().map(followers).collect(),
            reach,
            admits,
            ends_at,
            choice_bits: choice
                .iter()
                .flat_map(|_| model.puzzle.geometry().pieces())
                .map(|place| layout.bits_where(|fact, holder| fact == 0 && holder == Some(place)))
                .collect(),
            choice,
            shifts: twists.iter().map(|&twist| model.shift(twist)).collect(),
            layout,
            twists,
        }
    }

    #[inline]
    pub fn encode(&self, model: &Model, position: &Position) -> Code {
        self.layout.encode(model, position)
    }

    pub fn solved(&self) -> Code {
        self.layout.solved
    }

    pub fn child(&self, code: Code, step: u8) -> Code {
        self.layout.child(code, step)
    }

    /// The guide's facts are counted first.
    pub fn bits_of_fact(&self, fact: usize) -> Code {
        self.layout.bits_where(|number, _| number == fact)
    }

    /// What to XOR a position's code with, for each way to make the phase's choice.
    pub(super) fn variations(&self, model: &Model, position: &Position) -> Vec<Code> {
        let Some(Choice { groups, sets }) = &self.choice else { return vec![0] };
        let flip = |group: &Vec<Piece>| {
            let places = model.places(position).filter(|(piece, _)| group.contains(piece));
            places.fold(0, |bits, (_, place)| bits ^ self.choice_bits[place.index()])
        };
        let mut by_set = vec![0];
        for flip in groups.iter().map(flip) {
            by_set.extend_from_within(..);
            let half = by_set.len() / 2;
            by_set[half..].iter_mut().for_each(|bits| *bits ^= flip);
        }
        sets.iter().map(|&set| by_set[usize::from(set)]).collect()
    }

    #[inline]
    pub fn is_goal(&self, code: Code) -> bool {
        self.goals.binary_search(&code).is_ok()
    }

    #[inline]
    pub fn after(&self, model: &Model, mut position: Position, path: &[u8]) -> Position {
        path.iter().for_each(|&step| model.play(&mut position, &self.shifts[usize::from(step)]));
        position
    }

    pub fn twists_of(&self, path: &[u8]) -> impl Iterator<Item = Twist> {
        path.iter().map(|&step| self.twists[usize::from(step)])
    }
}
