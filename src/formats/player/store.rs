//! One of the player's small files: settings, progress, macros or paintings. One that cannot be read is never overwritten.

use std::{io::ErrorKind, path::PathBuf, sync::Arc, time::Duration};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    formats::{
        disk::read_text,
        error::{FileError, FormatError},
        syntax::versioned,
    },
    platform::{files, lock::Lock},
};

/// A copy that holds the lock for longer has hung. The changes are then kept, and tried again later.
const LONGEST_WAIT: Duration = Duration::from_secs(10);

pub trait Stored: Clone + Default + PartialEq + Serialize + Send + Sync + 'static {
    const FILE_NAME: &'static str;
    const VERSION: u32;

    fn from_file_text(text: &str) -> Result<Self, FormatError>;

    /// Adds what another copy of the game had.
    fn merge(&mut self, other: &Self);

    /// Takes back from `known`, which the file held earlier, whatever no copy of the game would have removed.
    fn restore(&mut self, _known: &Self) {}

    fn file_text(&self) -> String {
        versioned::write(&Envelope { version: Self::VERSION, contents: self })
    }
}

/// The version of such a file, and its contents.
pub fn read_versioned<T: DeserializeOwned>(text: &str, known: u32) -> Result<(u32, T), FormatError> {
    let Envelope { version, contents } = versioned::read(text, known)?;
    Ok((version, contents))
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
    /// Files of [`Self::finish`], whose contents are among the unsaved changes.
    leftovers: Vec<PathBuf>,
    pub(in crate::formats) longest_wait: Duration,
}

pub struct Synced<T> {
    /// With every change, written or not.
    pub contents: T,
    pub trouble: Option<StoreError>,
}

impl<T: Stored> Store<T> {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, known: T::default(), unsaved: Vec::new(), leftovers: Vec::new(), longest_wait: LONGEST_WAIT }
    }

    /// A missing file is the default. A damaged one is renamed, so that the next load starts afresh.
    pub fn load(&mut self) -> Result<T, StoreError> {
        self.known = self.read()?.unwrap_or_default();
        let start = Self::leftover_start();
        let is_leftover =
            |path: &PathBuf| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(&start));
        for path in files::list(&self.folder).unwrap_or_default().into_iter().filter(is_leftover) {
            if let Ok(left) = read_text(&path).and_then(|text| T::from_file_text(&text)) {
                self.unsaved.push(Arc::new(move |contents| contents.merge(&left)));
                self.leftovers.push(path);
            }
        }
        Ok(self.contents())
    }

    /// The last [`Self::sync`]. If another copy keeps the lock, the contents go to a file of their own, which the next
    /// load takes in.
    pub fn finish(&mut self, changes: Vec<Change<T>>) -> Result<(), FileError> {
        let Synced { contents, trouble } = self.sync(changes);
        match trouble {
            Some(StoreError::LeftAlone(error)) if matches!(&*error.cause, FormatError::Io(cause) if cause.kind() == ErrorKind::TimedOut) =>
            {
                let path = self.folder.join(format!("{}{:08x}.ron", Self::leftover_start(), rand::random::<u32>()));
                files::write_atomically(&path, contents.file_text().as_bytes())
                    .map_err(|cause| FormatError::Io(cause).in_file(&path))
            }
            Some(StoreError::LeftAlone(error)) => Err(error),
            _ => Ok(()),
        }
    }

    fn leftover_start() -> String {
        T::FILE_NAME.replace(".ron", ".unsaved-")
    }

    fn contents(&self) -> T {
        let mut contents = self.known.clone();
        for change in &self.unsaved {
            change(&mut contents);
        }
        contents
    }

    /// Makes `changes` to the file as it is now, so that what another copy has written stays. A file that has been lost
    /// or damaged is made again from what it held. Changes that cannot be written are tried again with the next.
    pub fn sync(&mut self, changes: Vec<Change<T>>) -> Synced<T> {
        self.unsaved.extend(changes);
        let is_as_known = || self.read().is_ok_and(|stored| stored.unwrap_or_default() == self.known);
        let is_idle = self.unsaved.is_empty() && (self.known == T::default() || is_as_known());
        let trouble = if is_idle { None } else { self.write().unwrap_or_else(|error| Some(error.into())) };
        Synced { contents: self.contents(), trouble }
    }

    fn path(&self) -> PathBuf {
        self.folder.join(T::FILE_NAME)
    }

    /// `None` if there is no file.
    fn read(&self) -> Result<Option<T>, StoreError> {
        let path = self.path();
        match read_text(&path).and_then(|text| T::from_file_text(&text)) {
            Ok(contents) => Ok(Some(contents)),
            Err(FormatError::Io(error)) if error.kind() == ErrorKind::NotFound => Ok(None),
            Err(cause @ (FormatError::Io(_) | FormatError::Newer { .. })) => Err(cause.in_file(&path).into()),
            Err(cause) => Err(set_aside(cause.in_file(&path))),
        }
    }

    /// Returns the damage that it mended, if any.
    fn write(&mut self) -> Result<Option<StoreError>, FileError> {
        let path = self.path();
        let failed = |cause| FormatError::Io(cause).in_file(&path);
        files::create_folder(&self.folder).map_err(failed)?;
        let _lock = Lock::wait_for(&self.folder.join(".lock"), self.longest_wait).map_err(failed)?;
        let (stored, damage) = match self.read() {
            Ok(stored) => (stored, None),
            Err(StoreError::LeftAlone(error)) => return Err(error),
            Err(damage) => (None, Some(damage)),
        };
        let mut contents = stored.as_ref().unwrap_or(&self.known).clone();
        contents.restore(&self.known);
        for change in &self.unsaved {
            change(&mut contents);
        }
        if stored.as_ref() != Some(&contents) {
            files::write_atomically(&path, contents.file_text().as_bytes()).map_err(failed)?;
        }
        self.known = contents;
        self.unsaved.clear();
        for leftover in self.leftovers.drain(..) {
            files::remove(&leftover).ok();
        }
        Ok(damage)
    }
}

fn set_aside(error: FileError) -> StoreError {
    let mut names = (1..).map(|number| error.path.with_extension(format!("damaged-{number}.ron")));
    let Some(to) = names.find(|name| !files::exists(name)) else { return error.into() };
    match files::rename(&error.path, &to) {
        Ok(()) => StoreError::SetAside { error, to },
        Err(_) => error.into(),
    }
}
