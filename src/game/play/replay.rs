//! Moving along the timeline: undo, redo, jumps, and playing at any speed.

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    command::Command,
    current::{self, Current, Jumped},
    notice::Notices,
    settings::Settings,
    twists::{Recorded, Source, TwistMessage},
};
use crate::game::schedule::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Playback>().add_message::<Seek>().add_systems(
        Update,
        (
            (step, control, play).chain().in_set(FrameSet::Command),
            seek.in_set(FrameSet::Load).after(current::load),
            pause_on_jump.in_set(FrameSet::Jump),
            pause_on_twist.in_set(FrameSet::React),
        ),
    );
}

#[derive(Resource, Default, Debug, PartialEq)]
pub enum Playback {
    #[default]
    Paused,
    /// The next twist goes at once.
    Starting,
    /// With the share of a twist that has fallen due.
    Playing(f32),
}

impl Playback {
    pub fn is_playing(&self) -> bool {
        *self != Self::Paused
    }
}

#[derive(Message, Clone, Copy)]
pub enum Seek {
    /// To the position after this many twists.
    To(usize),
    /// To the line that a twist of the player's replaced.
    ShelvedLine,
    /// As `To`, and play from there.
    PlayFrom(usize),
}

fn step(mut commands: MessageReader<Command>, current: Res<Current>, mut twists: MessageWriter<TwistMessage>) {
    let line = current.history.line();
    let mut cursor = line.cursor;
    for command in commands.read() {
        let from = cursor;
        match command {
            Command::Undo => {
                cursor = line.step_before(from);
                let undone = line.twists[cursor..from].iter().rev();
                twists.write_batch(undone.map(|twist| TwistMessage { twist: twist.inverse(), source: Source::Undo }));
            }
            Command::Redo => {
                cursor = line.step_after(from);
                twists.write_batch(
                    line.twists[from..cursor].iter().map(|&twist| TwistMessage { twist, source: Source::Redo }),
                );
            }
            _ => {}
        }
    }
}

fn control(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    mut playback: ResMut<Playback>,
    mut settings: ResMut<Settings>,
    mut seeks: MessageWriter<Seek>,
) {
    for command in commands.read() {
        match command {
            Command::PlayPause if playback.is_playing() => *playback = Playback::Paused,
            Command::PlayPause if current.history.ahead().is_empty() => {
                seeks.write(Seek::PlayFrom(0));
            }
            Command::PlayPause => *playback = Playback::Starting,
            Command::Undo | Command::Redo | Command::Hint | Command::Solve | Command::Cancel => {
                *playback = Playback::Paused;
            }
            Command::ToStart => {
                seeks.write(Seek::To(0));
            }
            Command::ToEnd => {
                seeks.write(Seek::To(usize::MAX));
            }
            Command::Faster => settings.replay_speed = (settings.replay_speed * 2.0).min(*Settings::REPLAY_SPEED.end()),
            Command::Slower => {
                settings.replay_speed = (settings.replay_speed / 2.0).max(*Settings::REPLAY_SPEED.start());
            }
            _ => {}
        }
    }
}

fn play(
    time: Res<Time>,
    current: Res<Current>,
    settings: Res<Settings>,
    mut playback: ResMut<Playback>,
    mut twists: MessageWriter<TwistMessage>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let due = match *playback {
        Playback::Paused => return,
        Playback::Starting => 1.0,
        Playback::Playing(due) => due + time.delta_secs() * settings.replay_speed,
    };
    let ahead = current.history.ahead();
    twists.write_batch(ahead.iter().take(due as usize).map(|&twist| TwistMessage { twist, source: Source::Replay }));
    *playback = if ahead.len() > due as usize { Playback::Playing(due.fract()) } else { Playback::Paused };
    redraw.write(RequestRedraw);
}

fn seek(mut seeks: MessageReader<Seek>, mut current: ResMut<Current>, mut jumps: MessageWriter<Jumped>) {
    for &seek in seeks.read() {
        current.edit(|history| match seek {
            Seek::To(cursor) | Seek::PlayFrom(cursor) => history.seek(cursor),
            Seek::ShelvedLine => history.swap_lines(),
        });
        jumps.write(Jumped);
    }
}

fn pause_on_jump(
    mut jumps: MessageReader<Jumped>,
    mut seeks: MessageReader<Seek>,
    mut playback: ResMut<Playback>,
    mut twists: ResMut<Messages<TwistMessage>>,
) {
    if jumps.read().count() > 0 {
        let plays = matches!(seeks.read().last(), Some(Seek::PlayFrom(_)));
        *playback = if plays { Playback::Playing(0.0) } else { Playback::Paused };
        // These were meant for the old position, perhaps on another puzzle.
        twists.clear();
    }
}

fn pause_on_twist(mut recorded: MessageReader<Recorded>, mut playback: ResMut<Playback>, mut notices: ResMut<Notices>) {
    if recorded.read().filter(|message| message.source.is_new()).count() > 0 && playback.is_playing() {
        *playback = Playback::Paused;
        notices.say("Replay paused: the puzzle is yours.");
    }
}
