//! Locks between tabs. Each is a key of local storage that names the tab that holds it.

use std::{io, path::Path, time::Duration};

use wasm_bindgen::prelude::*;

pub const EXTENSION: &str = "lock";

#[wasm_bindgen(raw_module = "./locks.js")]
extern "C" {
    /// `None` if local storage refuses it.
    #[wasm_bindgen(js_name = takeLock)]
    fn take_lock(path: &str) -> Option<bool>;
    #[wasm_bindgen(js_name = freeLock)]
    fn free_lock(path: &str);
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
    pub fn wait_for(_: &Path, _longest: Duration) -> io::Result<Option<Self>> {
        Ok(None)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        free_lock(&self.0.to_string_lossy());
    }
}
