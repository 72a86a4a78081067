//! A stage: what holds after it, and what holds before it.

use std::rc::Rc;

use crate::{
    puzzle::{Pattern, Puzzle, Scrambler, Showing, Twist},
    solve::scrambles,
};

/// Positions that are drawn before one is taken in which the stage is done already.
const DRAWS: usize = 200;

/// Whether a piece may lie so.
pub type Condition = Rc<dyn Fn(Showing) -> bool>;

pub struct NamedStage {
    pub(super) puzzle: Puzzle,
    /// The usual one first.
    pub(super) names: Vec<&'static str>,
    /// With every earlier stage.
    pub(super) done: Condition,
    /// The ways for the earlier stages to be done, all equally likely. A first stage has none.
    pub(super) before: Vec<Condition>,
}

impl NamedStage {
    pub fn goal(&self) -> Pattern {
        Pattern::allowing(self.puzzle, &*self.done).expect("the solved puzzle has every stage done")
    }

    /// Each leads to a uniformly random position among those in which the earlier stages are done, and this one is not.
    /// A first stage gets ordinary scrambles.
    pub fn scrambles(&self, mut random: Scrambler) -> impl Iterator<Item = Vec<Twist>> + use<> {
        let goal = self.goal();
        let before: Vec<_> =
            self.before.iter().filter_map(|before| Pattern::allowing(self.puzzle, &**before)).collect();
        std::iter::repeat_with(move || {
            if before.is_empty() {
                return scrambles::scramble(&mut random, None);
            }
            let mut draw = || before[random.below(before.len())].draw(&mut random);
            let open = std::iter::repeat_with(&mut draw).take(DRAWS).find(|colours| !Pattern::of(colours).fits(&goal));
            scrambles::reaching_by_work(&open.unwrap_or_else(draw))
        })
    }
}
