//! One of the player's small files: settings, progress or macros. One that cannot be read is never overwritten.

use std::{io::ErrorKind, path::PathBuf, sync::Arc};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    formats::{
        disk::read_text,
        error::{FileError, FormatError},
        syntax::versioned,
    },
    platform::{files, lock::Lock},
};

pub trait Stored: Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + Sync + 'static {
    const FILE_NAME: &'static str;
    const VERSION: u32;

    /// Takes back from `known`, which the file held earlier, whatever no copy of the game would have removed.
    fn restore(&mut self, _known: &Self) {}

    fn file_text(&self) -> String {
        versioned::write(&Envelope { version: Self::VERSION, contents: self })
    }

    fn from_file_text(text: &str) -> Result<Self, FormatError> {
        Ok(versioned::read::<Envelope<Self>>(text, Self::VERSION)?.contents)
    }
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

    /// Makes `changes` to the file as it is now, so that what another copy has written stays. A file that has been lost
    /// or damaged is made again from what it held. Changes that cannot be written are tried again with the next.
    pub fn sync(&mut self, changes: Vec<Change<T>>) -> Synced<T> {
        self.unsaved.extend(changes);
        let is_as_known = || self.read().is_ok_and(|stored| stored.unwrap_or_default() == self.known);
        let is_idle = self.unsaved.is_empty() && (self.known == T::default() || is_as_known());
        let trouble = if is_idle { None } else { self.write().unwrap_or_else(|error| Some(error.into())) };
        let mut contents = self.known.clone();
        for change in &self.unsaved {
            change(&mut contents);
        }
        Synced { contents, trouble }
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
        let _lock = Lock::wait_for(&self.folder.join(".lock")).map_err(failed)?;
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
