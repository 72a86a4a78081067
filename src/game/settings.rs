//! What the player can adjust.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use serde::Deserialize;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Settings>();
}

#[derive(Resource, Clone, Debug, PartialEq)]
pub struct Settings {
    /// From the hypercube's middle, whose cells lie at distance 1.
    pub eye_distance: f32,
    /// The share of each cell's width that is left empty around it.
    pub cell_spacing: f32,
    /// The share of its place that a sticker fills.
    pub sticker_size: f32,
    pub cell_letters: bool,
    /// In twists a second.
    pub replay_speed: f32,
    pub solve_seconds: f32,
}

impl Settings {
    /// The eye stays outside the hypercube, whose corners lie at distance 2.
    pub const EYE_DISTANCE: RangeInclusive<f32> = 2.1..=6.0;
    pub const CELL_SPACING: RangeInclusive<f32> = 0.1..=0.85;
    pub const STICKER_SIZE: RangeInclusive<f32> = 0.25..=1.0;
    pub const REPLAY_SPEED: RangeInclusive<f32> = 0.25..=4096.0;
    pub const SOLVE_SECONDS: RangeInclusive<f32> = 0.1..=600.0;
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            eye_distance: 2.3,
            cell_spacing: 0.62,
            sticker_size: 0.62,
            cell_letters: false,
            replay_speed: 3.0,
            solve_seconds: 10.0,
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Palette {
    /// In the order of `Cell::ALL`.
    pub colours: Vec<Rgb>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Rgb(pub [u8; 3]);

impl TryFrom<String> for Rgb {
    type Error = bevy::color::HexColorError;

    fn try_from(hex: String) -> Result<Self, Self::Error> {
        Ok(Self(Srgba::hex(hex)?.to_u8_array_no_alpha()))
    }
}
