//! All the levels: those built in, then the player's own.

use std::{
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    sync::Arc,
};

use include_dir::{Dir, include_dir};

use super::level;
use crate::{
    formats::{
        disk::read_text,
        error::{FileError, FormatError, LinkError},
        syntax::versioned,
        text::{link, title::without_title},
    },
    platform::files,
    session::Level,
};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/levels");
/// The ids that a player's level could never have. Any other may be in use, so this list must not grow.
const RESERVED_IDS: &str = include_str!("reserved-ids.txt");

#[derive(Debug, Default)]
pub struct Campaign {
    /// In the order of their file names, with each chapter's levels together.
    pub levels: Vec<Arc<Level>>,
    /// One bad file does not keep the others from loading.
    pub errors: Vec<FileError>,
}

impl Campaign {
    pub fn load(folder: Option<&Path>) -> Self {
        let own = folder.map(read_folder).unwrap_or_default();
        let own_ids: Vec<_> = own.iter().flat_map(|(_, level)| level).map(|level| level.id.as_str()).collect();
        let mut campaign = Self::default();
        let mut files: Vec<_> = BUILT_IN.files().collect();
        files.sort_by_key(|file| file.path());
        for file in files {
            campaign.add(file.path(), read_built_in(file.contents_utf8().unwrap_or_default(), &own_ids));
        }
        for (path, level) in own {
            campaign.add(&path, level);
        }
        campaign
    }

    fn add(&mut self, path: &Path, level: Result<Level, FormatError>) {
        let unique = |level: Level| {
            let clash =
                self.find(&level.id).map_or(Ok(()), |other| Err(format!("the level {:?} already has it", other.title)));
            versioned::field(&level.source, "id", clash).map(|()| level)
        };
        match level.and_then(unique) {
            Ok(level) => {
                let chapter_end = self
                    .levels
                    .iter()
                    .rposition(|other| other.chapter == level.chapter)
                    .map_or(self.levels.len(), |last| last + 1);
                self.levels.insert(chapter_end, Arc::new(level));
            }
            Err(cause) => self.errors.push(cause.in_file(path)),
        }
    }

    pub fn find(&self, id: &str) -> Option<&Arc<Level>> {
        self.levels.iter().find(|level| level.id.eq_ignore_ascii_case(id))
    }

    /// The level that a link names.
    pub fn linked(&self, id: &str) -> Result<&Arc<Level>, LinkError> {
        self.find(id).ok_or_else(|| LinkError::UnknownLevel(link::shortened(id)))
    }

    /// Whether every copy of the game has this level, so that a link can name it.
    pub fn is_built_in(level: &Level) -> bool {
        BUILT_IN.files().any(|file| file.contents_utf8() == Some(&level.source))
    }

    pub fn after(&self, id: &str) -> Option<&Arc<Level>> {
        self.levels.iter().skip_while(|level| level.id != id).nth(1)
    }
}

/// Where a level of the player's has its id, it takes another, so that theirs keeps its stars.
fn read_built_in(text: &str, own_ids: &[&str]) -> Result<Level, FormatError> {
    let level = level::read(text)?;
    let is_taken = own_ids.iter().any(|id| id.eq_ignore_ascii_case(&level.id));
    if !is_taken || RESERVED_IDS.split_whitespace().any(|id| id == level.id) {
        return Ok(level);
    }
    let field = format!("id: \"{}", level.id);
    read_built_in(&text.replacen(&field, &format!("{field}-built-in"), 1), own_ids)
}

fn read_folder(folder: &Path) -> Vec<(PathBuf, Result<Level, FormatError>)> {
    match level_files(folder) {
        Ok(paths) => paths.iter().map(|path| (path.clone(), read_level(path))).collect(),
        Err(error) => vec![(folder.to_owned(), Err(error.into()))],
    }
}

/// In the order of their names. A folder that is not there has none.
pub fn level_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = match files::list(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        paths => paths?,
    };
    paths.sort();
    paths.retain(|path| is_level_name(&path.file_name().unwrap_or_default().to_string_lossy()));
    Ok(paths)
}

/// Some editors add `.txt` unseen. Hidden files are editors' and systems' own.
fn is_level_name(name: &str) -> bool {
    let name = name.to_lowercase();
    !name.starts_with('.') && (name.ends_with(".ron") || name.ends_with(".ron.txt"))
}

pub fn read_level(path: &Path) -> Result<Level, FormatError> {
    level::read(&without_title(&read_text(path)?, None))
}
