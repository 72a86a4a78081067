//! The folders that hold a user's data.

use std::path::PathBuf;

use directories::ProjectDirs;

/// Whether a player can put files in them by hand.
pub const ARE_OPEN_TO_PLAYERS: bool = true;

/// For saves and settings. `None` on a system with no home folder.
pub fn data_folder() -> Option<PathBuf> {
    chosen().or_else(|| Some(usual()?.data_dir().into()))
}

/// Where players put levels of their own.
pub fn level_folder() -> Option<PathBuf> {
    Some(data_folder()?.join("levels"))
}

/// For search tables, which can always be built again.
pub fn table_folder() -> Option<PathBuf> {
    Some(chosen().or_else(|| Some(usual()?.cache_dir().into()))?.join("tables"))
}

fn chosen() -> Option<PathBuf> {
    std::env::var_os("HYPERTWIST_HOME").filter(|home| !home.is_empty()).map(PathBuf::from)
}

fn usual() -> Option<ProjectDirs> {
    ProjectDirs::from("", "", "hypertwist")
}
