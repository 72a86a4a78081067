//! The folders that hold a user's data. In a browser they are the starts of keys in its storage.

use std::path::PathBuf;

pub(super) const DATA: &str = "hypertwist";

/// Whether a player can put files in them by hand.
pub const ARE_OPEN_TO_PLAYERS: bool = false;

pub fn data_folder() -> Option<PathBuf> {
    Some(DATA.into())
}

/// A browser is no place for a gigabyte of search tables.
pub fn table_folder() -> Option<PathBuf> {
    None
}
