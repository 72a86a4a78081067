//! What the player can adjust. It is kept in `settings.ron`.

use std::{collections::BTreeMap, ops::RangeInclusive};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    Step,
    assets::{Palettes, UsualKeymap},
    command::Command,
    input::Keymap,
    storage::{Kept, Storage},
};
use crate::{formats::store::Stored, puzzle::Cell};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Settings>()
        .init_resource::<Paint>()
        .add_systems(Startup, load)
        .add_systems(Update, apply.before(Step::Input).run_if(resource_exists::<Palettes>))
        .add_systems(Last, save);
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
    pub palette: String,
    /// By a cell's letter. They go over the palette.
    pub custom_colours: BTreeMap<char, Rgb>,
    pub symbols: bool,
    pub ui_scale: f32,
    pub reduced_motion: bool,
    /// Only those that differ from the usual ones.
    pub bindings: BTreeMap<Command, Vec<String>>,
}

impl Stored for Settings {
    const FILE_NAME: &'static str = "settings.ron";
    const VERSION: u32 = 1;
}

impl Settings {
    /// The eye stays outside the hypercube, whose corners lie at distance 2.
    pub const EYE_DISTANCE: RangeInclusive<f32> = 2.1..=6.0;
    pub const CELL_SPACING: RangeInclusive<f32> = 0.1..=0.85;
    pub const STICKER_SIZE: RangeInclusive<f32> = 0.25..=1.0;
    pub const REPLAY_SPEED: RangeInclusive<f32> = 0.25..=4096.0;
    pub const SOLVE_SECONDS: RangeInclusive<f32> = 0.1..=600.0;
    pub const UI_SCALE: RangeInclusive<f32> = 0.75..=2.0;

    /// For a file that was edited by hand.
    fn within_range(mut self) -> Self {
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
            solve_seconds: 10.0,
            palette: "Classic".into(),
            custom_colours: BTreeMap::new(),
            symbols: false,
            ui_scale: 1.0,
            reduced_motion: false,
            bindings: BTreeMap::new(),
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Palette {
    pub name: String,
    /// In the order of `Cell::ALL`.
    colours: Vec<Rgb>,
    /// Choosing it turns the symbols on.
    #[serde(default)]
    pub symbols: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Rgb(pub [u8; 3]);

impl TryFrom<String> for Rgb {
    type Error = bevy::color::HexColorError;

    fn try_from(hex: String) -> Result<Self, Self::Error> {
        Ok(Self(Srgba::hex(hex)?.to_u8_array_no_alpha()))
    }
}

impl From<Rgb> for String {
    fn from(Rgb([r, g, b]): Rgb) -> Self {
        format!("#{r:02x}{g:02x}{b:02x}")
    }
}

/// The stickers' look, as the settings make it.
#[derive(Resource, Default, PartialEq)]
pub struct Paint {
    colours: [Rgb; 8],
    pub has_symbols: bool,
}

impl Paint {
    pub fn colour(&self, cell: Cell) -> [u8; 3] {
        self.colours[cell.index()].0
    }
}

fn apply(
    settings: Res<Settings>,
    palettes: Res<Palettes>,
    usual: Res<UsualKeymap>,
    mut paint: ResMut<Paint>,
    mut keymap: ResMut<Keymap>,
) {
    if settings.is_changed() {
        let palette = palettes.iter().find(|palette| palette.name == settings.palette).unwrap_or(&palettes[0]);
        let colours = Cell::ALL
            .map(|cell| *settings.custom_colours.get(&cell.letter()).unwrap_or(&palette.colours[cell.index()]));
        paint.set_if_neq(Paint { colours, has_symbols: settings.symbols });
        *keymap = usual.changed(&settings.bindings);
    }
}

#[derive(Resource)]
struct SettingsFile(Kept<Settings>);

fn load(mut commands: Commands, mut storage: Storage, mut settings: ResMut<Settings>) {
    let file = storage.open::<Settings>();
    *settings = Settings::clone(&file).within_range();
    commands.insert_resource(SettingsFile(file));
}

fn save(settings: Res<Settings>, mut file: ResMut<SettingsFile>, mut storage: Storage) {
    if settings.is_changed() && !settings.is_added() {
        let settings = settings.clone();
        file.0.change(move |stored| stored.clone_from(&settings));
    }
    storage.follow(&mut file.0);
}
