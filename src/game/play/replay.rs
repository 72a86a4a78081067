//! Moving along the timeline: undo, redo, jumps, and playing at any speed, or as it happened.

use std::{ops::RangeInclusive, time::Duration};

use bevy::{prelude::*, window::RequestRedraw};

use super::{
    command::{Command, Diverted},
    current::{self, Current, Jumped},
    notice::Notices,
    settings::Settings,
    twists::{Recorded, Source, TwistMessage},
};
use crate::game::schedule::FrameSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Playback>().init_resource::<Pace>().add_message::<Seek>().add_systems(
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

/// Of a replay that keeps to the times of its twists: how many times faster than it happened.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct Pace(pub f32);

impl Pace {
    pub const RANGE: RangeInclusive<f32> = 0.125..=64.0;

    pub fn is_in_use(current: &Current, settings: &Settings) -> bool {
        settings.real_pace && Self::is_known(current)
    }

    pub fn is_known(current: &Current) -> bool {
        current.level.is_none() && current.history.line().times.has_pace()
    }
}

impl Default for Pace {
    fn default() -> Self {
        Self(1.0)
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
    /// As `PlayFrom`, and stop after the second number of twists.
    PlayPart(usize, usize),
}

/// What the clock showed at this point of a finished solve. `None` in play, at the end, and without times.
pub fn replayed_time(current: &Current, settings: &Settings, playback: &Playback) -> Option<Duration> {
    let line = current.history.line();
    let at_last_twist =
        line.times.between(0, line.cursor).filter(|_| current.is_finished() && line.cursor < line.twists.len())?;
    let waited = match (playback, line.times.gap_before(line.cursor)) {
        (&Playback::Playing(due), Some(gap)) if settings.real_pace => gap.mul_f32(due.clamp(0.0, 0.999)),
        _ => Duration::ZERO,
    };
    line.times.last().map(|_| at_last_twist.saturating_add(waited))
}

fn step(
    mut commands: MessageReader<Command>,
    current: Res<Current>,
    diverted: Res<Diverted>,
    mut twists: MessageWriter<TwistMessage>,
) {
    let line = current.history.line();
    let mut cursor = line.cursor;
    for command in commands.read().filter(|_| !diverted.is_on()) {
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
    diverted: Res<Diverted>,
    mut playback: ResMut<Playback>,
    mut settings: ResMut<Settings>,
    mut pace: ResMut<Pace>,
    mut seeks: MessageWriter<Seek>,
) {
    for command in commands.read() {
        match command {
            Command::PlayPause | Command::ToStart | Command::ToEnd if diverted.to_better_way => {}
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
            Command::Faster | Command::Slower => {
                let factor = if *command == Command::Faster { 2.0 } else { 0.5 };
                let (speed, range) = if Pace::is_in_use(&current, &settings) && !diverted.to_better_way {
                    (&mut pace.0, Pace::RANGE)
                } else {
                    (&mut settings.replay_speed, Settings::REPLAY_SPEED)
                };
                *speed = (*speed * factor).clamp(*range.start(), *range.end());
            }
            _ => {}
        }
    }
}

fn play(
    time: Res<Time>,
    current: Res<Current>,
    settings: Res<Settings>,
    pace: Res<Pace>,
    mut seeks: MessageReader<Seek>,
    mut playback: ResMut<Playback>,
    mut twists: MessageWriter<TwistMessage>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut end_of_part: Local<Option<usize>>,
) {
    if let Some(&seek) = seeks.read().last() {
        *end_of_part = if let Seek::PlayPart(_, end) = seek { Some(end) } else { None };
        redraw.write(RequestRedraw);
        return;
    }
    let (mut due, mut seconds) = match *playback {
        Playback::Paused => {
            *end_of_part = None;
            return;
        }
        Playback::Starting => (1.0, 0.0),
        Playback::Playing(due) => (due, time.delta_secs()),
    };
    let line = current.history.line();
    let is_paced = Pace::is_in_use(&current, &settings);
    let speed_up = if is_paced { pace.0 } else { 1.0 };
    *playback = Playback::Paused;
    for index in line.cursor..end_of_part.unwrap_or(usize::MAX).min(line.twists.len()) {
        let gap = line.times.gap_before(index).filter(|_| is_paced);
        let wait = gap.map_or(settings.replay_speed.recip(), |gap| gap.as_secs_f32()) / speed_up;
        let needed = (1.0 - due) * wait;
        if seconds < needed {
            *playback = Playback::Playing(due + seconds / wait);
            break;
        }
        twists.write(TwistMessage { twist: line.twists[index], source: Source::Replay });
        seconds -= needed;
        due = 0.0;
    }
    redraw.write(RequestRedraw);
}

fn seek(mut seeks: MessageReader<Seek>, mut current: ResMut<Current>, mut jumps: MessageWriter<Jumped>) {
    for &seek in seeks.read() {
        current.edit(|history| match seek {
            Seek::To(cursor) | Seek::PlayFrom(cursor) | Seek::PlayPart(cursor, _) => history.seek(cursor),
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
        let plays = matches!(seeks.read().last(), Some(Seek::PlayFrom(_) | Seek::PlayPart(..)));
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
