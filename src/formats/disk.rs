//! The one place where bytes become text, and text becomes a file.

use std::{
    fs::File,
    io::{self, Read, Write},
    path::Path,
};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::FormatError;
use crate::platform::rename;

pub const MAX_BYTES: usize = 16 << 20;

/// How the name of a file starts while it is being written.
pub const UNFINISHED: &str = ".tmp";

pub fn read_text(path: &Path) -> Result<String, FormatError> {
    read_text_from(File::open(path)?)
}

/// Decodes UTF-8, UTF-16 or Windows-1252, and makes every line end `\n`.
pub fn read_text_from(source: impl Read) -> Result<String, FormatError> {
    let mut bytes = Vec::new();
    if source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_BYTES {
        return Err(FormatError::TooLarge);
    }
    // A byte-order mark overrules the guess.
    let (text, _, _) = guess_encoding(&bytes).decode(&bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    Ok(without_fence(text.trim_end_matches(['\0', '\x1a'])))
}

/// Text that was copied from a chat may still be in its Markdown fence. The first line stays, empty.
fn without_fence(text: &str) -> String {
    let inside = text.trim().strip_prefix("```").and_then(|text| text.strip_suffix("```"));
    inside.map_or(text, |inside| &inside[inside.find('\n').unwrap_or(0)..]).into()
}

/// Our formats start with ASCII, so a zero byte there means UTF-16.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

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
