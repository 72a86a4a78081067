//! Where the game stands in its method, for the stage counter and for the filter that follows the stage.
//!
//! Every set-up and sequence breaks earlier stages on its way, so this holds the furthest standing until it is regained
//! or clearly given up.

use bevy::prelude::*;

use super::{
    current::{Current, Jumped, Loaded},
    settings::Settings,
};
use crate::{
    coach::{Coach, MethodName, Standing, find_method},
    game::schedule::FrameSet,
    puzzle::Metric,
    session::LONGEST_STEP,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Course>().add_systems(Update, track.in_set(FrameSet::React));
}

#[derive(Resource, Default)]
pub struct Course {
    pub coach: Option<Coach>,
    pub furthest: Option<Standing>,
    /// How many twists were done when the game last stood there.
    pub reached_at: usize,
    pub is_behind: bool,
    /// The revision of the game that it was worked out for.
    revision: Option<u64>,
}

impl Course {
    /// Gives up the furthest standing for the present one.
    pub fn start_afresh(&mut self) {
        *self = Self::default();
    }

    /// Since the game last stood furthest.
    pub fn twists_since(&self, current: &Current) -> usize {
        Metric::Stm.count(current.puzzle(), current.history.done().get(self.reached_at..).unwrap_or_default())
    }

    /// Finds the furthest standing again, in a game that may have been left in the middle of a step.
    fn look_back(&mut self, coach: Coach, current: &Current) {
        let mut colours = current.position().clone();
        for (made, twist) in current.history.done().iter().enumerate().rev().take(LONGEST_STEP / 2) {
            colours = colours.after(&[twist.inverse()]);
            let standing = coach.standing(&colours);
            if self.furthest.as_ref().is_none_or(|furthest| standing.rank > furthest.rank) {
                self.furthest = Some(standing);
                self.reached_at = made;
            }
        }
    }
}

/// A level's own. In free play, that of the chosen method, or else the beginner's, if every sticker is known.
fn coach_of(current: &Current, chosen: MethodName) -> Option<Coach> {
    match &current.level {
        Some(level) => level.coach,
        None if current.unknown().is_some() => None,
        None => find_method(chosen.or_beginner(current.puzzle()), current.puzzle()).map(Coach::new),
    }
}

pub fn track(
    mut jumps: MessageReader<Jumped>,
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    settings: Res<Settings>,
    mut course: ResMut<Course>,
) {
    let coach = coach_of(&current, settings.method);
    let is_new_game = loads.read().count() > 0;
    if jumps.read().count() > 0 || coach != course.coach {
        course.start_afresh();
    }
    if let Some(coach) = coach.filter(|_| is_new_game && current.level.is_some()) {
        course.look_back(coach, &current);
    }
    if course.revision == Some(current.revision()) {
        return;
    }
    let done = current.history.done().len();
    let now = coach.map(|coach| coach.standing(current.position()));
    let is_behind = course.furthest.as_ref().zip(now.as_ref()).is_some_and(|(furthest, now)| {
        let is_recent = (course.reached_at..course.reached_at + LONGEST_STEP).contains(&done);
        // A lone twisted piece ranks below two, but the counter still has to show it.
        let has_more_done = now.rank.stage == furthest.rank.stage && now.done > furthest.done;
        now.rank < furthest.rank && !has_more_done && furthest.stage().is_some() && is_recent
    });
    course.coach = coach;
    course.revision = Some(current.revision());
    course.is_behind = is_behind;
    if !is_behind {
        course.furthest = now;
        course.reached_at = done;
    }
}
