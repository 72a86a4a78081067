//! The curved arrow that shows which way a grip turns.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::{grip::Grip, lens::Lens, projection::Projector, spin::Spin};

/// The ring is tilted towards the eye until it looks at least this round, so it is never seen edge-on.
const LEAST_ROUNDNESS: f32 = 0.6;
/// The share of the ring that is drawn, round its nearest point.
const SWEEP: f32 = 0.72;
const SEGMENTS: u8 = 32;

/// The arrow's path in the window, from its tail to its tip, as offsets from its middle.
pub fn round_grip(projector: &Projector, lens: &Lens, grip: Grip, is_clockwise: bool) -> Vec<Vec2> {
    let spin = Spin::of(grip.turn());
    let anchor = grip.anchor(projector);
    let middle = projector.point(anchor);
    let [from, to] = [spin.from, spin.to].map(|direction| projector.point(anchor + 0.05 * direction) - middle);
    // The turn is anticlockwise as seen from this axis's tip.
    let axis = from.cross(to).normalize_or_zero() * if is_clockwise { 1.0 } else { -1.0 };

    let to_eye = (lens.eye.translation - middle).normalize_or_zero();
    let facing = axis.dot(to_eye);
    let facing = facing.abs().max(LEAST_ROUNDNESS).copysign(facing);
    let lean = axis.reject_from_normalized(to_eye);
    let lean = if lean.length() > 0.01 { lean } else { lens.eye.up().reject_from_normalized(to_eye) }.normalize();
    let axis = to_eye * facing + lean * (1.0 - facing * facing).max(0.0).sqrt();

    let sideways = lean.cross(to_eye);
    let nearest = axis.cross(sideways) * axis.cross(sideways).dot(to_eye).signum();
    let along = axis.cross(nearest);
    let radius = if projector.is_solid() { 0.36 } else { 0.15 };
    let offset = |segment: u8| {
        let (sine, cosine) = (TAU * SWEEP * (f32::from(segment) / f32::from(SEGMENTS) - 0.5)).sin_cos();
        lens.to_window(middle + radius * (nearest * cosine + along * sine)) - lens.to_window(middle)
    };
    (0..=SEGMENTS).map(offset).collect()
}
