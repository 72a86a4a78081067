//! The time of each stage of a free game, as it is played.

use std::time::Duration;

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    course::{self, Course},
    current::Current,
    settings::Settings,
};
use crate::{
    coach::Method,
    game::schedule::FrameSet,
    platform::clock::Instant,
    session::{GameId, Split, review::StageFinder},
};

/// A long game is caught up with over several frames.
const WORK_IN_A_FRAME: Duration = Duration::from_millis(8);
/// However slow the machine. No player makes more in a frame, so the twist that wins is always among them.
const TWISTS_IN_A_FRAME: usize = 32;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Splits>().add_systems(Update, follow.after(course::track).in_set(FrameSet::React));
}

/// By the method that the coach follows, or where it has none, by blocks.
#[derive(Resource, Default)]
pub struct Splits(Option<Following>);

struct Following {
    game: GameId,
    method: Option<&'static Method>,
    finder: StageFinder,
    /// Of the game, once all of its twists have been seen.
    revision: Option<u64>,
}

impl Splits {
    pub fn finder(&self) -> Option<&StageFinder> {
        self.0.as_ref().filter(|following| following.revision.is_some()).map(|following| &following.finder)
    }

    /// Of a game that has been solved. Empty unless every stage has a time.
    pub fn for_the_record(&self, current: &Current) -> Vec<Split> {
        let times = &current.history.line().times;
        let stages = self.finder().map(StageFinder::found).unwrap_or_default().iter();
        let splits =
            stages.map(|stage| Some(Split::new(&stage.name, times.between(stage.twists.start, stage.twists.end)?)));
        splits.collect::<Option<_>>().unwrap_or_default()
    }
}

fn follow(
    current: Res<Current>,
    course: Res<Course>,
    settings: Res<Settings>,
    mut splits: ResMut<Splits>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if current.level.is_some() || current.unknown().is_some() || !current.tally.is_timed && !settings.shows_splits {
        splits.0 = None;
        return;
    }
    let method = course.coach.map(|coach| coach.method);
    splits.0.take_if(|following| following.game != current.id || following.method != method);
    let Following { finder, revision, .. } = splits.0.get_or_insert_with(|| {
        let start = current.start().state(current.puzzle()).colours();
        Following { game: current.id, method, finder: StageFinder::new(&start, method), revision: None }
    });
    if *revision == Some(current.revision()) {
        return;
    }
    let done = current.history.done();
    let shared = finder.twists().iter().zip(done).take_while(|(seen, done)| seen == done).count();
    finder.rewind(shared);
    let started = Instant::now();
    for (count, &twist) in done[finder.twists().len()..].iter().enumerate() {
        if count >= TWISTS_IN_A_FRAME && started.elapsed() > WORK_IN_A_FRAME {
            *revision = None;
            redraw.write(RequestRedraw);
            return;
        }
        finder.play(twist);
    }
    *revision = Some(current.revision());
}
