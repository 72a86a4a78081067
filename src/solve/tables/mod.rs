//! Large search tables: built by the program, in the background, and cached on disk.

mod file;
#[cfg(test)]
mod fingerprint;
#[cfg(test)]
mod tests;

use std::{
    panic::{self, AssertUnwindSafe},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
    time::Duration,
};

pub use file::Condition;
use memmap2::MmapMut;

use super::{Monitor, blocks, reduction, three_phase, two_phase};
use crate::puzzle::Puzzle;

/// A fingerprint of the source, so that a file is never read by other code than wrote it.
const VERSION: u32 = match u32::from_str_radix(env!("TABLE_FINGERPRINT"), 10) {
    Ok(fingerprint) => fingerprint,
    Err(_) => panic!("build.rs prints a number"),
};

/// Every table.
pub static TABLES: [&Table; 7] = [
    &two_phase::RINGS,
    &two_phase::COMPASS,
    &reduction::FOUR_RINGS,
    &reduction::FIVE_RINGS,
    &three_phase::RINGS,
    &blocks::SCORES,
    &blocks::ENDINGS,
];

/// Where tables are cached, and whether a solver may wait for them.
#[derive(Clone, Debug, Default)]
pub struct Cache {
    /// `None` keeps tables in memory only.
    pub folder: Option<PathBuf>,
    /// Waiting is outside the time budget. A solver that may not wait answers without its tables.
    pub may_wait: bool,
    /// Whether a solver that can do without its tables builds them, if they are not cached.
    pub may_build: bool,
}

impl Cache {
    /// For searches that take `time` in all. A quick one should not set off a long build.
    pub fn new(folder: Option<PathBuf>, may_wait: bool, time: Duration) -> Self {
        Self { folder, may_wait, may_build: time >= Duration::from_secs(2) }
    }

    /// Whether there are files for a puzzle's tables. They may still turn out to be damaged.
    pub fn holds(&self, puzzle: Puzzle) -> bool {
        self.folder.as_ref().is_some_and(|folder| of(puzzle).all(|table| table.path(folder).exists()))
    }
}

pub struct Table {
    pub name: &'static str,
    pub puzzle: Puzzle,
    /// Reports its progress, from 0 to 1.
    build: fn(&(dyn Fn(f32) + Sync)) -> Vec<u8>,
    bytes: OnceLock<MmapMut>,
    status: Mutex<Status>,
}

#[derive(Clone, Debug, Default)]
pub enum Status {
    #[default]
    Unused,
    Waiting,
    Building(f32),
    Ready,
    /// It works, but the next run has to build it again.
    NotSaved(Arc<std::io::Error>),
    /// With the reason. Solvers do without it.
    Failed(String),
}

impl Table {
    pub const fn new(name: &'static str, puzzle: Puzzle, build: fn(&(dyn Fn(f32) + Sync)) -> Vec<u8>) -> Self {
        Self { name, puzzle, build, bytes: OnceLock::new(), status: Mutex::new(Status::Unused) }
    }

    pub fn path(&self, folder: &Path) -> PathBuf {
        folder.join(format!("{}-{}.{}", self.puzzle, self.name, file::EXTENSION))
    }

    /// Reads the whole file, to check it.
    pub fn condition(&self, folder: &Path) -> Condition {
        file::read(&self.path(folder), VERSION).map_or_else(|fault| fault, |_| Condition::Good)
    }

    pub fn status(&self) -> Status {
        self.lock().clone()
    }

    /// Page-aligned, so it can be read as larger numbers. `None` until it is loaded.
    pub fn bytes(&self) -> Option<&[u8]> {
        self.bytes.get().map(|bytes| &bytes[..])
    }

    fn lock(&self) -> MutexGuard<'_, Status> {
        self.status.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Always ends with a status that frees those who wait.
    fn load(&self, folder: Option<&Path>) {
        let status = match panic::catch_unwind(AssertUnwindSafe(|| self.read_or_build(folder))) {
            Ok(Ok(status)) => status,
            Ok(Err(no_memory)) => Status::Failed(no_memory.to_string()),
            Err(_) => Status::Failed("this is a fault in Hypertwist".into()),
        };
        *self.lock() = status;
    }

