//! The tasks that ask the coach.

use serde::{Deserialize, Serialize};

use crate::{
    coach::{ColourNames, Drill, Problem},
    platform::task::Task,
    session::{Advice, HintRequest, Session, advise, way_to_goal},
    solve::{Monitor, Solution},
};

/// A hint.
#[derive(Serialize, Deserialize)]
pub struct Advise {
    #[serde(with = "as_save")]
    pub session: Session,
    pub request: HintRequest,
}

impl Task for Advise {
    const NAME: &str = "advise";
    type Watcher = Monitor;
    type Output = Option<Advice>;

    fn run(self, monitor: &Monitor) -> Option<Advice> {
        advise(&self.session, &self.request, monitor)
    }
}

/// Solves a level that has a goal or limits of its own, which the hints know how to keep to.
#[derive(Serialize, Deserialize)]
pub struct ReachGoal(pub Advise);

impl Task for ReachGoal {
    const NAME: &str = "goal";
    type Watcher = Monitor;
    /// An error is a sentence for the player.
    type Output = Result<Solution, String>;

    fn run(self, monitor: &Monitor) -> Self::Output {
        let steps = way_to_goal(&self.0.session, &self.0.request, monitor)
            .ok_or("No way to the goal was found within the level's limits. Undo, or restart the level.")?;
        let mut solution = Solution::default();
        for step in steps {
            solution.push_stage(&step.sentence, step.twists());
        }
        Ok(solution)
    }
}

#[derive(Serialize, Deserialize)]
pub struct MakeProblem {
    pub drill: Drill,
    pub seed: u64,
    pub names: ColourNames,
}

impl Task for MakeProblem {
    const NAME: &str = "problem";
    type Watcher = Monitor;
    type Output = Problem;

    fn run(self, _: &Monitor) -> Problem {
        self.drill.problem(self.seed, &self.names)
    }
}

/// A game travels as the text of its save. Only a level's limits need the history, so any other sends its colours alone.
mod as_save {
    use serde::{Deserialize, Deserializer, Serializer, de, ser};

    use crate::{
        formats::{self, Format},
        notation::Reader,
        session::{Session, Start},
    };

    pub fn serialize<S: Serializer>(session: &Session, message: S) -> Result<S::Ok, S::Error> {
        let text = match session.level {
            Some(_) => Format::Save.text(session),
            None => Format::Save.text(&Session::new(
                session.puzzle(),
                Start::State(session.known_colours().map_err(ser::Error::custom)?),
            )),
        };
        message.serialize_str(&text.map_err(ser::Error::custom)?)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(message: D) -> Result<Session, D::Error> {
        formats::read(&String::deserialize(message)?, None, &mut Reader::default()).map_err(de::Error::custom)
    }
}
