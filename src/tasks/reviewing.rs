//! The tasks of a review: one cuts the solve, and then one for each stage looks for a shorter way.

use serde::{Deserialize, Serialize};

use crate::{
    platform::task::Task,
    session::review::{Attempt, Better, BetterSearch, Cutting, Review},
    solve::{Monitor, Options},
};

#[derive(Serialize, Deserialize)]
pub struct CutSolve {
    pub attempt: Attempt,
    pub cutting: Cutting,
}

impl Task for CutSolve {
    const NAME: &str = "cut";
    type Watcher = Monitor;
    type Output = Review;

    fn run(self, monitor: &Monitor) -> Review {
        Review::new(&self.attempt, self.cutting, monitor)
    }
}

#[derive(Serialize, Deserialize)]
pub struct FindBetter {
    pub search: BetterSearch,
    pub options: Options,
}

impl Task for FindBetter {
    const NAME: &str = "better";
    type Watcher = Monitor;
    type Output = Better;

    fn run(self, monitor: &Monitor) -> Better {
        self.search.run(&self.options, monitor)
    }
}