    /// Builds and saves the table if its file is missing, damaged or of another version.
    fn read_or_build(&self, folder: Option<&Path>) -> std::io::Result<Status> {
        let path = folder.map(|folder| self.path(folder));
        if let Some(Ok(bytes)) = path.as_ref().map(|path| file::read(path, VERSION)) {
            self.bytes.get_or_init(|| bytes);
            return Ok(Status::Ready);
        }
        *self.lock() = Status::Building(0.0);
        let built = (self.build)(&|fraction| *self.lock() = Status::Building(fraction));
        let saved = path.map_or(Ok(()), |path| file::write(&path, VERSION, &built));
        let bytes = file::copy(&built)?;
        self.bytes.get_or_init(|| bytes);
        Ok(saved.map_or_else(|error| Status::NotSaved(error.into()), |()| Status::Ready))
    }
}

/// A big puzzle is reduced to smaller ones, and so uses their tables.
pub fn of(puzzle: Puzzle) -> impl Iterator<Item = &'static Table> {
    let tables: &[&Table] = match (puzzle.is_4d(), puzzle.size()) {
        (false, 2) => &[],
        (false, 3) => &[&two_phase::RINGS, &two_phase::COMPASS],
        (false, 4) => &[&two_phase::RINGS, &reduction::FOUR_RINGS],
        (false, size) if size % 2 == 1 => &[&two_phase::RINGS, &reduction::FIVE_RINGS],
        (false, _) => &[&two_phase::RINGS, &reduction::FOUR_RINGS, &reduction::FIVE_RINGS],
        (true, 2) => &[&three_phase::RINGS],
        (true, _) => &[&two_phase::RINGS, &blocks::SCORES, &blocks::ENDINGS],
    };
    Vec::from(tables).into_iter()
}

pub fn are_ready(puzzle: Puzzle) -> bool {
    of(puzzle).all(|table| table.bytes().is_some())
}

/// Keeps a table that is not worth caching in the same kind of memory as the others, for as long as the program runs.
pub fn keep(bytes: Vec<u8>) -> &'static [u8] {
    match file::copy(&bytes) {
        Ok(memory) => Box::leak(Box::new(memory)),
        // Tables are read as larger numbers, so they have to be aligned.
        Err(_) => bytemuck::cast_slice(bytemuck::pod_collect_to_vec::<u8, u64>(&bytes).leak()),
    }
}

/// Starts to load a puzzle's tables, unless that has begun. The work outlives the search that asked for it.
pub fn start(puzzle: Puzzle, folder: Option<PathBuf>, threads: usize) {
    let claim = |table: &&Table| {
        let mut status = table.lock();
        matches!(*status, Status::Unused).then(|| *status = Status::Waiting).is_some()
    };
    let claimed: Vec<_> = of(puzzle).filter(claim).collect();
    if !claimed.is_empty() {
        std::thread::spawn(move || {
            let load = || claimed.iter().for_each(|table| table.load(folder.as_deref()));
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .map_or_else(|_| load(), |pool| pool.install(load));
        });
    }
}

/// How far a puzzle's tables have come, from 0 to 1, while any is being read or built.
pub fn progress(puzzle: Puzzle) -> Option<f32> {
    let shares: Vec<_> = of(puzzle)
        .map(|table| match table.status() {
            Status::Waiting => Some(0.0),
            Status::Building(fraction) => Some(fraction),
            _ => None,
        })
        .collect();
    shares
        .iter()
        .any(Option::is_some)
        .then(|| shares.iter().map(|share| share.unwrap_or(1.0)).sum::<f32>() / shares.len() as f32)
}

/// Waits for tables that have been started, unless `monitor` is cancelled or `stop` says so.
pub fn wait(puzzle: Puzzle, monitor: &Monitor, stop: &dyn Fn() -> bool) {
    while let Some(fraction) = progress(puzzle).filter(|_| !monitor.is_cancelled() && !stop()) {
        monitor.report("Preparing tables", fraction);
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// What went wrong with a puzzle's tables, as sentences.
pub fn troubles(puzzle: Puzzle) -> impl Iterator<Item = String> {
    of(puzzle).filter_map(|table| match table.status() {
        Status::NotSaved(error) => {
            Some(format!("the table {} could not be cached, so it will be built again: {error}", table.name))
        }
        Status::Failed(error) => Some(format!("the table {} could not be built: {error}", table.name)),
        _ => None,
    })
}

/// Deletes the cached tables, also those of other versions and half-written ones. Returns the bytes freed.
pub fn clear(folder: &Path) -> std::io::Result<u64> {
    let entries = match std::fs::read_dir(folder) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(0),
        entries => entries?,
    };
    let mut freed = 0;
    for entry in entries {
        let entry = entry?;
        if entry
            .path()
            .extension()
            .is_some_and(|extension| extension == file::EXTENSION || extension == file::UNFINISHED)
        {
            freed += entry.metadata()?.len();
            std::fs::remove_file(entry.path())?;
        }
    }
    Ok(freed)
}
