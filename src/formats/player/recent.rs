//! Recent games, a file each. A running copy writes only to files that it holds a lock for.

use std::{
    collections::VecDeque,
    fmt::Display,
    io,
    path::{Path, PathBuf},
};

pub use crate::formats::native::save::SaveSummary;
use crate::{
    formats::{
        disk,
        error::{FileError, FormatError},
        input::open,
        native::save,
        output::Format,
    },
    notation::Reader,
    platform::{
        clock::{self, SystemTime},
        files,
        lock::{self, Lock, LockAttempt},
    },
    session::{GameId, Session},
};

/// A game that has lost its lock goes on in a new file.
const MOST_LOCKS: usize = 32;

pub struct Archive {
    folder: PathBuf,
    /// The latest first.
    claims: VecDeque<(GameId, Claim)>,
    unsaved: Vec<Session>,
    /// A save that was on its way must not bring one back.
    deleted: Vec<GameId>,
}

struct Claim {
    path: PathBuf,
    _lock: Option<Lock>,
}

pub struct RecentGame {
    pub path: PathBuf,
    pub saved_at: SystemTime,
    pub summary: Result<SaveSummary, FormatError>,
}

impl Claim {
    /// `None` if another copy has it.
    fn of(path: &Path) -> io::Result<Option<Self>> {
        Ok(match Lock::take(&path.with_extension(lock::EXTENSION))? {
            LockAttempt::Held(lock) => Some(Self { path: path.into(), _lock: Some(lock) }),
            LockAttempt::Busy => None,
            // Then only a new name is safe.
            LockAttempt::Unsupported => (!files::exists(path)).then(|| Self { path: path.into(), _lock: None }),
        })
    }
}

