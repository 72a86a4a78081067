//! Keeps the player's settings.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{
    formats::{
        FormatError,
        player::store::{Stored, read_versioned},
    },
    game::play::settings::Settings,
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, load).add_systems(Last, save);
}

impl Stored for Settings {
    const FILE_NAME: &'static str = "settings.ron";
    /// Earlier versions have fewer fields and commands, and read as they are.
    const VERSION: u32 = 4;

    fn from_file_text(text: &str) -> Result<Self, FormatError> {
        Ok(read_versioned(text, Self::VERSION)?.1)
    }

    /// Takes those of `others` where the player has changed nothing here. The solver's time and the interface's size
    /// suit one machine, and stay.
    fn merge(&mut self, others: &Self) {
        let mut others = others.clone().within_range();
        others.take_changes(&Self::default(), self);
        *self = Self { solve_seconds: self.solve_seconds, ui_scale: self.ui_scale, ..others };
    }
}

#[derive(Resource)]
struct SettingsFile {
    file: Persistent<Settings>,
    /// This copy's settings at their last change. Another copy's may differ, and those stay in the file.
    known: Settings,
}

fn load(mut commands: Commands, mut storage: PersistentFiles, mut settings: ResMut<Settings>) {
    let file = storage.open::<Settings>();
    *settings = Settings::clone(&file).within_range();
    commands.insert_resource(SettingsFile { file, known: settings.clone() });
}

fn save(settings: Res<Settings>, mut stored: ResMut<SettingsFile>, mut storage: PersistentFiles) {
    if stored.known != *settings {
        let before = std::mem::replace(&mut stored.known, settings.clone());
        let after = settings.clone();
        stored.file.change(move |contents| contents.take_changes(&before, &after));
    }
    storage.sync(&mut stored.file);
}
