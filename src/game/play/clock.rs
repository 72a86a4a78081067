//! The game's clock, the inspection before it, and the blindfold.

use std::time::Duration;

use bevy::prelude::*;

use super::{command::Command, current::Current, notice::Notices, settings::Settings};
use crate::{
    game::schedule::{FrameSet, Screen},
    session::Tally,
};

pub(super) fn plugin(app: &mut App) {
    // Before any twist of the frame is recorded, or its time would lack the pause before it.
    app.add_systems(Update, (tick.in_set(FrameSet::Input), lift_blindfold.in_set(FrameSet::Command)));
}

/// For a game that has just had a full scramble. Blindfolded, the time to memorise counts, as in competitions.
pub fn prepare(tally: &mut Tally, settings: &Settings) {
    tally.is_blindfolded = settings.blindfold;
    tally.inspection = match settings.inspection_seconds {
        _ if settings.blindfold => Some(Duration::ZERO),
        0 => None,
        seconds => Some(Duration::from_secs(seconds.into())),
    };
}

fn tick(time: Res<Time<Real>>, screen: Res<State<Screen>>, mut current: ResMut<Current>, mut was_playing: Local<bool>) {
    let is_playing = *screen.get() == Screen::Playing;
    if std::mem::replace(&mut *was_playing, is_playing) && current.is_clock_running() {
        current.bypass_change_detection().tally_mut().pass(time.delta());
    }
}

/// Help that names colours would be of no use without them.
fn lift_blindfold(mut commands: MessageReader<Command>, mut current: ResMut<Current>, mut notices: ResMut<Notices>) {
    let is_help = |command: &&Command| match command {
        Command::Review => current.is_blind(),
        other => matches!(other, Command::Hint | Command::Solve),
    };
    if commands.read().filter(is_help).count() > 0 {
        take_off_blindfold(&mut current, &mut notices);
    }
}

pub fn take_off_blindfold(current: &mut Current, notices: &mut Notices) {
    if std::mem::take(&mut current.tally_mut().is_blindfolded) {
        notices.say("The blindfold is off. This counts as a sighted solve.");
    }
}
