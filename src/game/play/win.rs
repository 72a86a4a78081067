//! Notices the twist that reaches the goal.

use bevy::prelude::*;

use super::{
    current::Current,
    twists::{Recorded, Source},
};
use crate::{game::schedule::FrameSet, session::Start};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Won>().add_systems(Update, detect.in_set(FrameSet::React));
}

/// A twist has just reached the goal.
#[derive(Message)]
pub struct Won;

pub fn detect(mut recorded: MessageReader<Recorded>, current: Res<Current>, mut wins: MessageWriter<Won>) {
    let Some(last) = recorded.read().last() else { return };
    if current.is_won() && last.source != Source::Undo && is_a_feat(&current) {
        wins.write(Won);
    }
}

/// Turning a layer of the solved puzzle and turning it back is no feat.
fn is_a_feat(current: &Current) -> bool {
    let was_scrambled =
        current.level.is_some() || !matches!(current.start(), Start::Scramble(twists) if twists.is_empty());
    current.stm() >= if was_scrambled { 1 } else { 4 }
}
