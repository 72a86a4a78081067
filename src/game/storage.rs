//! The player's folders, and reading and writing the small files in them with any trouble made visible.

use std::path::PathBuf;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::notice::Notices;
use crate::formats::store::{self, Stored};

/// Either is `None` on a system with no home folder.
#[derive(Resource)]
pub struct Folder {
    pub data: Option<PathBuf>,
    pub tables: Option<PathBuf>,
}

impl Folder {
    pub fn last_game(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("last-game.ron"))
    }

    pub fn levels(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("levels"))
    }
}

#[derive(SystemParam)]
pub struct Storage<'w> {
    folder: Res<'w, Folder>,
    pub notices: ResMut<'w, Notices>,
}

impl Storage<'_> {
    pub fn load<T: Stored>(&mut self) -> T {
        let loaded = self.folder.data.as_deref().map(store::load).transpose();
        loaded
            .inspect_err(|error| self.notices.error(format!("Cannot read {error}.")))
            .ok()
            .flatten()
            .unwrap_or_default()
    }

    /// Makes `change` on disk, and leaves the result in `value`. If that fails, it still changes `value`.
    pub fn update<T: Stored>(&mut self, value: &mut T, change: impl Fn(&mut T)) {
        match self.folder.data.as_deref().map(|folder| store::update(folder, &change)) {
            Some(Ok(stored)) => return *value = stored,
            Some(Err(error)) => self.notices.error(format!("Cannot save {error}.")),
            None => {}
        }
        change(value);
    }
}
