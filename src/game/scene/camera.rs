//! The orbit camera, which frames the puzzle in the part of the window that the panels leave free.

use bevy::{
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    prelude::*,
    window::RequestRedraw,
};
use bevy_panorbit_camera::{PanOrbitCamera, PanOrbitCameraPlugin, PanOrbitCameraSystemSet};

use super::{
    area::PuzzleArea,
    lens::{Composition, DISTANCE, FIELD_OF_VIEW, Lens, Viewpoint},
};
use crate::game::{
    play::{command::Command, settings::Settings},
    schedule::FrameSet,
};

/// What a step of the wheel inwards multiplies the camera's distance by.
pub const ZOOM_PER_STEP: f32 = 0.88;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(PanOrbitCameraPlugin)
        .init_resource::<Lens>()
        .insert_resource(HomeView(Viewpoint::USUAL))
        .add_message::<Nudge>()
        .add_systems(Startup, spawn)
        .add_systems(Update, steer.in_set(FrameSet::Animate))
        .add_systems(
            PostUpdate,
            frame.after(PanOrbitCameraSystemSet).before(bevy::camera::CameraUpdateSystems).in_set(Framing),
        );
}

/// After this, the [`Lens`] is that of the frame about to be drawn.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Framing;

/// A drag, in heights of the puzzle's area.
#[derive(Message, Clone, Copy)]
pub enum Nudge {
    Orbit(Vec2),
    Pan(Vec2),
    Zoom {
        /// Of the wheel, inwards.
        steps: f32,
        /// The point of the scene that is under the pointer.
        towards: Option<Vec3>,
    },
}

/// Where resetting the view goes. A level may have its own.
#[derive(Resource, PartialEq)]
pub struct HomeView(pub Viewpoint);

fn spawn(mut commands: Commands) {
    let orbit = PanOrbitCamera {
        yaw: Some(Viewpoint::USUAL.yaw),
        pitch: Some(Viewpoint::USUAL.pitch),
        radius: Some(DISTANCE),
        zoom_lower_limit: 0.4,
        zoom_upper_limit: Some(3.0 * DISTANCE),
        allow_upside_down: true,
        // Our own gestures steer it, because the same buttons also twist.
        enabled: false,
        ..default()
    };
    commands.spawn((orbit, Tonemapping::None, DebandDither::Disabled));
}

fn steer(
    mut nudges: MessageReader<Nudge>,
    mut commands: MessageReader<Command>,
    lens: Res<Lens>,
    settings: Res<Settings>,
    home: Res<HomeView>,
    mut orbit: Single<&mut PanOrbitCamera>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let smoothness = if settings.reduced_motion { 0.0 } else { 0.02 };
    orbit.orbit_smoothness = smoothness;
    orbit.pan_smoothness = smoothness;
    orbit.zoom_smoothness = smoothness;
    for &nudge in nudges.read() {
        match nudge {
            Nudge::Orbit(drag) => {
                orbit.target_yaw -= 4.0 * drag.x * lens.eye.up().y.signum();
                orbit.target_pitch += 4.0 * drag.y;
            }
            Nudge::Pan(drag) => {
                orbit.target_focus = orbit.target_focus - lens.to_scene(drag) * orbit.target_radius * FIELD_OF_VIEW;
            }
            Nudge::Zoom { steps, towards } => zoom(&mut orbit, steps, towards),
        }
    }
    for command in commands.read() {
        match command {
            Command::ZoomIn => zoom(&mut orbit, 1.0, None),
            Command::ZoomOut => zoom(&mut orbit, -1.0, None),
            Command::ResetView => {
                orbit.target_yaw = nearest_angle(home.0.yaw, orbit.target_yaw);
                orbit.target_pitch = nearest_angle(home.0.pitch, orbit.target_pitch);
                orbit.target_radius = DISTANCE;
                orbit.target_focus = Vec3::ZERO;
            }
            _ => {}
        }
    }
    let has_arrived = orbit.yaw == Some(orbit.target_yaw)
        && orbit.pitch == Some(orbit.target_pitch)
        && orbit.radius == Some(orbit.target_radius)
        && orbit.focus == orbit.target_focus;
    if !has_arrived {
        redraw.write(RequestRedraw);
    }
}

/// The angle that points as `goal` does, and is the least turn away from `now`.
pub(super) fn nearest_angle(goal: f32, now: f32) -> f32 {
    goal + ((now - goal) / std::f32::consts::TAU).round() * std::f32::consts::TAU
}

/// Once the puzzle no longer fits, zooming in keeps `towards` where it is, and zooming out returns to the middle.
fn zoom(orbit: &mut PanOrbitCamera, steps: f32, towards: Option<Vec3>) {
    let before = orbit.target_radius.min(DISTANCE);
    orbit.target_radius = (orbit.target_radius * ZOOM_PER_STEP.powf(steps)).max(orbit.zoom_lower_limit);
    let after = orbit.target_radius.min(DISTANCE);
    if after > before {
        orbit.target_focus *= (DISTANCE - after) / (DISTANCE - before);
    } else if let Some(point) = towards {
        orbit.target_focus = point.lerp(orbit.target_focus, after / before);
    }
}

fn frame(
    window: Single<&Window>,
    puzzle_area: Res<PuzzleArea>,
    camera: Single<(&mut Camera, &mut Projection, &Transform)>,
    mut lens: ResMut<Lens>,
) {
    let (mut camera, mut projection, &eye) = camera.into_inner();
    let composition = Composition::new(puzzle_area.rect(window.size()), window.size());
    if lens.set_if_neq(Lens::new(eye, &composition)) {
        camera.sub_camera_view = Some(composition.sub_view);
        *projection = Projection::Perspective(composition.perspective);
    }
}
