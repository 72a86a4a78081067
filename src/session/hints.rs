//! The plan behind a run of hints.

use crate::{
    puzzle::{Colours, Twist},
    solve::Solution,
};

/// A whole solution that is handed out a twist at a time. Keeping to it is why hints lead home.
#[derive(Clone, Debug)]
pub struct HintPlan {
    solution: Solution,
    /// The position after `next` twists of the solution.
    position: Colours,
    next: usize,
}

impl HintPlan {
    pub fn new(position: Colours, solution: Solution) -> Self {
        Self { solution, position, next: 0 }
    }

    /// Finds `colours` on the plan, looking outwards from the last known place. `false` if the player has strayed.
    pub fn follow(&mut self, colours: &Colours) -> bool {
        const LOOK: usize = 32;
        if colours.puzzle() != self.position.puzzle() {
            return false;
        }
        let twists = self.solution.twists();
        let (mut forward, mut back) = (self.position.clone(), self.position.clone());
        for distance in 0..=LOOK {
            let found = if forward == *colours {
                Some(self.next + distance)
            } else {
                self.next.checked_sub(distance).filter(|_| back == *colours)
            };
            if let Some(next) = found {
                (self.next, self.position) = (next.min(twists.len()), colours.clone());
                return true;
            }
            if let Some(&twist) = twists.get(self.next + distance) {
                forward = forward.after(&[twist]);
            }
            if let Some(earlier) = self.next.checked_sub(distance + 1) {
                back = back.after(&[twists[earlier].inverse()]);
            }
        }
        false
    }

    pub fn remaining(&self) -> &[Twist] {
        &self.solution.twists()[self.next..]
    }

    /// The name of the stage that the next twist belongs to.
    pub fn stage(&self) -> Option<&str> {
        self.solution.stages().iter().find(|stage| stage.end > self.next).map(|stage| stage.name.as_str())
    }
}
