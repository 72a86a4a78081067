//! The one road for twists: whoever wants one sends a message, and one system records it.

use bevy::prelude::*;

use super::{Step, current::Current};
use crate::puzzle::Twist;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<TwistMessage>().add_message::<Recorded>().add_systems(Update, record.in_set(Step::Record));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The mouse, a key, typed text or a hint.
    Player,
    Undo,
    Redo,
    /// The timeline playing, whether a solver's answer or a log.
    Replay,
}

#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
pub struct TwistMessage {
    pub twist: Twist,
    pub source: Source,
}

impl TwistMessage {
    pub fn by_player(twist: Twist) -> Self {
        Self { twist, source: Source::Player }
    }
}

/// A twist that the session has taken, for the animation to show.
#[derive(Message, Clone, Copy, Deref)]
pub struct Recorded(pub TwistMessage);

fn record(
    mut messages: MessageReader<TwistMessage>,
    mut current: ResMut<Current>,
    mut recorded: MessageWriter<Recorded>,
) {
    if messages.is_empty() {
        return;
    }
    current.edit(|history| {
        for &message @ TwistMessage { twist, source } in messages.read() {
            // A step along the timeline is stale if the player has twisted in the same frame.
            match source {
                Source::Player => history.play(twist),
                Source::Undo if history.done().last() == Some(&twist.inverse()) => _ = history.undo(),
                Source::Redo | Source::Replay if history.ahead().first() == Some(&twist) => _ = history.redo(),
                _ => continue,
            }
            recorded.write(Recorded(message));
        }
    });
}
