//! Locks between tabs. Each is a stored file that names the tab that holds it.

use std::{io, path::Path};

use wasm_bindgen::prelude::*;

use super::files;

pub const EXTENSION: &str = "lock";

#[wasm_bindgen(raw_module = "./locks.js")]
extern "C" {
    /// `None` if the storage is too full to hold it.
    #[wasm_bindgen(js_name = takeLock)]
    fn take_lock(path: &str) -> Option<bool>;
}

/// Those of a tab that has gone are freed when the next one opens.
pub struct Lock(Box<Path>);

pub enum LockAttempt {
    Held(Lock),
    /// Another tab has it.
    Busy,
    Unsupported,
}

impl Lock {
    /// Never waits.
    pub fn take(path: &Path) -> io::Result<LockAttempt> {
        Ok(match take_lock(&path.to_string_lossy()) {
            Some(true) => LockAttempt::Held(Self(path.into())),
            Some(false) => LockAttempt::Busy,
            None => LockAttempt::Unsupported,
        })
    }

    /// A page cannot wait, and need not: its reading and writing of a file are one uninterrupted step.
    pub fn wait_for(_: &Path) -> io::Result<Option<Self>> {
        Ok(None)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        files::remove(&self.0).ok();
    }
}
