//! The player's files. Those in the data folder lie in the browser's storage. Any other is one that the player
//! has handed to the page if it is read, and a download if it is written.

use std::{
    io::{self, Cursor, ErrorKind, Read},
    path::{Path, PathBuf},
    time::Duration,
};

use wasm_bindgen::prelude::*;

use super::folders::DATA;
use crate::platform::clock::{self, SystemTime};

/// Whether the program may be ended with no chance to save, as a hidden tab may.
pub const MAY_END_UNWARNED: bool = true;

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    #[wasm_bindgen(js_name = readStored)]
    fn read_stored(path: &str) -> Option<String>;
    /// The page keeps trying after a failure, and tells of it.
    #[wasm_bindgen(js_name = writeStored)]
    fn write_stored(path: &str, text: &str);
    #[wasm_bindgen(js_name = removeStored)]
    fn remove_stored(path: &str);
    #[wasm_bindgen(js_name = listStored)]
    fn list_stored(folder: &str) -> Vec<String>;
    /// In milliseconds since 1970.
    #[wasm_bindgen(js_name = dateOf)]
    fn date_of(path: &str) -> f64;
    #[wasm_bindgen(js_name = setDate)]
    fn set_date(path: &str, milliseconds: f64);
    /// Whether the browser has not promised to keep the player's files.
    #[wasm_bindgen(js_name = mayBeCleared)]
    pub fn may_be_cleared() -> bool;
}

#[wasm_bindgen(raw_module = "./transfer.js")]
extern "C" {
    #[wasm_bindgen(js_name = takeReceived)]
    fn take_received(name: &str) -> Option<Vec<u8>>;
    fn download(name: &str, bytes: &[u8]);
}

fn is_stored(path: &Path) -> bool {
    path.parent().is_some_and(|folder| folder.starts_with(DATA))
}

pub fn open(path: &Path) -> io::Result<impl Read> {
    let name = path.to_string_lossy();
    let bytes = if is_stored(path) { read_stored(&name).map(String::into_bytes) } else { take_received(&name) };
    bytes.map(Cursor::new).ok_or_else(|| io::Error::new(ErrorKind::NotFound, "there is no such file"))
}

/// A failure leaves an older file whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let name = path.to_string_lossy();
    if !is_stored(path) {
        download(&name, bytes);
        return Ok(());
    }
    let text = str::from_utf8(bytes).map_err(io::Error::other)?;
    write_stored(&name, text);
    Ok(())
}

/// A write is never seen half done.
pub fn remove_if_abandoned(_: &Path) {}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    write_atomically(to, io::read_to_string(open(from)?)?.as_bytes())?;
    remove(from)
}

/// A folder is only the start of its files' names.
pub fn create_folder(_: &Path) -> io::Result<()> {
    Ok(())
}

/// In no order.
pub fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    Ok(list_stored(&folder.to_string_lossy()).into_iter().map(PathBuf::from).collect())
}

pub fn exists(path: &Path) -> bool {
    is_stored(path) && read_stored(&path.to_string_lossy()).is_some()
}

pub fn remove(path: &Path) -> io::Result<()> {
    remove_stored(&path.to_string_lossy());
    Ok(())
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    SystemTime::UNIX_EPOCH.checked_add(Duration::from_millis(date_of(&path.to_string_lossy()) as u64))
}

pub fn set_modified(path: &Path, time: SystemTime) -> io::Result<()> {
    set_date(&path.to_string_lossy(), clock::since_1970(time).as_millis() as f64);
    Ok(())
}
