//! Renaming that outlasts a virus scanner. On Windows, a file cannot be renamed or replaced while one has it open.

use std::{io, path::Path, thread, time::Duration};

use tempfile::NamedTempFile;

/// The pauses double from this, to about two and a half seconds in all.
const FIRST_PAUSE: Duration = Duration::from_millis(10);
const RETRIES: u32 = 8;

/// Windows' ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION.
const HELD_OPEN: [i32; 3] = [5, 32, 33];

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    retry(is_held_open, || std::fs::rename(from, to))
}

/// Puts `file` in the place of whatever is at `path`. If that fails, `file` is deleted.
pub fn persist(file: NamedTempFile, path: &Path) -> io::Result<()> {
    let mut temporary = file.into_temp_path();
    rename(&temporary, path)?;
    temporary.disable_cleanup(true);
    Ok(())
}

fn is_held_open(error: &io::Error) -> bool {
    cfg!(windows) && error.raw_os_error().is_some_and(|code| HELD_OPEN.contains(&code))
}

fn retry(is_passing: fn(&io::Error) -> bool, mut attempt: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    for number in 0..RETRIES {
        match attempt() {
            Err(error) if is_passing(&error) => thread::sleep(FIRST_PAUSE * 2_u32.pow(number)),
            result => return result,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use std::io::ErrorKind::{NotFound, ResourceBusy};

    use super::*;

    #[test]
    fn only_a_passing_failure_is_tried_again() {
        let is_busy = |error: &io::Error| error.kind() == ResourceBusy;
        let mut results =
            [Err(ResourceBusy.into()), Err(ResourceBusy.into()), Ok(()), Err(NotFound.into())].into_iter();
        assert!(retry(is_busy, || results.next().unwrap()).is_ok());
        assert_eq!(retry(is_busy, || results.next().unwrap()).unwrap_err().kind(), NotFound);
    }
}
