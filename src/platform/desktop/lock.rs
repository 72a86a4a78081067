//! Locks between running copies. Each is a file that exists only while it is held, or after a crash.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use same_file::Handle;

pub const EXTENSION: &str = "lock";

/// The system frees it when its holder ends, however that happens.
pub struct Lock {
    path: PathBuf,
    _file: Handle,
}

pub enum LockAttempt {
    Held(Lock),
    /// Another copy has it.
    Busy,
    /// This file system has no locks.
    Unsupported,
}

impl Lock {
    /// Never waits.
    pub fn take(path: &Path) -> io::Result<LockAttempt> {
        let file = File::options().create(true).append(true).read(true).open(path)?;
        match file.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => return Ok(LockAttempt::Busy),
            Err(TryLockError::Error(_)) => {
                fs::remove_file(path).ok();
                return Ok(LockAttempt::Unsupported);
            }
        }
        // The last holder may have deleted this file since it was opened, and a third copy have made a new one.
        let file = Handle::from_file(file)?;
        let is_current = Handle::from_path(path).is_ok_and(|named| named == file);
        Ok(if is_current { LockAttempt::Held(Self { path: path.into(), _file: file }) } else { LockAttempt::Busy })
    }

    /// `None` on a file system that has no locks.
    pub fn wait_for(path: &Path, longest: Duration) -> io::Result<Option<Self>> {
        let started = Instant::now();
        loop {
            match Self::take(path)? {
                LockAttempt::Held(lock) => return Ok(Some(lock)),
                LockAttempt::Busy if started.elapsed() < longest => std::thread::sleep(Duration::from_millis(10)),
                LockAttempt::Busy => {
                    return Err(io::Error::new(
                        io::ErrorKind::TimedOut,
                        "another copy of the game is keeping it locked",
                    ));
                }
                LockAttempt::Unsupported => return Ok(None),
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}
