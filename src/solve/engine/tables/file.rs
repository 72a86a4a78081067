//! A table on disk: a header with its version, length and checksum, then its bytes.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::Path,
};

use crate::platform::{
    memory::{self, Pages},
    rename,
};

pub const EXTENSION: &str = "table";
pub const UNFINISHED: &str = "table-part";
/// The last character is the version of this layout.
const MAGIC: &[u8; 16] = b"hypertwist tbl 1";
const HEADER_BYTES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Good,
    Missing,
    Outdated,
    Damaged,
}

fn header(version: u32, bytes: &[u8]) -> Vec<u8> {
    // Tables hold numbers in the machine's byte order, so the other order reads as another version.
    [MAGIC, &version.to_ne_bytes()[..], &crc32fast::hash(bytes).to_le_bytes(), &(bytes.len() as u64).to_le_bytes()]
        .concat()
}

/// Returns the file, after its header, and that header.
pub fn open(path: &Path, version: u32) -> Result<(File, [u8; HEADER_BYTES]), Condition> {
    let mut file = File::open(path).map_err(|_| Condition::Missing)?;
    let mut found = [0; HEADER_BYTES];
    file.read_exact(&mut found).map_err(|_| Condition::Damaged)?;
    if found[..20] != header(version, &[])[..20] {
        return Err(if found[..15] == MAGIC[..15] { Condition::Outdated } else { Condition::Damaged });
    }
    Ok((file, found))
}

/// The file is copied, not mapped, so that nothing done to it later can harm a running search.
pub fn read(path: &Path, version: u32) -> Result<Pages, Condition> {
    let (mut file, found) = open(path, version)?;
    let length =
        file.metadata().ok().and_then(|metadata| usize::try_from(metadata.len()).ok()?.checked_sub(HEADER_BYTES));
    let length = length.filter(|&length| found[24..] == (length as u64).to_le_bytes()).ok_or(Condition::Damaged)?;
    let mut bytes = memory::allocate(length).map_err(|_| Condition::Damaged)?;
    file.read_exact(&mut bytes).map_err(|_| Condition::Damaged)?;
    if found[..] == header(version, &bytes) { Ok(bytes) } else { Err(Condition::Damaged) }
}

/// Another process sees the old file or the new one, never a part. After a power cut the checksum tells.
pub fn write(path: &Path, version: u32, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let suffix = format!(".{UNFINISHED}");
    let mut file =
        tempfile::Builder::new().prefix("new-").suffix(&suffix).make_in(folder, |name| File::create_new(name))?;
    file.write_all(&header(version, bytes))?;
    file.write_all(bytes)?;
    rename::persist(file, path)
}
