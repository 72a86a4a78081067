//! The plan behind a run of hints.

use std::ops::Range;

use super::step::Step;
use crate::puzzle::{Colours, Piece, State, Twist};

/// Steps that are handed out a twist at a time. Keeping to them is why hints lead home.
#[derive(Clone, Debug)]
pub struct HintPlan {
    twists: Vec<Twist>,
    steps: Vec<HintStep>,
    /// The position after `next` twists.
    position: Colours,
    next: usize,
}

#[derive(Clone, Debug)]
pub struct HintStep {
    pub sentence: String,
    /// The pieces that the step is about.
    pub pieces: Vec<Piece>,
    pub twists: Range<usize>,
}

impl HintPlan {
    /// `start` only names the pieces to light. `missing` gives those that a state lacks, for a goal of chosen pieces.
    pub fn new(start: &State, steps: Vec<Step>, missing: impl Fn(&State) -> Option<Vec<Piece>>) -> Self {
        let mut plan = Self { twists: Vec::new(), steps: Vec::new(), position: start.colours(), next: 0 };
        let mut before = start.clone();
        for Step { twists, sentence } in steps {
            let after = before.clone().after(&twists);
            let first = plan.twists.len();
            plan.steps.push(HintStep {
                sentence,
                pieces: missing(&before).unwrap_or_else(|| subjects(&before, &after)),
                twists: first..first + twists.len(),
            });
            plan.twists.extend(twists);
            before = after;
        }
        plan
    }

    /// Finds `colours` on the plan, looking outwards from the last known place.
    /// `false` if the player has strayed, or the plan is used up.
    pub fn follow(&mut self, colours: &Colours) -> bool {
        const LOOK_BACK: usize = 32;
        let ahead = || {
            twists_until(&self.position, self.twists[self.next..].iter().copied(), colours)
                .map(|count| self.next + count)
        };
        let undone = self.twists[..self.next].iter().rev().take(LOOK_BACK).map(|twist| twist.inverse());
        let behind = || twists_until(&self.position, undone, colours).map(|count| self.next - count);
        let Some(next) = (self.position == *colours).then_some(self.next).or_else(ahead).or_else(behind) else {
            return false;
        };
        self.next = next;
        self.position = colours.clone();
        next < self.twists.len()
    }

    /// The step that the next twist belongs to.
    pub fn step(&self) -> Option<&HintStep> {
        self.steps.iter().find(|step| step.twists.contains(&self.next))
    }

    pub fn rest_of_step(&self) -> &[Twist] {
        self.step().map_or(&[], |step| &self.twists[self.next..step.twists.end])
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
