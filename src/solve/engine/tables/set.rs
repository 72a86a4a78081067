//! The tables that one solver uses on one puzzle, which are loaded together.

use std::{path::PathBuf, time::Duration};

use super::{
    cache::Cache,
    table::{Status, Table},
};
use crate::{
    platform::threads::{self, Priority},
    solve::engine::monitor::Monitor,
};

#[derive(Clone, Copy)]
pub struct TableSet(pub &'static [&'static Table]);

impl TableSet {
    pub const NONE: Self = Self(&[]);

    pub fn are_ready(self) -> bool {
        self.0.iter().all(|table| table.bytes().is_some())
    }

    /// Whether there are files of this version for them all. They may still turn out to be damaged.
    pub fn are_in(self, cache: &Cache) -> bool {
        cache.folder.as_ref().is_some_and(|folder| self.0.iter().all(|table| table.is_in(folder)))
    }

    /// Starts to load them, unless that has begun. The work outlives the search that asked for it.
    pub fn start(self, folder: Option<PathBuf>, threads: usize, priority: Priority) {
        let mut claimed = Vec::new();
        for table in self.0 {
            if table.claim() {
                claimed.push(table);
            }
        }
        if claimed.is_empty() {
            return;
        }
        std::thread::spawn(move || {
            let load = || {
                for table in &claimed {
                    table.load(folder.as_deref());
                }
            };
            match threads::pool(threads, priority) {
                Ok(pool) => pool.install(load),
                Err(_) => load(),
            }
        });
    }

    /// How far they have come, from 0 to 1, while any is being read or built.
    pub fn progress(self) -> Option<f32> {
        let share = |table: &&Table| match table.status() {
            Status::Loading(fraction) => Some(fraction),
            _ => None,
        };
        let shares: Vec<_> = self.0.iter().map(share).collect();
        if shares.iter().all(Option::is_none) {
            return None;
        }
        Some(shares.iter().map(|share| share.unwrap_or(1.0)).sum::<f32>() / shares.len() as f32)
    }

    /// Waits for those that have been started, unless `monitor` is cancelled or `stop` says so.
    pub fn wait(self, monitor: &Monitor, stop: &dyn Fn() -> bool) {
        while let Some(fraction) = self.progress()
            && !monitor.is_cancelled()
            && !stop()
        {
            monitor.report("Preparing tables", fraction);
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    /// What went wrong with them, as sentences.
    pub fn troubles(self) -> impl Iterator<Item = String> {
        self.0.iter().filter_map(|table| match table.status() {
            Status::NotSaved(error) => {
                Some(format!("the table {} could not be cached, so it will be built again: {error}", table.name))
            }
            Status::Failed(error) => Some(format!("the table {} could not be built: {error}", table.name)),
            _ => None,
        })
    }
}
