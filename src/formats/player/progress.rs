//! `progress.ron`: stars and times.

use super::store::Stored;
use crate::session::Records;

impl Stored for Records {
    const FILE_NAME: &'static str = "progress.ron";
    const VERSION: u32 = 1;

    fn restore(&mut self, known: &Self) {
        self.merge(known);
    }
}
