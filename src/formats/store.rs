//! The player's small files: settings, progress and macros. One that cannot be read is never overwritten.

use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{FileError, FormatError, disk, read_text, versioned};
use crate::{
    notation,
    puzzle::Puzzle,
    session::{Macro, Records},
};

pub trait Stored: Default + Serialize + DeserializeOwned {
    const FILE_NAME: &'static str;
    const VERSION: u32;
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

/// A missing file is the default. A damaged one is renamed, so that the next load starts afresh.
pub fn load<T: Stored>(folder: &Path) -> Result<T, StoreError> {
    let path = folder.join(T::FILE_NAME);
    match read_text(&path).and_then(|text| versioned::read::<Envelope<T>>(&text, T::VERSION)) {
        Ok(envelope) => Ok(envelope.contents),
        Err(FormatError::Io(error)) if error.kind() == ErrorKind::NotFound => Ok(T::default()),
        Err(cause @ (FormatError::Io(_) | FormatError::Newer { .. })) => Err(cause.in_file(&path).into()),
        Err(cause) => {
            let free_name =
                (1..).map(|number| path.with_extension(format!("damaged-{number}.ron"))).find(|name| !name.exists());
            let moved = free_name.filter(|to| std::fs::rename(&path, to).is_ok());
            let error = cause.in_file(&path);
            Err(match moved {
                Some(to) => StoreError::SetAside { error, to },
                None => error.into(),
            })
        }
    }
}

type Change<T> = Box<dyn Fn(&mut T) + Send + Sync>;

/// A file's contents, with the changes that could not be written yet.
#[derive(Default)]
pub struct Kept<T> {
    value: T,
    unsaved: Vec<Change<T>>,
}

impl<T> From<T> for Kept<T> {
    fn from(value: T) -> Self {
        Self { value, unsaved: Vec::new() }
    }
}

impl<T> std::ops::Deref for Kept<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Stored> Kept<T> {
    /// Makes `change` here and on disk. If the disk fails, it is tried again with the next one.
    pub fn change(
        &mut self,
        folder: Option<&Path>,
        change: impl Fn(&mut T) + Send + Sync + 'static,
    ) -> Result<(), StoreError> {
        change(&mut self.value);
        let Some(folder) = folder else { return Ok(()) };
        self.unsaved.push(Box::new(change));
        self.value = update(folder, |stored| self.unsaved.iter().for_each(|change| change(stored)))?;
        self.unsaved.clear();
        Ok(())
    }
}

/// Changes the file as it is now, under a lock, so that what another running copy has written stays. Returns the result.
pub fn update<T: Stored>(folder: &Path, change: impl FnOnce(&mut T)) -> Result<T, StoreError> {
    let path = folder.join(T::FILE_NAME);
    let failed = |cause| FormatError::Io(cause).in_file(&path);
    let lock = std::fs::create_dir_all(folder).and_then(|()| disk::lock_file(&folder.join(".lock"))).map_err(failed)?;
    // Some file systems have no locks, and saving matters more.
    lock.lock().ok();
    let mut envelope = Envelope { version: T::VERSION, contents: load(folder)? };
    change(&mut envelope.contents);
    disk::write_atomically(&path, versioned::write(&envelope).as_bytes()).map_err(failed)?;
    Ok(envelope.contents)
}

impl Stored for Records {
    const FILE_NAME: &'static str = "progress.ron";
    const VERSION: u32 = 1;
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
