//! Which sound goes with what is shown.

use bevy::prelude::*;

use super::{animation::Animation, celebration::Celebration};
use crate::game::{
    play::{
        course::Course,
        current::{Current, Jumped},
        settings::Settings,
    },
    schedule::{FrameSet, Screen},
};

/// In a fast replay, twists that follow sooner than this are silent.
const SHORTEST_GAP_SECONDS: f32 = 0.09;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Sound>().add_systems(Update, choose.in_set(FrameSet::Project).run_if(in_state(Screen::Playing)));
}

#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sound {
    Twist,
    StageDone,
    Solved,
}

#[derive(Default)]
struct Heard {
    twists: usize,
    twist_at: f32,
    /// The furthest stage of this game.
    stage: Option<usize>,
    is_celebrating: bool,
}

fn choose(
    mut jumps: MessageReader<Jumped>,
    time: Res<Time>,
    settings: Res<Settings>,
    animation: Res<Animation>,
    course: Res<Course>,
    current: Res<Current>,
    celebration: Res<Celebration>,
    mut sounds: MessageWriter<Sound>,
    mut heard: Local<Heard>,
) {
    let mut due = Vec::new();
    let stage = course.furthest.as_ref().map(|standing| standing.rank.stage);
    if jumps.read().count() > 0 || heard.stage.is_none() {
        heard.stage = stage;
    }
    if animation.twists_shown() > heard.twists && time.elapsed_secs() >= heard.twist_at + SHORTEST_GAP_SECONDS {
        heard.twist_at = time.elapsed_secs();
        due.push(Sound::Twist);
    }
    heard.twists = animation.twists_shown();
    if animation.is_idle() && stage > heard.stage {
        heard.stage = stage;
        if *celebration == Celebration::No && !current.is_blind() {
            due.push(Sound::StageDone);
        }
    }
    let is_celebrating = matches!(*celebration, Celebration::Showing(_));
    if is_celebrating && !heard.is_celebrating {
        due.push(Sound::Solved);
    }
    heard.is_celebrating = is_celebrating;
    if !settings.muted {
        sounds.write_batch(due);
    }
}
