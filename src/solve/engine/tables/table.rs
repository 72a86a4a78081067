//! One table, and how far it has come.

use std::{
    panic::{self, AssertUnwindSafe},
    path::{Path, PathBuf},
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, AtomicU32, Ordering},
    },
};

use super::file::{self, Condition};
use crate::{
    platform::memory::{self, Pages},
    puzzle::Puzzle,
};

/// A fingerprint of the source, so that a file is never read by other code than wrote it.
pub(super) const VERSION: u32 = match u32::from_str_radix(env!("TABLE_FINGERPRINT"), 10) {
    Ok(fingerprint) => fingerprint,
    Err(_) => panic!("build.rs prints a number"),
};

pub struct Table {
    /// In its file's name and in `tables list`, so it stays as it was released, whatever the code calls the table.
    pub name: &'static str,
    pub puzzle: Puzzle,
    /// Reports its progress, from 0 to 1.
    build: fn(&(dyn Fn(f32) + Sync)) -> Vec<u8>,
    bytes: OnceLock<Pages>,
    // Frames ask for its status, so that takes no lock.
    is_claimed: AtomicBool,
    /// The bits of the fraction that has been built.
    built: AtomicU32,
    outcome: OnceLock<Status>,
}

#[derive(Clone, Debug)]
pub enum Status {
    Unused,
    /// It is being read or built, and has come this far, from 0 to 1.
    Loading(f32),
    Ready,
    /// It works, but the next run has to build it again.
    NotSaved(Arc<std::io::Error>),
    /// With the reason. Solvers do without it.
    Failed(String),
}

impl Table {
    pub const fn new(name: &'static str, puzzle: Puzzle, build: fn(&(dyn Fn(f32) + Sync)) -> Vec<u8>) -> Self {
        Self {
            name,
            puzzle,
            build,
            bytes: OnceLock::new(),
            is_claimed: AtomicBool::new(false),
            built: AtomicU32::new(0),
            outcome: OnceLock::new(),
        }
    }

    pub fn path(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}-{}.{}", self.puzzle, self.name, file::EXTENSION))
    }

    /// Reads the whole file, to check it.
    pub fn condition(&self, folder: &Path) -> Condition {
        file::read(&self.path(folder), VERSION).map_or_else(|fault| fault, |_| Condition::Good)
    }

    /// Reads only the start of the file.
    pub fn is_in(&self, folder: &Path) -> bool {
        file::open(&self.path(folder), VERSION).is_ok()
    }

    pub fn status(&self) -> Status {
        match self.outcome.get() {
            Some(outcome) => outcome.clone(),
            None if self.is_claimed.load(Ordering::Relaxed) => {
                Status::Loading(f32::from_bits(self.built.load(Ordering::Relaxed)))
            }
            None => Status::Unused,
        }
    }

    /// Page-aligned, so it can be read as larger numbers. `None` until it is loaded.
    pub fn bytes(&self) -> Option<&[u8]> {
        self.bytes.get().map(|bytes| &bytes[..])
    }

    /// Whether the caller is the first to ask for it, and so has to load it.
    pub(super) fn claim(&self) -> bool {
        !self.is_claimed.swap(true, Ordering::Relaxed)
    }

    /// Always ends with a status that frees those who wait.
    pub(super) fn load(&self, folder: Option<&Path>) {
        let status = match panic::catch_unwind(AssertUnwindSafe(|| self.read_or_build(folder))) {
            Ok(Ok(status)) => status,
            Ok(Err(no_memory)) => Status::Failed(no_memory.to_string()),
            Err(_) => Status::Failed("this is a fault in Hypertwist".into()),
        };
        self.outcome.get_or_init(|| status);
    }

    /// Builds and saves the table if its file is missing, damaged or of another version.
    fn read_or_build(&self, folder: Option<&Path>) -> std::io::Result<Status> {
        let path = folder.map(|folder| self.path(folder));
        if let Some(Ok(bytes)) = path.as_ref().map(|path| file::read(path, VERSION)) {
            self.bytes.get_or_init(|| bytes);
            return Ok(Status::Ready);
        }
        let built = (self.build)(&|fraction| self.built.store(fraction.to_bits(), Ordering::Relaxed));
        let saved = path.map_or(Ok(()), |path| file::write(&path, VERSION, &built));
        let bytes = memory::copy(&built)?;
        self.bytes.get_or_init(|| bytes);
        Ok(saved.map_or_else(|error| Status::NotSaved(error.into()), |()| Status::Ready))
    }
}
