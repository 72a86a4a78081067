//! The folder of cached tables.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::file;

/// Where tables are cached, and whether a solver may wait for them.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Cache {
    /// `None` keeps tables in memory only.
    pub folder: Option<PathBuf>,
    /// Waiting is outside the time budget. A solver that may not wait answers without its tables.
    pub may_wait: bool,
    /// The time of all the searches that will use them. A quick search should not set off a long build.
    pub budget: Duration,
}

impl Cache {
    pub fn new(folder: Option<PathBuf>, may_wait: bool, budget: Duration) -> Self {
        Self { folder, may_wait, budget }
    }
}

/// Deletes the cached tables, also those of other versions and half-written ones. Returns the bytes freed.
pub fn clear(folder: &Path) -> std::io::Result<u64> {
    let entries = match std::fs::read_dir(folder) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(0),
        entries => entries?,
    };
    let mut freed = 0;
    for entry in entries {
        let entry = entry?;
        if entry
            .path()
            .extension()
            .is_some_and(|extension| extension == file::EXTENSION || extension == file::UNFINISHED)
        {
            freed += entry.metadata()?.len();
            std::fs::remove_file(entry.path())?;
        }
    }
    Ok(freed)
}
