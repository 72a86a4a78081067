//! Where this run keeps the player's files. Tests and the benchmark choose their own.

use std::path::PathBuf;

use bevy::prelude::*;

/// Either is `None` on a system with no home folder.
#[derive(Resource)]
pub struct Folders {
    pub data: Option<PathBuf>,
    pub tables: Option<PathBuf>,
}

impl Folders {
    pub fn games(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("games"))
    }

    pub fn levels(&self) -> Option<PathBuf> {
        Some(self.data.as_ref()?.join("levels"))
    }
}
