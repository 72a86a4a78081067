//! The one road for twists: whoever wants one sends a message, and one system records it.

use bevy::prelude::*;

use super::{command::Diverted, current::Current, notice::Notices};
use crate::{game::schedule::FrameSet, puzzle::Twist};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<TwistMessage>()
        .add_message::<Entered>()
        .add_message::<Recorded>()
        .add_systems(Update, (note_text, record).chain().in_set(FrameSet::Record));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The mouse, a key, typed text or a hint.
    Player,
    /// A later twist of a macro, which undoes together with the first.
    Macro,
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

    /// For twists that undo together.
    pub fn as_one_step(twists: Vec<Twist>) -> impl Iterator<Item = Self> {
        let sources = std::iter::once(Source::Player).chain(std::iter::repeat(Source::Macro));
        twists.into_iter().zip(sources).map(|(twist, source)| Self { twist, source })
    }
}

impl Source {
    pub fn is_new(self) -> bool {
        matches!(self, Self::Player | Self::Macro)
    }
}

/// So many twists have been sent for a text, from the field or the clipboard.
#[derive(Message)]
pub struct Entered(pub usize);

fn note_text(mut entries: MessageReader<Entered>, mut current: ResMut<Current>) {
    if entries.read().filter(|&&Entered(twists)| twists > 1).count() > 0 {
        current.tally_mut().used_text = true;
    }
}

/// A twist that the session has taken, for the animation to show.
#[derive(Message, Clone, Copy, Deref)]
pub struct Recorded(pub TwistMessage);

fn record(
    mut messages: MessageReader<TwistMessage>,
    mut current: ResMut<Current>,
    mut notices: ResMut<Notices>,
    mut recorded: MessageWriter<Recorded>,
    diverted: Res<Diverted>,
) {
    // The puzzle is out of sight.
    if diverted.to_painting {
        messages.clear();
    }
    if messages.is_empty() {
        return;
    }
    let level = current.level.clone();
    let time = current.tally.time;
    current.edit(|history| {
        for &message in messages.read() {
            let TwistMessage { twist, source } = message;
            if source.is_new()
                && let Some(level) = &level
                && let Some(reason) = level.limits.objection(level.puzzle, history.done(), twist)
            {
                notices.say(reason);
                // The rest of a typed sequence would make no sense without this twist.
                break;
            }
            // A step along the timeline is stale if the player has twisted in the same frame.
            match source {
                Source::Player => history.play_at(twist, time),
                Source::Macro => {
                    history.play_at(twist, time);
                    history.join_last();
                }
                Source::Undo if history.done().last() == Some(&twist.inverse()) => {
                    history.undo();
                }
                Source::Redo | Source::Replay if history.ahead().first() == Some(&twist) => {
                    history.redo();
                }
                _ => continue,
            }
            recorded.write(Recorded(message));
        }
    });
    if current.tally.is_inspecting() && current.is_begun() {
        current.tally_mut().end_inspection();
    }
    // Those after a refused twist.
    messages.clear();
}
