//! `progress.ron`: stars, drills and times. Earlier versions have fewer fields, and read as they are.

use super::store::{Stored, read_versioned};
use crate::{formats::error::FormatError, session::Records};

impl Stored for Records {
    const FILE_NAME: &'static str = "progress.ron";
    const VERSION: u32 = 4;

    fn from_file_text(text: &str) -> Result<Self, FormatError> {
        Ok(read_versioned(text, Self::VERSION)?.1)
    }

    fn merge(&mut self, other: &Self) {
        self.add_missing(other);
    }

    fn restore(&mut self, known: &Self) {
        self.add_missing(known);
    }
}
