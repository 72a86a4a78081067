//! `progress.ron`: stars, drills and times. Version 1 has no drills, and 2 no dates, splits or notes. Both read as they are.

use super::store::Stored;
use crate::session::Records;

impl Stored for Records {
    const FILE_NAME: &'static str = "progress.ron";
    const VERSION: u32 = 3;

    fn restore(&mut self, known: &Self) {
        self.merge(known);
    }
}
