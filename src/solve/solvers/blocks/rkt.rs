//! Performs a 3x3x3 solution on the last cell, so that the first two layers end up solved.
//!
//! Each face turn is a side twist, and those have to cancel out (`debt`). So this spins the last cell, as seldom as it
//! can, to bring the face that has to turn next to a side whose twist is due.

use std::{array, sync::LazyLock};

use rustc_hash::FxHashSet;

use super::{
    debt::{Debt, FaceTurn},
    last_cell::spin,
    poses::PUZZLE,
};
use crate::puzzle::{Cell, Puzzle, Rotation, Twist};

/// The search gives up after this many steps.
const PATIENCE: usize = 200_000;
/// How many more meetings than its spins line up a solution is trusted to have.
const LUCK: usize = 1;

/// By face and side: the four attitudes of the last cell that bring the one to the other.
static BRINGING: LazyLock<[[Vec<Rotation>; 8]; 8]> = LazyLock::new(|| {
    let bringing = |face, side| Rotation::all(3).filter(|turn| turn.cell(Cell::ALL[face]) == Cell::ALL[side]).collect();
    array::from_fn(|face| array::from_fn(|side| bringing(face, side)))
});

/// An oriented last cell, as far as performing a solution is concerned.
#[derive(Clone, Copy, Default)]
pub struct Start {
    pub debt: Debt,
    /// The cell that was twisted last. Another twist of it is free.
    pub last_cell: Option<Cell>,
    /// The spin that brings it home, once it is solved as it lies.
    pub finish: Rotation,
}

/// `faces` solve the last cell as it lies. Returns the twists, if they add no more than `longest` to a solution.
pub fn perform(faces: &[Twist], start: Start, longest: usize) -> Option<Vec<Twist>> {
    let mut steps: Vec<_> = faces.iter().map(|&twist| Step::new(twist)).collect();
    // Side twists can only cancel if the quarter turns add up to whole circles.
    let quarters: usize = steps.iter().map(|step| usize::from(step.turn.quarters)).sum();
    if !(quarters + start.debt.quarters()).is_multiple_of(4) {
        return None;
    }
    if steps.get(1).is_some_and(|second| second.opposes(&steps[0]) && Some(second.turn.face) == start.last_cell) {
        steps.swap(0, 1);
    }
    let is_free = |index: usize| match index {
        0 => Some(steps[0].turn.face) == start.last_cell,
        _ => {
            steps[index].opposes(&steps[index - 1]) && steps[index].turn.quarters + steps[index - 1].turn.quarters == 4
        }
    };
    let mut is_free: Vec<_> = (0..steps.len()).map(is_free).collect();
    // A twist that has merged with the one before cannot be half of a slice too.
    if let [first @ true, true, ..] = &mut is_free[..] {
        *first = false;
    }
    let twists = is_free.iter().filter(|&&is_free| !is_free).count();
    let most_spins = longest.checked_sub(twists)?.min(2 * (steps.len() + 1));

    let mut search =
        SpinSearch { steps, is_free, finish: start.finish, dead_ends: FxHashSet::default(), patience: PATIENCE };
    let with = |spins| Progress { index: 0, attitude: Rotation::IDENTITY, debt: start.debt, spins, credit: 2 };
    (0..=most_spins).any(|spins| search.search(with(spins))).then(|| search.twists())
}

/// A turn of the solution.
#[derive(Clone, Copy)]
struct Step {
    twist: Twist,
    turn: FaceTurn,
    /// How the last cell lies for it.
    attitude: Rotation,
}

impl Step {
    fn new(twist: Twist) -> Self {
        Self { twist, turn: FaceTurn::new(twist.cell(Puzzle::CUBE), twist.rotation()), attitude: Rotation::IDENTITY }
    }

    fn opposes(&self, other: &Self) -> bool {
        self.turn.face == other.turn.face.opposite()
    }
}

#[derive(Clone, Copy)]
struct Progress {
    /// Of the next step.
    index: usize,
    attitude: Rotation,
    debt: Debt,
    /// That may still be made.
    spins: usize,
    /// How many more turns may be expected to meet a twist that is due, with no further spin.
    credit: usize,
}

struct SpinSearch {
    steps: Vec<Step>,
    /// Whether each step shares a twist with the one before. A spin between the two counts double.
    is_free: Vec<bool>,
    finish: Rotation,
    /// Where a spin has been tried in vain: the step, its face, the debt and the spins left. The attitude before a spin
    /// does not matter, so very many ways meet here.
    dead_ends: FxHashSet<(usize, Cell, Debt, usize)>,
    patience: usize,
}

impl SpinSearch {
    fn search(&mut self, progress: Progress) -> bool {
        let Progress { index, attitude, debt, spins, credit } = progress;
        let left = self.steps.len() - index;
        if left == 0 {
            return debt.depth() == 0 && (spins > 0 || attitude == self.finish);
        }
        if self.is_hopeless(index, debt, 2 * spins + credit) || self.patience == 0 {
            return false;
        }
        self.patience -= 1;
        if self.turn(progress) {
            return true;
        }
        // Opposite faces may turn in either order.
        if left > 1 && self.steps[index].opposes(&self.steps[index + 1]) && !self.is_free[index] {
            self.steps.swap(index, index + 1);
            if self.turn(progress) {
                return true;
            }
            self.steps.swap(index, index + 1);
        }
        false
    }

    /// Each twist of the debt, and half of the other turns from `index` on, must meet one that is due. A spin lines up
    /// two such `meetings`, and more only by luck.
    fn is_hopeless(&self, index: usize, debt: Debt, meetings: usize) -> bool {
        let left = self.steps.len() - index;
        debt.depth() > left.min(Debt::DEEPEST) || (left + debt.depth()).div_ceil(2) > meetings + LUCK
    }

    /// Makes the next step, as the last cell lies or after a spin.
    fn turn(&mut self, Progress { index, attitude, debt, spins, credit }: Progress) -> bool {
        let FaceTurn { face, quarters } = self.steps[index].turn;
        let due = debt.due();
        let side = attitude.cell(face);
        let credit = if due.contains(&Some(side)) { credit } else { 0 };
        self.steps[index].attitude = attitude;
        if self.search(Progress {
            index: index + 1,
            attitude,
            debt: debt.with(FaceTurn { face: side, quarters }),
            spins,
            credit,
        }) {
            return true;
        }
        let Some(spins) = spins.checked_sub(1 + usize::from(self.is_free[index])) else { return false };
        for side in due.into_iter().flatten() {
            let debt = debt.with(FaceTurn { face: side, quarters });
            if self.is_hopeless(index + 1, debt, 2 * spins + 1) || !self.dead_ends.insert((index, face, debt, spins)) {
                continue;
            }
            for &attitude in &BRINGING[face.index()][side.index()] {
                self.steps[index].attitude = attitude;
                if self.search(Progress { index: index + 1, attitude, debt, spins, credit: 1 }) {
                    return true;
                }
            }
        }
        false
    }

    fn twists(&self) -> Vec<Twist> {
        let mut twists = Vec::new();
        let mut lying = Rotation::IDENTITY;
        for &Step { twist, attitude, .. } in &self.steps {
            twists.extend((attitude != lying).then(|| spin(attitude * lying.inverse())));
            let side = Twist::new(PUZZLE, twist.axis().positive(), twist.layers(), twist.rotation());
            twists.push(side.rotated(PUZZLE, attitude));
            lying = attitude;
        }
        twists.extend((self.finish != lying).then(|| spin(self.finish * lying.inverse())));
        twists
    }
}
