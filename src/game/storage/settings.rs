//! Keeps the player's settings.

use bevy::prelude::*;

use super::persistent::{Persistent, PersistentFiles};
use crate::{formats::player::store::Stored, game::play::settings::Settings};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, load).add_systems(Last, save);
}

impl Stored for Settings {
    const FILE_NAME: &'static str = "settings.ron";
    /// Earlier versions have fewer fields and commands, and read as they are.
    const VERSION: u32 = 3;
}

#[derive(Resource)]
struct SettingsFile(Persistent<Settings>);

fn load(mut commands: Commands, mut storage: PersistentFiles, mut settings: ResMut<Settings>) {
    let file = storage.open::<Settings>();
    *settings = Settings::clone(&file).within_range();
    commands.insert_resource(SettingsFile(file));
}

fn save(settings: Res<Settings>, mut file: ResMut<SettingsFile>, mut storage: PersistentFiles) {
    if settings.is_changed() && !settings.is_added() {
        let settings = settings.clone();
        file.0.change(move |stored| stored.clone_from(&settings));
    }
    storage.sync(&mut file.0);
}
