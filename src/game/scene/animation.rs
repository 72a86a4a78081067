//! Plays recorded twists one after another, so that what is shown catches up with the session.

use std::collections::VecDeque;

use bevy::{prelude::*, window::RequestRedraw};

use super::spin::{Spin, eased};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Jumped},
            replay::Pace,
            settings::Settings,
            twists::{Recorded, Source, TwistMessage},
        },
        schedule::{FrameSet, Screen},
    },
    puzzle::{self, Twist},
};

const DEMONSTRATED_TWIST_SECONDS: f32 = 0.8;
const LONGEST_FRAME_SECONDS: f32 = 0.25;
/// How long the end of a lesson's notation stays on show.
const LINGERING_SECONDS: f32 = 1.0;

pub(super) fn plugin(app: &mut App) {
    // Changes made while loading go unseen by the systems that draw.
    app.add_systems(OnExit(Screen::Loading), |mut animation: ResMut<Animation>| animation.set_changed());
    app.init_resource::<Animation>()
        .add_systems(Update, ((snap, end_notation).in_set(FrameSet::Jump), advance.in_set(FrameSet::Animate)));
}

#[derive(Resource)]
pub struct Animation {
    /// The state before the first twist in the queue.
    shown: puzzle::State,
    queue: VecDeque<TwistMessage>,
    fraction: f32,
    /// Since the last jump.
    twists_shown: usize,
    /// Shown instead, such as the pattern that a level asks for.
    pub preview: Option<puzzle::State>,
    demonstration: Option<Demonstration>,
}

/// Twists that are shown in place of the game, and leave it as it is.
#[derive(Clone, Debug, PartialEq)]
pub enum Demonstration {
    /// A method's sequence, by name, on a solved puzzle. It stays until the game goes on.
    Sequence(&'static str),
    /// A lesson's notation, from the game's own position. It ends by itself.
    Notation(String),
    /// A review's shorter way through a stage, from its start. It stays until the game goes on.
    BetterWay,
    /// The title screen's hypercube.
    Showpiece,
}

impl Demonstration {
    pub fn is_apart_from_game(&self) -> bool {
        !matches!(self, Self::Notation(_))
    }
}

impl FromWorld for Animation {
    fn from_world(world: &mut World) -> Self {
        Self::resting(world.resource::<Current>())
    }
}

impl Animation {
    pub fn resting(current: &Current) -> Self {
        Self {
            shown: current.state().clone(),
            queue: VecDeque::new(),
            fraction: 0.0,
            twists_shown: 0,
            preview: None,
            demonstration: None,
        }
    }

    pub fn demonstrate(&mut self, demonstration: Demonstration, from: puzzle::State, twists: &[Twist]) {
        self.shown = from;
        self.queue = twists.iter().copied().map(TwistMessage::by_player).collect();
        self.fraction = 0.0;
        self.demonstration = Some(demonstration);
    }

    pub fn demonstration(&self) -> Option<&Demonstration> {
        self.demonstration.as_ref()
    }

    pub fn shown(&self) -> &puzzle::State {
        self.preview.as_ref().unwrap_or(&self.shown)
    }

    pub fn twists_shown(&self) -> usize {
        self.twists_shown
    }

    /// The twists that have yet to be shown to their end.
    pub fn waiting(&self) -> usize {
        self.queue.len()
    }

    pub fn is_idle(&self) -> bool {
        self.queue.is_empty()
    }

    /// The twist under way, and how far its layers have turned.
    pub fn turning(&self) -> Option<(Twist, Mat4)> {
        let twist = self.queue.front().filter(|_| self.preview.is_none())?.twist;
        Some((twist, Spin::of(twist.rotation()).at(eased(self.fraction))))
    }
}

fn snap(
    mut jumps: MessageReader<Jumped>,
    mut commands: MessageReader<Command>,
    mut twists: MessageReader<TwistMessage>,
    current: Res<Current>,
    mut animation: ResMut<Animation>,
) {
    let has_jumped = jumps.read().count() > 0;
    let has_twisted = twists.read().count() > 0;
    let is_dismissed = Command::is_dismissal_among(&mut commands);
    if has_jumped || animation.demonstration.is_some() && (has_twisted || is_dismissed) {
        *animation = Animation::resting(&current);
    }
}

fn end_notation(
    time: Res<Time>,
    current: Res<Current>,
    mut animation: ResMut<Animation>,
    mut redraw: MessageWriter<RequestRedraw>,
    mut lingered: Local<f32>,
) {
    if !animation.is_idle() || !matches!(animation.demonstration, Some(Demonstration::Notation(_))) {
        *lingered = 0.0;
        return;
    }
    *lingered += time.delta_secs();
    if *lingered > LINGERING_SECONDS {
        *animation = Animation::resting(&current);
    }
    redraw.write(RequestRedraw);
}

pub(super) fn advance(
    mut recorded: MessageReader<Recorded>,
    time: Res<Time<Real>>,
    settings: Res<Settings>,
    current: Res<Current>,
    mut animation: ResMut<Animation>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if animation.is_idle() && recorded.is_empty() {
        return;
    }
    // The time since an idle frame was not spent on this twist, and a demonstration begins after such a frame.
    let mut seconds = match animation.demonstration {
        _ if animation.is_idle() => 0.0,
        Some(_) => time.delta_secs().min(LONGEST_FRAME_SECONDS),
        None => time.delta_secs(),
    };
    animation.queue.extend(recorded.read().map(|recorded| recorded.0));
    let is_steady = !Pace::is_in_use(&current, &settings);
    while let Some(&TwistMessage { twist, source }) = animation.queue.front() {
        let usual =
            if source == Source::Replay && is_steady { 0.8 / settings.replay_speed } else { settings.twist_seconds };
        // Hurry when twists are waiting.
        let duration = match animation.demonstration {
            Some(Demonstration::BetterWay) => settings.replay_speed.recip(),
            Some(_) => DEMONSTRATED_TWIST_SECONDS,
            None if settings.reduced_motion => 0.0,
            None => usual / animation.queue.len() as f32,
        };
        let needed = (1.0 - animation.fraction) * duration;
        if seconds < needed {
            animation.fraction += seconds / duration;
            break;
        }
        seconds -= needed;
        animation.fraction = 0.0;
        animation.shown.apply(twist);
        animation.queue.pop_front();
        animation.twists_shown += 1;
    }
    redraw.write(RequestRedraw);
}
