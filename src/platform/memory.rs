//! Memory for large tables.

use std::{
    io,
    ops::{Deref, DerefMut},
};

#[cfg(target_family = "wasm")]
pub use super::browser::pages::{Pages, allocate};
#[cfg(not(target_family = "wasm"))]
pub use super::desktop::pages::{Pages, allocate};

pub fn copy(bytes: &[u8]) -> io::Result<Pages> {
    let mut pages = allocate(bytes.len())?;
    pages.copy_from_slice(bytes);
    Ok(pages)
}

/// Keeps a table for as long as the program runs.
pub fn keep(bytes: &[u8]) -> &'static [u8] {
    match copy(bytes) {
        Ok(pages) => Box::leak(Box::new(pages)),
        // Tables are read as larger numbers, so they have to be aligned.
        Err(_) => bytemuck::cast_slice(bytemuck::pod_collect_to_vec::<u8, u64>(bytes).leak()),
    }
}

/// Bytes that start as zeros: on pages of their own, or where those are not to be had, on the heap.
pub enum Zeroed {
    Pages(Pages),
    Heap(Vec<u8>),
}

impl Zeroed {
    pub fn new(length: usize) -> Self {
        allocate(length).map_or_else(|_| Self::Heap(vec![0; length]), Self::Pages)
    }
}

impl Deref for Zeroed {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Pages(pages) => pages,
            Self::Heap(bytes) => bytes,
        }
    }
}

impl DerefMut for Zeroed {
    fn deref_mut(&mut self) -> &mut [u8] {
        match self {
            Self::Pages(pages) => pages,
            Self::Heap(bytes) => bytes,
        }
    }
}
