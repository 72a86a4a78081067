//! Shows a review's shorter way through a stage. The replay's controls step through it, and the game stays as it is.

use bevy::prelude::*;

use super::review::Reviewing;
use crate::{
    game::{
        play::{
            command::{Command, Diverted},
            replay::Playback,
        },
        scene::{
            animation::{Animation, Demonstration},
            emphasis::PanelHover,
            filter::Hidden,
        },
        schedule::FrameSet,
    },
    puzzle::{self, Twist},
    session::Line,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<BetterWay>()
        .add_message::<WatchBetter>()
        .add_message::<SeekBetter>()
        .add_systems(Update, (begin, steer, share).chain().in_set(FrameSet::React));
}

/// Shows the shorter way through the stage of this number.
#[derive(Message)]
pub struct WatchBetter(pub usize);

/// To the position after this many of its twists.
#[derive(Message)]
pub struct SeekBetter(pub usize);

/// The one on show.
#[derive(Resource, Default)]
pub struct BetterWay(pub Option<Watching>);

pub struct Watching {
    pub stage: usize,
    pub line: Line,
    pub is_playing: bool,
    start: puzzle::State,
    /// The pieces that the stage leaves free.
    hidden: Hidden,
}

impl Watching {
    /// Shows `twists` from the cursor, and leaves that at `end`.
    fn show(&mut self, animation: &mut Animation, twists: &[Twist], end: usize) {
        let from = self.start.clone().after(&self.line.twists[..self.line.cursor]);
        animation.demonstrate(Demonstration::BetterWay, from, twists);
        self.line.cursor = end;
        self.is_playing = false;
    }

    fn jump(&mut self, animation: &mut Animation, cursor: usize) {
        self.line.cursor = cursor.min(self.line.twists.len());
        self.show(animation, &[], self.line.cursor);
    }

    fn play(&mut self, animation: &mut Animation) {
        if self.line.cursor == self.line.twists.len() {
            self.line.cursor = 0;
        }
        let rest = self.line.twists[self.line.cursor..].to_vec();
        self.show(animation, &rest, self.line.cursor);
        self.is_playing = true;
    }
}

fn begin(
    mut requests: MessageReader<WatchBetter>,
    reviewing: Res<Reviewing>,
    mut way: ResMut<BetterWay>,
    mut playback: ResMut<Playback>,
    mut animation: ResMut<Animation>,
) {
    let Some(&WatchBetter(number)) = requests.read().last() else { return };
    let Some(stage) = reviewing.review.as_ref().and_then(|review| review.stages.get(number)) else { return };
    let Some(better) = &stage.better else { return };
    let start = stage.search.start();
    let watching = way.0.insert(Watching {
        stage: number,
        line: Line { twists: better.twists.clone(), ..default() },
        is_playing: false,
        start: start.to_state(),
        hidden: stage.search.pieces().map(|pieces| Hidden::all_but(start.puzzle(), pieces)).unwrap_or_default(),
    });
    *playback = Playback::Paused;
    watching.play(&mut animation);
}

fn steer(
    mut commands: MessageReader<Command>,
    mut seeks: MessageReader<SeekBetter>,
    mut way: ResMut<BetterWay>,
    mut animation: ResMut<Animation>,
) {
    way.0.take_if(|_| animation.demonstration() != Some(&Demonstration::BetterWay));
    let Some(watching) = &mut way.0 else {
        commands.clear();
        return;
    };
    if watching.is_playing {
        watching.line.cursor = watching.line.twists.len().saturating_sub(animation.waiting());
        watching.is_playing = !animation.is_idle();
    }
    for &SeekBetter(cursor) in seeks.read() {
        watching.jump(&mut animation, cursor);
    }
    for command in commands.read() {
        let cursor = watching.line.cursor;
        match command {
            Command::Undo if let Some(before) = cursor.checked_sub(1) => {
                watching.show(&mut animation, &[watching.line.twists[before].inverse()], before);
            }
            Command::Redo if let Some(&next) = watching.line.twists.get(cursor) => {
                watching.show(&mut animation, &[next], cursor + 1);
            }
            Command::PlayPause if watching.is_playing => watching.jump(&mut animation, cursor),
            Command::PlayPause => watching.play(&mut animation),
            Command::ToStart => watching.jump(&mut animation, 0),
            Command::ToEnd => watching.jump(&mut animation, usize::MAX),
            _ => {}
        }
    }
}

fn share(way: Res<BetterWay>, mut diverted: ResMut<Diverted>, mut in_panel: ResMut<PanelHover>) {
    diverted.to_better_way = way.0.is_some();
    if let Some(watching) = &way.0 {
        in_panel.hidden = Some(watching.hidden.clone());
    }
}
