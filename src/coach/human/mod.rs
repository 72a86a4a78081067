//! The methods that people use, as data, and the coach that follows them.
//!
//! A method is a list of stages. Each has a goal, and techniques that find a step towards it. The [`Coach`] reads the
//! colours, finds the side from which the most stages are done, and asks that stage's techniques in turn. Every step
//! raises a rank that depends on the colours alone, so following the steps ends at the solved puzzle.

mod coach;
mod drill;
mod engine;
mod hold;
mod method;
mod methods;
mod slip;
mod stages_done;
mod standing;
mod techniques;

pub use coach::Coach;
pub use drill::{Drill, Exercise, Problem, ProblemGoal};
pub use engine::sequence::Sequence;
pub use method::{Method, MethodName, MethodStage};
pub use methods::{find_method, methods_of};
pub use stages_done::{Reached, StagesDone};
pub use standing::{StageRank, Standing};