impl Archive {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, claims: VecDeque::new(), unsaved: Vec::new(), deleted: Vec::new() }
    }

    pub fn list(&self) -> impl ExactSizeIterator<Item = RecentGame> + use<> {
        list(&self.folder)
    }

    /// Deletes what copies that crashed have left: their locks, and files that they were writing.
    pub fn tidy(&self) {
        for path in files::list(&self.folder).unwrap_or_default() {
            if path.extension().is_some_and(|extension| extension == lock::EXTENSION) {
                // One that can be taken is nobody's, and letting go of it deletes it.
                drop(Lock::take(&path));
            } else {
                files::remove_if_abandoned(&path);
            }
        }
    }

    /// Also tries again those that the disk has refused.
    pub fn save(&mut self, session: Session) -> Result<(), FileError> {
        self.unsaved.retain(|older| older.id != session.id);
        if !self.deleted.contains(&session.id) {
            self.unsaved.push(session);
        }
        self.save_all()
    }

    pub fn save_all(&mut self) -> Result<(), FileError> {
        let mut result = Ok(());
        for session in std::mem::take(&mut self.unsaved) {
            let Err(error) = self.write(&session) else { continue };
            // A game that is too long for a file would fail for ever.
            if matches!(*error.cause, FormatError::Io(_)) {
                self.unsaved.push(session);
            }
            result = Err(error);
        }
        result
    }

    fn write(&mut self, session: &Session) -> Result<(), FileError> {
        let claim = self.take_claim(session.id).map_or_else(|| self.new_claim(session.puzzle()), Ok);
        let claim = claim.map_err(|cause| FormatError::Io(cause).in_file(&self.folder))?;
        let write = |text: String| {
            files::create_folder(&self.folder).and_then(|()| files::write_atomically(&claim.path, text.as_bytes()))
        };
        let result =
            Format::Save.text(session).and_then(|text| Ok(write(text)?)).map_err(|cause| cause.in_file(&claim.path));
        self.hold(session.id, claim);
        result
    }

    /// The game goes on in the same file, unless another copy is playing it.
    pub fn resume(&mut self, path: &Path) -> Result<Session, FileError> {
        let known = self.game_in(path);
        if let Some(newer) = self.unsaved.iter().find(|session| Some(session.id) == known) {
            return Ok(newer.clone());
        }
        // The lock comes first, so that what is read is the last that was written.
        let claim = if known.is_none() { Claim::of(path).ok().flatten() } else { None };
        let mut session = open(path, None, &mut Reader::default())?;
        session.id = known.unwrap_or(session.id);
        if let Some(claim) = claim {
            self.hold(session.id, claim);
        }
        Ok(session)
    }

    /// The file that this copy saves `game` in, once it has one.
    pub fn path_of(&self, game: GameId) -> Option<PathBuf> {
        self.claims.iter().find(|&&(id, _)| id == game).map(|(_, claim)| claim.path.clone())
    }

    /// Every game's text and when it was saved, the latest first. Those that the disk has refused are among them.
    pub fn texts(&self) -> Result<Vec<(SystemTime, String)>, FileError> {
        let unsaved = self.unsaved.iter().rev().filter_map(|session| Format::Save.text(session).ok());
        let mut texts: Vec<_> = unsaved.map(|text| (SystemTime::now(), text)).collect();
        for (saved_at, path) in latest_first(&self.folder) {
            texts.push((saved_at, disk::read_text(&path).map_err(|cause| cause.in_file(&path))?));
        }
        Ok(texts)
    }

    /// Stores a game from another copy, as one that was saved at that time.
    pub fn add(&self, text: &str, saved_at: SystemTime) -> Result<(), FileError> {
        let added = self.new_claim("restored").and_then(|claim| {
            files::write_atomically(&claim.path, text.as_bytes())?;
            files::set_modified(&claim.path, saved_at)
        });
        added.map_err(|cause| FormatError::Io(cause).in_file(&self.folder))
    }

    /// At the player's wish. Returns the game, if this copy has played it. One that another copy is playing would come
    /// back, and is refused.
    pub fn delete(&mut self, path: &Path) -> Result<Option<GameId>, FileError> {
        let failed = |cause| FormatError::Io(cause).in_file(path);
        let game = self.game_in(path);
        let lock =
            game.is_none().then(|| Lock::take(&path.with_extension(lock::EXTENSION))).transpose().map_err(failed)?;
        if matches!(lock, Some(LockAttempt::Busy)) {
            return Err(failed(io::Error::other("another window or tab has been playing it: close that first")));
        }
        files::remove(path).map_err(failed)?;
        if let Some(game) = game {
            self.unsaved.retain(|session| session.id != game);
            self.take_claim(game);
            self.deleted.push(game);
        }
        Ok(game)
    }

    /// Goes on with the latest game of a level, if that was left half done.
    pub fn resume_level(&mut self, id: &str) -> Option<Session> {
        let path = self.half_done(id)?;
        self.resume(&path).ok()
    }

    /// Deletes the file of a game that holds nothing of the player's. If an earlier game of its level would then be
    /// resumed, it is written anew, to stand in front of that one.
    pub fn discard(&mut self, session: &Session) {
        self.unsaved.retain(|unsaved| unsaved.id != session.id);
        if let Some(claim) = self.take_claim(session.id) {
            files::remove(&claim.path).ok();
        }
        if session.level_id().and_then(|id| self.half_done(id)).is_some() {
            // It holds nothing of the player's, so a failure loses nothing.
            self.write(session).ok();
        }
    }

    fn half_done(&self, level: &str) -> Option<PathBuf> {
        let is_of_level = |path: &PathBuf| disk::read_text(path).is_ok_and(|text| save::is_of_level(&text, level));
        let latest = latest_first(&self.folder).map(|(_, path)| path).find(is_of_level)?;
        open(&latest, None, &mut Reader::default()).ok()?.is_under_way().then_some(latest)
    }

    fn game_in(&self, path: &Path) -> Option<GameId> {
        self.claims.iter().find(|(_, claim)| claim.path == path).map(|&(id, _)| id)
    }

    fn take_claim(&mut self, game: GameId) -> Option<Claim> {
        let index = self.claims.iter().position(|&(id, _)| id == game)?;
        self.claims.remove(index).map(|(_, claim)| claim)
    }

    fn hold(&mut self, game: GameId, claim: Claim) {
        self.claims.push_front((game, claim));
        self.claims.truncate(MOST_LOCKS);
    }

    fn new_claim(&self, name: impl Display) -> io::Result<Claim> {
        files::create_folder(&self.folder)?;
        let now = clock::in_utc(SystemTime::now()).replace(':', "");
        loop {
            let path = self.folder.join(format!("{now}-{name}-{:06x}.ron", rand::random::<u32>() >> 8));
            if let Some(claim) = Claim::of(&path)?.filter(|_| !files::exists(&path)) {
                return Ok(claim);
            }
        }
    }
}

/// The games in `folder`, the latest first. Each is read only when it is reached.
pub fn list(folder: &Path) -> impl ExactSizeIterator<Item = RecentGame> + use<> {
    latest_first(folder).map(|(saved_at, path)| RecentGame {
        summary: disk::read_text(&path).and_then(|text| save::summary(&text)),
        path,
        saved_at,
    })
}

fn latest_first(folder: &Path) -> impl ExactSizeIterator<Item = (SystemTime, PathBuf)> + use<> {
    let paths = files::list(folder).unwrap_or_default().into_iter();
    let saves = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ron"));
    let mut dated: Vec<_> = saves.filter_map(|path| Some((files::modified(&path)?, path))).collect();
    dated.sort();
    dated.into_iter().rev()
}
