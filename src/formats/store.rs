//! The player's small files: settings, progress and macros. One that cannot be read is never overwritten.

use std::{
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    sync::Arc,
    time::{Duration, Instant},
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    FileError, FormatError, disk,
    lock::{Attempt, Lock},
    read_text, versioned,
};
use crate::{
    notation,
    puzzle::Puzzle,
    rename::rename,
    session::{Macro, Records},
};

/// A copy that holds the lock for longer has hung, and saving matters more.
const LONGEST_WAIT: Duration = Duration::from_secs(10);

pub trait Stored: Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static {
    const FILE_NAME: &'static str;
    const VERSION: u32;

    /// Takes back from `known`, which the file held earlier, whatever no copy of the game would have removed.
    fn restore(&mut self, _known: &Self) {}
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<T> {
    version: u32,
    contents: T,
}

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error(transparent)]
    LeftAlone(#[from] FileError),
    #[error("{error}. It was set aside as {}", to.display())]
    SetAside { error: FileError, to: PathBuf },
}

pub type Change<T> = Arc<dyn Fn(&mut T) + Send + Sync>;

/// One file, which other running copies may change too.
pub struct Store<T> {
    folder: PathBuf,
    /// What it held when it was last read or written.
    known: T,
    unsaved: Vec<Change<T>>,
}

pub struct Synced<T> {
    /// With every change, written or not.
    pub contents: T,
    pub trouble: Option<StoreError>,
}

impl<T: Stored> Store<T> {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, known: T::default(), unsaved: Vec::new() }
    }

    /// A missing file is the default. A damaged one is renamed, so that the next load starts afresh.
    pub fn load(&mut self) -> Result<T, StoreError> {
        self.known = self.read()?.unwrap_or_default();
        Ok(self.known.clone())
    }

    /// Makes `changes` to the file as it is now, so that what another copy has written stays. A file that has been lost or
    /// damaged is made again from what it held. Changes that cannot be written are tried again with the next.
    pub fn sync(&mut self, changes: Vec<Change<T>>) -> Synced<T> {
        self.unsaved.extend(changes);
        let is_as_known = || self.read().is_ok_and(|stored| stored.unwrap_or_default() == self.known);
        let is_idle = self.unsaved.is_empty() && (self.known == T::default() || is_as_known());
        let trouble = if is_idle { None } else { self.write().unwrap_or_else(|error| Some(error.into())) };
        let mut contents = self.known.clone();
        self.unsaved.iter().for_each(|change| change(&mut contents));
        Synced { contents, trouble }
    }

    fn path(&self) -> PathBuf {
        self.folder.join(T::FILE_NAME)
    }

    /// `None` if there is no file.
    fn read(&self) -> Result<Option<T>, StoreError> {
        let path = self.path();
        match read_text(&path).and_then(|text| versioned::read::<Envelope<T>>(&text, T::VERSION)) {
            Ok(envelope) => Ok(Some(envelope.contents)),
            Err(FormatError::Io(error)) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(cause @ (FormatError::Io(_) | FormatError::Newer { .. })) => Err(cause.in_file(&path).into()),
            Err(cause) => Err(set_aside(cause.in_file(&path))),
        }
    }

    /// Returns the damage that it mended, if any.
    fn write(&mut self) -> Result<Option<StoreError>, FileError> {
        let path = self.path();
        let failed = |cause| FormatError::Io(cause).in_file(&path);
        let _lock = wait_for_lock(&self.folder).map_err(failed)?;
        let (stored, damage) = match self.read() {
            Ok(stored) => (stored, None),
            Err(StoreError::LeftAlone(error)) => return Err(error),
            Err(damage) => (None, Some(damage)),
        };
        let mut contents = stored.as_ref().unwrap_or(&self.known).clone();
        contents.restore(&self.known);
        self.unsaved.iter().for_each(|change| change(&mut contents));
        if stored.as_ref() != Some(&contents) {
            let text = versioned::write(&Envelope { version: T::VERSION, contents: &contents });
            disk::write_atomically(&path, text.as_bytes()).map_err(failed)?;
        }
        self.known = contents;
        self.unsaved.clear();
        Ok(damage)
    }
}

fn set_aside(error: FileError) -> StoreError {
    let mut names = (1..).map(|number| error.path.with_extension(format!("damaged-{number}.ron")));
    match names.find(|name| !name.exists()).filter(|to| rename(&error.path, to).is_ok()) {
        Some(to) => StoreError::SetAside { error, to },
        None => error.into(),
    }
}

/// `None` if it cannot be had.
fn wait_for_lock(folder: &Path) -> io::Result<Option<Lock>> {
    std::fs::create_dir_all(folder)?;
    let started = Instant::now();
    loop {
        match Lock::take(&folder.join(".lock"))? {
            Attempt::Held(lock) => return Ok(Some(lock)),
            Attempt::Busy if started.elapsed() < LONGEST_WAIT => std::thread::sleep(Duration::from_millis(10)),
            Attempt::Busy | Attempt::Unsupported => return Ok(None),
        }
    }
}

impl Stored for Records {
    const FILE_NAME: &'static str = "progress.ron";
    const VERSION: u32 = 1;

    fn restore(&mut self, known: &Self) {
        self.merge(known);
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<SavedMacro>", into = "Vec<SavedMacro>")]
pub struct Macros(pub Vec<Macro>);

impl Stored for Macros {
    const FILE_NAME: &'static str = "macros.ron";
    const VERSION: u32 = 1;
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedMacro {
    name: String,
    puzzle: String,
    twists: String,
}

impl From<Macros> for Vec<SavedMacro> {
    fn from(macros: Macros) -> Self {
        macros
            .0
            .into_iter()
            .map(|Macro { name, puzzle, twists }| SavedMacro {
                name,
                puzzle: puzzle.to_string(),
                twists: notation::format(puzzle, &twists),
            })
            .collect()
    }
}

impl TryFrom<Vec<SavedMacro>> for Macros {
    type Error = String;

    fn try_from(saved: Vec<SavedMacro>) -> Result<Self, String> {
        let mut count = 0;
        let parse = |SavedMacro { name, puzzle, twists }| {
            let blame = |cause: &dyn std::fmt::Display| format!("the macro {name:?}: {cause}");
            let puzzle: Puzzle = puzzle.parse().map_err(|cause| blame(&cause))?;
            let twists = notation::parse(puzzle, &twists).map_err(|cause| blame(&cause))?;
            count += twists.len();
            super::check_count(count).map_err(|cause| blame(&cause))?;
            Ok(Macro { name, puzzle, twists })
        };
        saved.into_iter().map(parse).collect::<Result<_, _>>().map(Self)
    }
}
