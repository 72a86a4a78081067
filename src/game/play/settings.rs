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

    /// Takes those of `others` where the player has changed nothing here. The solver's time and the interface's size
    /// suit one machine, and stay.
    pub fn merge(&mut self, others: Self) {
        fn take<T: PartialEq>(own: &mut T, usual: T, other: T) {
            if *own == usual {
                *own = other;
            }
        }
        let usual = Self::default();
        take(&mut self.eye_distance, usual.eye_distance, others.eye_distance);
        take(&mut self.cell_spacing, usual.cell_spacing, others.cell_spacing);
        take(&mut self.sticker_size, usual.sticker_size, others.sticker_size);
        take(&mut self.cell_letters, usual.cell_letters, others.cell_letters);
        take(&mut self.replay_speed, usual.replay_speed, others.replay_speed);
        take(&mut self.method, usual.method, others.method);
        take(&mut self.palette, usual.palette, others.palette);
        take(&mut self.custom_colours, usual.custom_colours, others.custom_colours);
        take(&mut self.symbols, usual.symbols, others.symbols);
        take(&mut self.reduced_motion, usual.reduced_motion, others.reduced_motion);
        take(&mut self.muted, usual.muted, others.muted);
        take(&mut self.bindings, usual.bindings, others.bindings);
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
