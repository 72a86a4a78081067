//! Memory straight from the system. Look-ups jump all over a large table, which huge pages make much quicker.

use std::io;

use memmap2::MmapMut;

/// Page-aligned, so that it can be read as larger numbers.
pub type Pages = MmapMut;

pub fn allocate(length: usize) -> io::Result<Pages> {
    let pages = MmapMut::map_anon(length)?;
    #[cfg(target_os = "linux")]
    pages.advise(memmap2::Advice::HugePage).ok();
    Ok(pages)
}
