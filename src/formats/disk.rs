//! The one place where bytes become text.

use std::{io::Read, path::Path};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::FormatError;
use crate::platform::files;

pub const MAX_BYTES: usize = 16 << 20;

pub fn read_text(path: &Path) -> Result<String, FormatError> {
    read_text_from(files::open(path)?)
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
