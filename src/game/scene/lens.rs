//! Converts between the scene and a window or a picture.

use bevy::{
    camera::{CameraProjection, SubCameraView},
    prelude::*,
};

/// From this far, the ball of radius 1 that holds the puzzle just fits the view.
pub const DISTANCE: f32 = 5.5;
pub const FIELD_OF_VIEW: f32 = 0.375;

/// A direction to look from, in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewpoint {
    pub yaw: f32,
    pub pitch: f32,
}

impl Viewpoint {
    pub const USUAL: Self = Self { yaw: 0.66, pitch: 0.5 };

    /// Looking at the puzzle's middle.
    pub fn eye(self, distance: f32) -> Transform {
        let rotation = Quat::from_rotation_y(self.yaw) * Quat::from_rotation_x(-self.pitch);
        Transform::from_translation(rotation * Vec3::Z * distance).with_rotation(rotation)
    }
}

#[derive(Resource, Default, PartialEq)]
pub struct Lens {
    clip_from_world: Mat4,
    world_from_clip: Mat4,
    window: Vec2,
    pub eye: Transform,
}

/// A picture that is composed for one area of the window, and runs on under the panels.
pub struct Composition {
    pub perspective: PerspectiveProjection,
    pub sub_view: SubCameraView,
}

impl Composition {
    pub fn new(area: Rect, window: Vec2) -> Self {
        let size = window.max(Vec2::ONE).as_uvec2();
        let full_size = area.size().max(Vec2::ONE).as_uvec2();
        let aspect_ratio = full_size.x as f32 / full_size.y as f32;
        let fov = 2.0 * ((FIELD_OF_VIEW / 2.0).tan() / aspect_ratio.min(1.0)).atan();
        Self {
            perspective: PerspectiveProjection { fov, aspect_ratio, near: 0.05, ..default() },
            sub_view: SubCameraView { full_size, offset: -area.min, size },
        }
    }
}

impl Lens {
    pub fn new(eye: Transform, composition: &Composition) -> Self {
        let Composition { perspective, sub_view } = composition;
        let clip_from_world = perspective.get_clip_from_view_for_sub(sub_view) * eye.to_matrix().inverse();
        Self { clip_from_world, world_from_clip: clip_from_world.inverse(), window: sub_view.size.as_vec2(), eye }
    }

    /// For a picture that fills `size`.
    pub fn filling(eye: Transform, size: Vec2) -> Self {
        Self::new(eye, &Composition::new(Rect { min: Vec2::ZERO, max: size }, size))
    }

    pub fn to_window(&self, point: Vec3) -> Vec2 {
        (self.clip_from_world.project_point3(point).xy() * Vec2::new(0.5, -0.5) + 0.5) * self.window
    }

    /// Whether the face of a cube whose middle is at `middle` is turned towards the eye.
    pub fn faces(&self, middle: Vec3) -> bool {
        middle.dot(self.eye.translation - middle) > 0.0
    }

    pub fn ray(&self, at: Vec2) -> Option<Ray3d> {
        let clip = (at / self.window - 0.5) * Vec2::new(2.0, -2.0);
        let through = self.world_from_clip.project_point3(clip.extend(0.01));
        Some(Ray3d::new(self.eye.translation, Dir3::new(through - self.eye.translation).ok()?))
    }

    /// The direction in the scene of a movement across the window.
    pub fn to_scene(&self, movement: Vec2) -> Vec3 {
        self.eye.right() * movement.x - self.eye.up() * movement.y
    }
}
