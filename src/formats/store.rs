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
    SetAside { error: Box<FileError>, to: PathBuf },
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
                Some(to) => StoreError::SetAside { error: error.into(), to },
                None => error.into(),
            })
        }
    }
}

/// Changes the file as it is now, so that what another running copy has written stays. Returns the result.
pub fn update<T: Stored>(folder: &Path, change: impl FnOnce(&mut T)) -> Result<T, StoreError> {
    let mut envelope = Envelope { version: T::VERSION, contents: load(folder)? };
    change(&mut envelope.contents);
    let path = folder.join(T::FILE_NAME);
    let written = std::fs::create_dir_all(folder)
        .and_then(|()| disk::write_atomically(&path, versioned::write(&envelope).as_bytes()));
    written.map_err(|cause| FormatError::Io(cause).in_file(&path))?;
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
        let parse = |SavedMacro { name, puzzle, twists }| {
            let blame = |cause: &dyn std::fmt::Display| format!("the macro {name:?}: {cause}");
            let puzzle: Puzzle = puzzle.parse().map_err(|cause| blame(&cause))?;
            Ok(Macro { twists: notation::parse(puzzle, &twists).map_err(|cause| blame(&cause))?, puzzle, name })
        };
        saved.into_iter().map(parse).collect::<Result<_, _>>().map(Self)
    }
}
