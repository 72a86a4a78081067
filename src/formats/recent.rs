//! Recent games, a file each. A running copy writes only to files that it holds a lock for.

use std::{
    collections::VecDeque,
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    time::SystemTime,
};

pub use super::save::Outline;
use super::{FileError, Format, FormatError, disk, save};
use crate::session::{GameId, Session};

/// A game that has lost its lock goes on in a new file.
const MOST_LOCKS: usize = 32;

pub struct Archive {
    folder: PathBuf,
    /// The latest first.
    claims: VecDeque<(GameId, Claim)>,
}

struct Claim {
    path: PathBuf,
    _lock: File,
}

pub struct Entry {
    pub path: PathBuf,
    pub saved_at: SystemTime,
    pub outline: Result<Outline, FormatError>,
}

impl Claim {
    /// `None` if another copy has it.
    fn of(path: &Path) -> io::Result<Option<Self>> {
        let lock = disk::lock_file(&path.with_extension("lock"))?;
        match lock.try_lock() {
            Ok(()) => Ok(Some(Self { path: path.into(), _lock: lock })),
            Err(TryLockError::WouldBlock) => Ok(None),
            // With no locks on this file system, only a new name is safe.
            Err(TryLockError::Error(_)) => Ok((!path.exists()).then(|| Self { path: path.into(), _lock: lock })),
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        fs::remove_file(self.path.with_extension("lock")).ok();
    }
}

impl Archive {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, claims: VecDeque::new() }
    }

    pub fn save(&mut self, session: &Session) -> Result<(), FileError> {
        let claim = self.take_claim(session.id).map_or_else(|| self.new_claim(session), Ok);
        let claim = claim.map_err(|cause| FormatError::Io(cause).in_file(&self.folder))?;
        let write = |text: String| {
            fs::create_dir_all(&self.folder).and_then(|()| disk::write_atomically(&claim.path, text.as_bytes()))
        };
        let result =
            Format::Save.text(session).and_then(|text| Ok(write(text)?)).map_err(|cause| cause.in_file(&claim.path));
        self.hold(session.id, claim);
        result
    }

    /// Deletes the file of a game that holds nothing of the player's.
    pub fn discard(&mut self, game: GameId) {
        if let Some(claim) = self.take_claim(game) {
            fs::remove_file(&claim.path).ok();
        }
    }

    /// The game goes on in the same file, unless another copy is playing it.
    pub fn resume(&mut self, path: &Path) -> Result<Session, FileError> {
        let known = self.claims.iter().find(|(_, claim)| claim.path == path).map(|&(id, _)| id);
        // The lock comes first, so that what is read is the last that was written.
        let claim = if known.is_none() { Claim::of(path).ok().flatten() } else { None };
        let mut session = super::open(path, None)?;
        session.id = known.unwrap_or(session.id);
        claim.into_iter().for_each(|claim| self.hold(session.id, claim));
        Ok(session)
    }

    fn take_claim(&mut self, game: GameId) -> Option<Claim> {
        let index = self.claims.iter().position(|&(id, _)| id == game)?;
        self.claims.remove(index).map(|(_, claim)| claim)
    }

    fn hold(&mut self, game: GameId, claim: Claim) {
        self.claims.push_front((game, claim));
        self.claims.truncate(MOST_LOCKS);
    }

    fn new_claim(&self, session: &Session) -> io::Result<Claim> {
        fs::create_dir_all(&self.folder)?;
        let now = humantime::format_rfc3339_seconds(SystemTime::now().max(SystemTime::UNIX_EPOCH))
            .to_string()
            .replace(':', "");
        loop {
            let path = self.folder.join(format!("{now}-{}-{:06x}.ron", session.puzzle(), rand::random::<u32>() >> 8));
            if let Some(claim) = Claim::of(&path)?.filter(|_| !path.exists()) {
                return Ok(claim);
            }
        }
    }
}

/// The games in `folder`, the latest first. Each is read only when it is reached.
pub fn list(folder: &Path) -> impl ExactSizeIterator<Item = Entry> + use<> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let saves = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron"));
    let mut dated: Vec<_> = saves.filter_map(|path| Some((path.metadata().ok()?.modified().ok()?, path))).collect();
    dated.sort();
    dated.into_iter().rev().map(|(saved_at, path)| Entry {
        outline: disk::read_text(&path).and_then(|text| save::outline(&text)),
        path,
        saved_at,
    })
}
