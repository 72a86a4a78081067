//! The player's folders, and reading and writing the small files in them with any trouble made visible.

use std::path::PathBuf;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::notice::Notices;
use crate::formats::store::{self, Kept, Stored};

/// Either is `None` on a system with no home folder.
#[derive(Resource)]
pub struct Folder {
    pub data: Option<PathBuf>,
    pub tables: Option<PathBuf>,
}

impl Folder {
    pub fn games(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("games"))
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

    pub fn update<T: Stored>(&mut self, kept: &mut Kept<T>, change: impl Fn(&mut T) + Send + Sync + 'static) {
        if let Err(error) = kept.change(self.folder.data.as_deref(), change) {
            self.notices.error(format!("Cannot save {error}."));
        }
    }
}
