//! Rotations in one plane of 4D space, by any part of an angle.

use bevy::prelude::*;

use crate::puzzle::{Axis, Point, Rotation};

pub fn vector(point: Point) -> Vec4 {
    Vec4::from_array(point.map(f32::from))
}

pub fn matrix(rotation: Rotation) -> Mat4 {
    let [x, y, z, w] = Axis::ALL.map(|axis| vector(rotation.cell(axis.positive()).vector()));
    Mat4::from_cols(x, y, z, w)
}

/// Turns `from` towards `to`, which are unit vectors at right angles, and leaves the other plane alone.
#[derive(Clone, Copy, Debug)]
pub struct Spin {
    pub from: Vec4,
    pub to: Vec4,
    pub angle: f32,
}

impl Spin {
    /// The short way to a twist's rotation.
    pub fn of(rotation: Rotation) -> Self {
        let turn = matrix(rotation);
        // What the rotation moves the axes by spans its plane.
        let shifts = Vec4::AXES.map(|axis| turn * axis - axis);
        let longest = |vectors: [Vec4; 4]| {
            vectors.into_iter().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default().normalize_or_zero()
        };
        let from = longest(shifts);
        let to = longest(shifts.map(|shift| shift.reject_from_normalized(from)));
        let sine = (turn * from).dot(to);
        let cosine = (turn * from).dot(from);
        Self { from, to: if sine < -1e-3 { -to } else { to }, angle: sine.abs().atan2(cosine) }
    }

    /// The short way from one unit vector to another. Opposite ones turn through the x axis.
    pub fn between(from: Vec4, target: Vec4) -> Self {
        let across = target.reject_from_normalized(from);
        let to = if across.length() > 1e-3 { across } else { Vec4::X.reject_from_normalized(from) }.normalize_or_zero();
        Self { from, to, angle: target.dot(to).atan2(target.dot(from)) }
    }

    /// The rotation after `fraction` of the angle.
    pub fn at(self, fraction: f32) -> Mat4 {
        let (sine, cosine) = (self.angle * fraction).sin_cos();
        let [x, y, z, w] = Vec4::AXES.map(|axis| {
            let a = axis.dot(self.from);
            let b = axis.dot(self.to);
            axis + self.from * (a * (cosine - 1.0) - b * sine) + self.to * (a * sine + b * (cosine - 1.0))
        });
        Mat4::from_cols(x, y, z, w)
    }
}

/// Starts and ends gently.
pub fn eased(fraction: f32) -> f32 {
    fraction * fraction * (3.0 - 2.0 * fraction)
}
