//! Carries everything in the player's folder to another copy of the game. Taking it in only ever adds.

use std::{path::Path, time::Duration};

use super::{macros::Macros, recent::Archive, store::Stored};
use crate::{
    formats::{
        disk::read_text,
        error::{FileError, FormatError},
        native::{
            bundle::{self, Bundle, BundledGame, BundledLevel},
            campaign::level_files,
        },
        overwrite,
        syntax::versioned::field,
        text::title::without_title,
    },
    platform::{
        clock::{self, SystemTime},
        files,
    },
    session::Records,
};

/// The small files, which a running game holds in memory. `S` is the settings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SmallFiles<S> {
    pub progress: Records,
    pub macros: Macros,
    pub settings: S,
}

/// What came of taking a backup in. Its games and levels have been stored, and the small files are for the caller.
#[derive(Debug)]
pub struct Restored<S> {
    pub small_files: SmallFiles<S>,
    pub new_games: usize,
    pub new_levels: usize,
    /// The first game or level that could not be stored.
    pub trouble: Option<FileError>,
}

pub fn recognises(text: &str) -> bool {
    bundle::recognises(&without_title(text, None))
}

/// Returns how many of the oldest games were left out, to keep within the limit on a file's size.
pub fn write<S: Stored>(
    path: &Path,
    small_files: &SmallFiles<S>,
    archive: &Archive,
    level_folder: &Path,
) -> Result<usize, FileError> {
    refuse_loss(path, &small_files.progress).map_err(|cause| cause.in_file(path))?;
    let game = |(saved_at, text)| BundledGame { saved_at: clock::since_1970(saved_at).as_millis() as u64, text };
    let mut bundle = Bundle {
        progress: small_files.progress.file_text(),
        macros: small_files.macros.file_text(),
        settings: small_files.settings.file_text(),
        levels: own_levels(level_folder)?,
        games: archive.texts()?.into_iter().map(game).collect(),
    };
    let games = bundle.games.len();
    let written = bundle::write(&mut bundle).and_then(|text| Ok(files::write_atomically(path, text.as_bytes())?));
    written.map(|()| games - bundle.games.len()).map_err(|cause| cause.in_file(path))
}

/// The file at `path` may be an export from another computer, that has not been taken in yet.
fn refuse_loss(path: &Path, progress: &Records) -> Result<(), FormatError> {
    let old = overwrite::old_text(path);
    if !recognises(&old) {
        return if old.trim().is_empty() {
            Ok(())
        } else {
            Err(FormatError::WouldLose("something other than exported progress"))
        };
    }
    match bundle::read(&without_title(&old, None)).and_then(|old| Records::from_file_text(&old.progress)) {
        Ok(old) if progress.lacks_any_of(&old) => {
            Err(FormatError::WouldLose("progress that has not been imported here"))
        }
        Err(newer @ FormatError::Newer { .. }) => Err(newer),
        _ => Ok(()),
    }
}

/// Stores nothing unless the small files can all be read.
pub fn restore<S: Stored>(text: &str, archive: &Archive, level_folder: &Path) -> Result<Restored<S>, FormatError> {
    let Bundle { progress, macros, settings, levels, games } = bundle::read(&without_title(text, None))?;
    let small_files = SmallFiles {
        progress: field(text, "progress", Records::from_file_text(&progress))?,
        macros: field(text, "macros", Macros::from_file_text(&macros))?,
        settings: field(text, "settings", S::from_file_text(&settings))?,
    };
    let mut restored = Restored { small_files, new_games: 0, new_levels: 0, trouble: None };
    let levels_added = add_levels(levels, level_folder, &mut restored.new_levels);
    restored.trouble = add_games(games, archive, &mut restored.new_games).and(levels_added).err();
    Ok(restored)
}

fn own_levels(folder: &Path) -> Result<Vec<BundledLevel>, FileError> {
    let level = |path: &Path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        Ok(BundledLevel { name, text: read_text(path).map_err(|cause| cause.in_file(path))? })
    };
    level_files(folder)
        .map_err(|cause| FormatError::Io(cause).in_file(folder))?
        .iter()
        .map(|path| level(path))
        .collect()
}

fn add_games(games: Vec<BundledGame>, archive: &Archive, count: &mut usize) -> Result<(), FileError> {
    let mut known: rustc_hash::FxHashSet<_> = archive.texts()?.into_iter().map(|(_, text)| text).collect();
    for BundledGame { saved_at, text } in games {
        if !known.contains(&text) {
            // A game from the future would stay the latest for ever.
            let age = clock::since_1970(SystemTime::now()).saturating_sub(Duration::from_millis(saved_at));
            archive.add(&text, SystemTime::now() - age)?;
            known.insert(text);
            *count += 1;
        }
    }
    Ok(())
}

fn add_levels(levels: Vec<BundledLevel>, folder: &Path, count: &mut usize) -> Result<(), FileError> {
    let known = own_levels(folder)?;
    for level in levels.iter().filter(|level| known.iter().all(|own| own.text != level.text)) {
        let stem = plain_stem(&level.name);
        let numbered = (2..).map(|number| format!("{stem}-{number}.ron"));
        let mut paths = [format!("{stem}.ron")].into_iter().chain(numbered).map(|name| folder.join(name));
        let path = paths.find(|path| !files::exists(path)).expect("there is no last number");
        let written = files::create_folder(folder).and_then(|()| files::write_atomically(&path, level.text.as_bytes()));
        written.map_err(|cause| FormatError::Io(cause).in_file(&path))?;
        *count += 1;
    }
    Ok(())
}

/// A backup may come from anyone, so a name in it must lead to no other folder, and to none of Windows' devices.
fn plain_stem(name: &str) -> String {
    const LONGEST: usize = 50;
    let plain = |c: char| if c.is_alphanumeric() || c == '-' { c } else { '_' };
    let stem: String =
        name.trim_end_matches(".txt").trim_end_matches(".ron").chars().take(LONGEST).map(plain).collect();
    let letters = stem.trim_end_matches(char::is_numeric).to_uppercase();
    let is_device = ["CON", "PRN", "AUX", "NUL", "COM", "LPT"].contains(&letters.as_str());
    if stem.is_empty() || is_device { stem + "_" } else { stem }
}
