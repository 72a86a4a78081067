//! Every task, by its name.

use super::{
    coaching::{Advise, MakeProblem, ReachGoal},
    reaching::{ListAnswers, Reach},
    reviewing::{CutSolve, FindBetter},
    solving::{FindScramble, Race, Solve},
};
use crate::platform::task::{self, Interruption, Task};

/// Runs the task that is called `name` on `request`, and posts its messages.
pub fn answer(name: &str, request: &str, post: fn(&str)) -> Result<(), Interruption> {
    let answer = match name {
        Solve::NAME => task::answer::<Solve>,
        Reach::NAME => task::answer::<Reach>,
        ListAnswers::NAME => task::answer::<ListAnswers>,
        Race::NAME => task::answer::<Race>,
        FindScramble::NAME => task::answer::<FindScramble>,
        Advise::NAME => task::answer::<Advise>,
        ReachGoal::NAME => task::answer::<ReachGoal>,
        MakeProblem::NAME => task::answer::<MakeProblem>,
        CutSolve::NAME => task::answer::<CutSolve>,
        FindBetter::NAME => task::answer::<FindBetter>,
        _ => return Err(Interruption::Failed(format!("there is no task {name:?}"))),
    };
    answer(request, post)
}
