//! Memory for a large table, from the one heap that WebAssembly has.

use std::{
    io::{self, ErrorKind},
    ops::{Deref, DerefMut},
};

/// Aligned, so that it can be read as larger numbers.
pub struct Pages {
    words: Box<[u128]>,
    length: usize,
}

pub fn allocate(length: usize) -> io::Result<Pages> {
    let words = bytemuck::try_zeroed_slice_box(length.div_ceil(size_of::<u128>()));
    Ok(Pages { words: words.map_err(|()| ErrorKind::OutOfMemory)?, length })
}

impl Deref for Pages {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[..self.length]
    }
}

impl DerefMut for Pages {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut bytemuck::cast_slice_mut(&mut self.words)[..self.length]
    }
}
