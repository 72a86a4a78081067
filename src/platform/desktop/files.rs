//! The player's files, on a disk.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
    time::Duration,
};

pub use crate::platform::rename::rename;
use crate::platform::{clock::SystemTime, rename};

/// Whether the program may be ended with no chance to save, as a hidden tab may.
pub const MAY_END_UNWARNED: bool = false;

/// How the name of a file starts while it is being written.
const UNFINISHED: &str = ".tmp";

/// Whether the system may delete the player's files unasked, as a browser may.
pub fn may_be_cleared() -> bool {
    false
}

pub fn open(path: &Path) -> io::Result<impl Read> {
    File::open(path)
}

/// A failure leaves an older file whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Follow a link, so that it is the file that gets replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not a file"));
    } else if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let mut file = tempfile::Builder::new().prefix(UNFINISHED).make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    // Not through `file` itself, whose errors would name the temporary file.
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    rename::persist(file, &path)?;
    // Makes the new name outlast a power cut, where folders can be synced.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// Deletes `path` if a copy that crashed was writing it.
pub fn remove_if_abandoned(path: &Path) {
    /// No write takes this long.
    const ABANDONED: Duration = Duration::from_secs(3600);
    let is_unfinished = path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(UNFINISHED));
    if is_unfinished && modified(path).and_then(|time| time.elapsed().ok()).is_some_and(|age| age > ABANDONED) {
        remove(path).ok();
    }
}

pub fn create_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

/// In no order.
pub fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    Ok(fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect())
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn remove(path: &Path) -> io::Result<()> {
    fs::remove_file(path)
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().ok()?.modified().ok()
}

pub fn set_modified(path: &Path, time: SystemTime) -> io::Result<()> {
    File::options().write(true).open(path)?.set_modified(time)
}
