//! Starts each level from a view in which the stickers to click are large.

use bevy::prelude::*;

use super::{
    camera::HomeView,
    emphasis::Look,
    filter::Hidden,
    lens::{DISTANCE, Lens, Viewpoint},
    picking::Sight,
    projection::{Projector, Scene},
    spot::Spot,
};
use crate::{
    game::{
        play::{
            command::Command,
            current::{Current, Loaded},
            settings::Settings,
        },
        schedule::FrameSet,
    },
    puzzle::Twist,
    session::Level,
};

/// All keep R, U and F on the sides where lessons say that they are, and no cell in front of another.
const VIEWPOINTS: [Viewpoint; 4] = [
    Viewpoint::USUAL,
    Viewpoint { yaw: 0.66, pitch: 0.68 },
    Viewpoint { yaw: 0.9, pitch: 0.5 },
    Viewpoint { yaw: 0.9, pitch: 0.68 },
];
/// Another view has to make the smallest target this many times as large as the usual one does.
const LEAST_GAIN: f32 = 1.2;
/// A level with more different twists than this starts from the usual view.
const MOST_TWISTS: usize = 4;
/// The puzzle's area in the smallest window that the game is made for.
const SMALL_AREA: Vec2 = Vec2::new(730.0, 550.0);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, adopt.in_set(FrameSet::Jump));
}

fn adopt(
    mut loads: MessageReader<Loaded>,
    current: Res<Current>,
    settings: Res<Settings>,
    mut home: ResMut<HomeView>,
    mut commands: MessageWriter<Command>,
) {
    if loads.read().count() > 0 {
        let viewpoint = current.level.as_ref().map_or(Viewpoint::USUAL, |level| viewpoint_of(level, &settings));
        if home.set_if_neq(HomeView(viewpoint)) || current.level.is_some() {
            commands.write(Command::ResetView);
        }
    }
}

/// The one in which the smallest target among the twists of the level's lesson is largest.
pub fn viewpoint_of(level: &Level, settings: &Settings) -> Viewpoint {
    if level.puzzle.is_solid() || level.problem.is_some() || !(1..=MOST_TWISTS).contains(&twists_of(level).len()) {
        return Viewpoint::USUAL;
    }
    let merit = |viewpoint| {
        smallest_target(level, settings, viewpoint) * if viewpoint == Viewpoint::USUAL { LEAST_GAIN } else { 1.0 }
    };
    let rated = VIEWPOINTS.into_iter().rev().map(|viewpoint| (viewpoint, merit(viewpoint)));
    rated.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Viewpoint::USUAL, |(viewpoint, _)| viewpoint)
}

/// In square units of a small window. Twists of the hidden cell do not count.
pub fn smallest_target(level: &Level, settings: &Settings, viewpoint: Viewpoint) -> f32 {
    let state = level.start.state(level.puzzle);
    let hidden = Hidden::at_start_of(level);
    let projector = Projector::new(level.puzzle, Mat4::IDENTITY, settings);
    let scene = Scene::of(projector, &state, None, |piece| Look::filtered(&hidden, piece).size(level.puzzle));
    let lens = Lens::filling(viewpoint.eye(DISTANCE), SMALL_AREA);
    let sight = Sight { scene: &scene, shown: &state, lens: &lens };
    let spots = twists_of(level).into_iter().filter_map(|twist| Spot::of(sight, twist));
    spots.map(|spot| spot.area).fold(f32::INFINITY, f32::min)
}

/// A twist and its inverse have one target, so only one of them is listed.
fn twists_of(level: &Level) -> Vec<Twist> {
    let mut twists = Vec::new();
    for twist in level.solution_twists() {
        if !twists.contains(&twist) && !twists.contains(&twist.inverse()) {
            twists.push(twist);
        }
    }
    twists
}
