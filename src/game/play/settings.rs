//! What the player can adjust. `settings.ron` holds these names.

use std::{collections::BTreeMap, ops::RangeInclusive};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::command::Command;
use crate::{coach::MethodName, platform::job::USUAL_BUDGET};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Settings>();
}

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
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
    /// The one that hints follow in free play.
    pub method: MethodName,
    pub palette: String,
    /// By a cell's letter. They go over the palette.
    pub custom_colours: BTreeMap<char, Rgb>,
    pub symbols: bool,
    pub ui_scale: f32,
    pub reduced_motion: bool,
    pub muted: bool,
    /// Only those that differ from the usual ones.
    pub bindings: BTreeMap<Command, Vec<String>>,
}

impl Settings {
    /// The eye stays outside the hypercube, whose corners lie at distance 2.
    pub const EYE_DISTANCE: RangeInclusive<f32> = 2.1..=6.0;
    pub const CELL_SPACING: RangeInclusive<f32> = 0.1..=0.85;
    pub const STICKER_SIZE: RangeInclusive<f32> = 0.25..=1.0;
    pub const REPLAY_SPEED: RangeInclusive<f32> = 0.25..=4096.0;
    pub const SOLVE_SECONDS: RangeInclusive<f32> = 0.1..=600.0;
    pub const UI_SCALE: RangeInclusive<f32> = 0.75..=2.0;

    /// Takes from `after` only what differs from `before`.
    pub fn take_changes(&mut self, before: &Self, after: &Self) {
        fn take<T: Clone + PartialEq>(own: &mut T, before: &T, after: &T) {
            if before != after {
                own.clone_from(after);
            }
        }
        // Taken apart, so that a new setting cannot be forgotten here.
        let Self {
            eye_distance,
            cell_spacing,
            sticker_size,
            cell_letters,
            replay_speed,
            solve_seconds,
            method,
            palette,
            custom_colours,
            symbols,
            ui_scale,
            reduced_motion,
            muted,
            bindings,
        } = self;
        take(eye_distance, &before.eye_distance, &after.eye_distance);
        take(cell_spacing, &before.cell_spacing, &after.cell_spacing);
        take(sticker_size, &before.sticker_size, &after.sticker_size);
        take(cell_letters, &before.cell_letters, &after.cell_letters);
        take(replay_speed, &before.replay_speed, &after.replay_speed);
        take(solve_seconds, &before.solve_seconds, &after.solve_seconds);
        take(method, &before.method, &after.method);
        take(palette, &before.palette, &after.palette);
        take(custom_colours, &before.custom_colours, &after.custom_colours);
        take(symbols, &before.symbols, &after.symbols);
        take(ui_scale, &before.ui_scale, &after.ui_scale);
        take(reduced_motion, &before.reduced_motion, &after.reduced_motion);
        take(muted, &before.muted, &after.muted);
        take(bindings, &before.bindings, &after.bindings);
    }

    /// Takes those of `others` where the player has changed nothing here. The solver's time and the interface's size
    /// suit one machine, and stay.
    pub fn merge(&mut self, mut others: Self) {
        others.take_changes(&Self::default(), self);
        *self = Self { solve_seconds: self.solve_seconds, ui_scale: self.ui_scale, ..others };
    }

    /// For a file that was edited by hand.
    pub fn within_range(mut self) -> Self {
        for (value, range) in [
            (&mut self.eye_distance, Self::EYE_DISTANCE),
            (&mut self.cell_spacing, Self::CELL_SPACING),
            (&mut self.sticker_size, Self::STICKER_SIZE),
            (&mut self.replay_speed, Self::REPLAY_SPEED),
            (&mut self.solve_seconds, Self::SOLVE_SECONDS),
            (&mut self.ui_scale, Self::UI_SCALE),
        ] {
            // Unlike `clamp`, this also mends a NaN.
            *value = value.max(*range.start()).min(*range.end());
        }
        self
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            eye_distance: 2.3,
            cell_spacing: 0.62,
            sticker_size: 0.62,
            cell_letters: false,
            replay_speed: 3.0,
            solve_seconds: USUAL_BUDGET.as_secs_f32(),
            method: MethodName::default(),
            palette: "Classic".into(),
            custom_colours: BTreeMap::new(),
            symbols: false,
            ui_scale: 1.0,
            reduced_motion: false,
            muted: false,
            bindings: BTreeMap::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Rgb(pub [u8; 3]);

impl TryFrom<String> for Rgb {
    type Error = HexColorError;

    fn try_from(hex: String) -> Result<Self, Self::Error> {
        Ok(Self(Srgba::hex(hex)?.to_u8_array_no_alpha()))
    }
}

impl From<Rgb> for String {
    fn from(Rgb([r, g, b]): Rgb) -> Self {
        format!("#{r:02x}{g:02x}{b:02x}")
    }
}
