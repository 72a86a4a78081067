//! The plan behind a run of hints.

use std::ops::Range;

use super::step::{Part, Role, Step};
use crate::puzzle::{Colours, Piece, State, Twist};

/// Steps that are handed out a twist at a time. Keeping to them is why hints lead home.
#[derive(Clone, Debug)]
pub struct HintPlan {
    twists: Vec<Twist>,
    steps: Vec<Step>,
    /// For each step, the index after its last twist.
    ends: Vec<usize>,
    /// The position after `next` twists.
    position: Colours,
    next: usize,
    /// What is left of the next twist, if its layers have been turned by another amount.
    remainder: Option<Twist>,
}

impl HintPlan {
    /// `start` only names the pieces of steps that name none. `missing` gives those that a state lacks, for a goal of
    /// chosen pieces.
    pub fn new(start: &State, mut steps: Vec<Step>, missing: impl Fn(&State) -> Option<Vec<Piece>>) -> Self {
        let mut twists = Vec::new();
        let mut ends = Vec::new();
        let mut before = start.clone();
        for step in &mut steps {
            let after = before.clone().after(&step.twists());
            if step.pieces.is_empty() {
                step.pieces = match missing(&before) {
                    Some(missing) => moved_among(missing, &before, &after),
                    None => subjects(&before, &after),
                };
            }
            twists.extend(step.twists());
            ends.push(twists.len());
            before = after;
        }
        Self { twists, steps, ends, position: start.colours(), next: 0, remainder: None }
    }

    /// Finds `colours` on the plan, looking outwards from the last known place. `false` if the player has strayed.
    pub fn follow(&mut self, colours: &Colours) -> bool {
        const LOOK_BACK: usize = 64;
        let ahead = || {
            twists_until(&self.position, self.twists[self.next..].iter().copied(), colours)
                .map(|count| self.next + count)
        };
        let undone = self.twists[..self.next].iter().rev().take(LOOK_BACK).map(|twist| twist.inverse());
        let behind = || twists_until(&self.position, undone, colours).map(|count| self.next - count);
        let Some(next) = (self.position == *colours).then_some(self.next).or_else(ahead).or_else(behind) else {
            self.remainder = self.remainder_from(colours);
            return self.remainder.is_some();
        };
        self.next = next;
        self.position = colours.clone();
        self.remainder = None;
        true
    }

    /// A half turn takes two clicks, and the first is no mistake.
    fn remainder_from(&self, colours: &Colours) -> Option<Twist> {
        let twist = *self.twists.get(self.next)?;
        let wanted = self.position.after(&[twist]);
        Twist::all_of(colours.puzzle(), twist.axis(), twist.layers()).find(|&rest| colours.after(&[rest]) == wanted)
    }

    /// How many steps are done.
    pub fn steps_done(&self) -> usize {
        self.ends.partition_point(|&end| end <= self.next)
    }

    /// The step that the next twist belongs to. `None` once the plan is used up.
    pub fn step(&self) -> Option<&Step> {
        self.steps.get(self.steps_done())
    }

    /// Its twists among all the plan's.
    fn step_range(&self) -> Range<usize> {
        let number = self.steps_done();
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        start..self.ends.get(number).copied().unwrap_or(start)
    }

    /// How many of the step's twists have been made.
    pub fn made(&self) -> usize {
        self.next - self.step_range().start
    }

    /// The step's parts, each with the number of its twists that have been made.
    pub fn parts(&self) -> impl Iterator<Item = (&Part, usize)> {
        let mut made = self.made();
        self.step().into_iter().flat_map(|step| &step.parts).map(move |part| {
            let of_part = made.min(part.twists.len());
            made -= of_part;
            (part, of_part)
        })
    }

    /// The twists that finish the part in hand.
    pub fn rest_of_part(&self) -> Vec<Twist> {
        let in_hand = self.parts().find(|(part, made)| *made < part.twists.len());
        let mut rest = in_hand.map(|(part, made)| part.twists[made..].to_vec()).unwrap_or_default();
        if let Some((first, remainder)) = rest.first_mut().zip(self.remainder) {
            *first = remainder;
        }
        rest
    }

    /// The step in hand, without the twists that have been made. `None` once the plan is used up.
    pub fn rest_of_step(&self) -> Option<Step> {
        let mut parts: Vec<_> =
            self.parts().filter(|(part, made)| *made < part.twists.len()).map(|(part, _)| part.clone()).collect();
        let rest = self.rest_of_part();
        let in_hand = parts.first_mut()?;
        if in_hand.twists != rest {
            *in_hand = match in_hand.role {
                Role::Sequence { .. } => Part::new(Role::ByEye, rest, "The rest of the sequence."),
                role => Part::new(role, rest, in_hand.note),
            };
        }
        let step = self.step()?;
        // The frame is that of the puzzle as it was held before the step.
        let made = &self.twists[self.step_range().start..self.next];
        let turns = made.iter().filter(|twist| twist.turns_whole(self.position.puzzle()));
        let frame = step.frame.map(|frame| turns.fold(frame, |frame, twist| twist.rotation() * frame));
        Some(Step { parts, frame, ..step.clone() })
    }
}

/// How many of `twists` lead from `start` to `end`.
fn twists_until(start: &Colours, twists: impl Iterator<Item = Twist>, end: &Colours) -> Option<usize> {
    let mut position = start.clone();
    for (twist, count) in twists.zip(1..) {
        position = position.after(&[twist]);
        if position == *end {
            return Some(count);
        }
    }
    None
}

/// Those of `pieces` whose stickers have moved, or all of them if the step only makes room.
fn moved_among(pieces: Vec<Piece>, before: &State, after: &State) -> Vec<Piece> {
    let geometry = before.puzzle().geometry();
    let has_moved = |&piece: &Piece| {
        let has_turned = |colour| before.rotation(piece).cell(colour) != after.rotation(piece).cell(colour);
        before.place(piece) != after.place(piece) || geometry.cells(piece).any(has_turned)
    };
    let moved: Vec<_> = pieces.iter().copied().filter(has_moved).collect();
    if moved.is_empty() { pieces } else { moved }
}

/// The pieces that a step solves. If there are none, those that it moves and that were not solved, or else all that it
/// moves.
fn subjects(before: &State, after: &State) -> Vec<Piece> {
    let was_solved = before.solved_pieces();
    let is_solved = after.solved_pieces();
    let moves = |piece: Piece| before.rotation(piece) != after.rotation(piece);
    let choices: [&dyn Fn(Piece) -> bool; 3] = [
        &|piece| is_solved[piece.index()] && !was_solved[piece.index()],
        &|piece| moves(piece) && !was_solved[piece.index()],
        &moves,
    ];
    let mut chosen = choices
        .iter()
        .map(|choice| before.puzzle().geometry().pieces().filter(|&piece| choice(piece)).collect::<Vec<_>>());
    chosen.find(|pieces| !pieces.is_empty()).unwrap_or_default()
}
