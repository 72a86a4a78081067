//! What the player can adjust. `settings.ron` holds these names.

use std::{collections::BTreeMap, ops::RangeInclusive};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    command::Command,
    key_action::{KeySet, Layout, LayoutName},
};
use crate::{
    coach::MethodName,
    platform::job::USUAL_BUDGET,
    puzzle::{Cell, Puzzle},
    session::FilterSequence,
};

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
    /// How long a twist takes to turn while no other is waiting.
    pub twist_seconds: f32,
    /// Whether a replay keeps to the times of its twists, where it has them.
    pub real_pace: bool,
    pub key_set: KeySet,
    pub shows_keyboard: bool,
    /// Only the keys that differ from the usual ones.
    pub key_changes: BTreeMap<LayoutName, Layout>,
    /// After a full scramble. With 0, the clock waits for the first twist.
    pub inspection_seconds: u16,
    pub shows_splits: bool,
    pub blindfold: bool,
    /// The player's own.
    pub filter_sequences: Vec<FilterSequence>,
    /// The one that the methods' filter sequences begin with, if not the usual.
    pub first_colour: Option<Cell>,
    /// In the order of their keys.
    pub views: Vec<ViewPreset>,
}

/// Where the camera is, and how the puzzle is drawn.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ViewPreset {
    pub name: String,
    /// In radians.
    pub yaw: f32,
    pub pitch: f32,
    pub distance: f32,
    pub focus: [f32; 3],
    /// Through the fourth dimension: a matrix, column by column.
    pub turn: [f32; 16],
    pub eye_distance: f32,
    pub cell_spacing: f32,
    pub sticker_size: f32,
}

impl ViewPreset {
    pub fn numbers(&self) -> impl Iterator<Item = f32> {
        let single = [self.yaw, self.pitch, self.distance, self.eye_distance, self.cell_spacing, self.sticker_size];
        single.into_iter().chain(self.focus).chain(self.turn)
    }
}

/// By bits. With a NaN from a file, it would otherwise differ from itself, and be saved again on every frame.
impl PartialEq for ViewPreset {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.numbers().map(f32::to_bits).eq(other.numbers().map(f32::to_bits))
    }
}

impl Settings {
    /// The eye stays outside the hypercube, whose corners lie at distance 2.
    pub const EYE_DISTANCE: RangeInclusive<f32> = 2.1..=6.0;
    pub const CELL_SPACING: RangeInclusive<f32> = 0.1..=0.85;
    pub const STICKER_SIZE: RangeInclusive<f32> = 0.25..=1.0;
    pub const REPLAY_SPEED: RangeInclusive<f32> = 0.25..=4096.0;
    pub const SOLVE_SECONDS: RangeInclusive<f32> = 0.1..=600.0;
    pub const TWIST_SECONDS: RangeInclusive<f32> = 0.03..=0.5;
    pub const UI_SCALE: RangeInclusive<f32> = 0.75..=2.0;

    pub fn first_colour_on(&self, puzzle: Puzzle) -> Cell {
        self.first_colour.filter(|colour| puzzle.cells().contains(colour)).unwrap_or(puzzle.first_cell())
    }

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
            twist_seconds,
            real_pace,
            key_set,
            shows_keyboard,
            key_changes,
            inspection_seconds,
            shows_splits,
            blindfold,
            filter_sequences,
            first_colour,
            views,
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
        take(twist_seconds, &before.twist_seconds, &after.twist_seconds);
        take(real_pace, &before.real_pace, &after.real_pace);
        take(key_set, &before.key_set, &after.key_set);
        take(shows_keyboard, &before.shows_keyboard, &after.shows_keyboard);
        take(key_changes, &before.key_changes, &after.key_changes);
        take(inspection_seconds, &before.inspection_seconds, &after.inspection_seconds);
        take(shows_splits, &before.shows_splits, &after.shows_splits);
        take(blindfold, &before.blindfold, &after.blindfold);
        take(first_colour, &before.first_colour, &after.first_colour);
        take_items(filter_sequences, &before.filter_sequences, &after.filter_sequences);
        take_items(views, &before.views, &after.views);
    }

    /// For a file that was edited by hand.
    pub fn within_range(mut self) -> Self {
        for (value, range) in [
            (&mut self.eye_distance, Self::EYE_DISTANCE),
            (&mut self.cell_spacing, Self::CELL_SPACING),
            (&mut self.sticker_size, Self::STICKER_SIZE),
            (&mut self.replay_speed, Self::REPLAY_SPEED),
            (&mut self.solve_seconds, Self::SOLVE_SECONDS),
            (&mut self.twist_seconds, Self::TWIST_SECONDS),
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
            twist_seconds: 0.28,
            real_pace: false,
            key_set: KeySet::default(),
            shows_keyboard: false,
            key_changes: BTreeMap::new(),
            inspection_seconds: 0,
            shows_splits: false,
            blindfold: false,
            filter_sequences: Vec::new(),
            first_colour: None,
            views: Vec::new(),
        }
    }
}

/// For a list of the player's own things: makes it `after`, and keeps at its end what has come from elsewhere.
fn take_items<T: Clone + PartialEq>(own: &mut Vec<T>, before: &[T], after: &[T]) {
    if before != after {
        own.retain(|item| !before.contains(item) && !after.contains(item));
        own.splice(0..0, after.iter().cloned());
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
