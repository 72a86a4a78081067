//! A hash of everything that could decide a table's layout or contents. `build.rs` works it out.
//!
//! It errs on the safe side: any edit to these files, even to a comment, has the tables built again.

use std::{
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::Path,
};

/// The lock file stands for the crates that draw random keys and hash them. A library's user may have none.
pub const SOURCES: [&str; 4] = ["Cargo.lock", "src/notation", "src/puzzle", "src/solve"];

/// Files and folders that have no part in any cached table.
const UNRELATED: [&str; 2] = ["published", "tests.rs"];

pub fn of(root: &Path) -> io::Result<u32> {
    let mut hasher = DefaultHasher::new();
    for source in SOURCES.map(|source| root.join(source)).iter().filter(|source| source.exists()) {
        add(source, &mut hasher)?;
    }
    Ok(hasher.finish() as u32)
}

fn add(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    if name.starts_with('.') || UNRELATED.contains(&&*name) {
        return Ok(());
    }
    if !path.is_dir() {
        fs::read(path)?.hash(hasher);
        return Ok(());
    }
    let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| add(entry, hasher))
}
