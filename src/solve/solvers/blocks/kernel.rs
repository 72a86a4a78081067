//! The inner loop: adds up rows of scores, and finds the twists that score under a limit.

use super::poses::TURNS;
use crate::platform::cpu::Simd;

/// The bytes of one row: the twists of a grip, and one spare.
pub const ROW: usize = 24;
/// The bytes that are read for a row.
pub const LANES: usize = 32;

pub type Sums = [u16; LANES];

impl Simd {
    /// Sums the rows of `table` at `starts`. Returns a bit for each twist whose sum is under `limit`.
    #[inline(always)]
    #[allow(unsafe_code, reason = "SIMD")]
    pub fn sum(self, table: &[u8], starts: &[u32], limit: u16, sums: &mut Sums) -> u32 {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2() {
            // SAFETY: SIMD. `has_avx2` is true only if the processor has AVX2.
            return unsafe { avx2::sum(table, starts, limit, sums) } & ((1 << TURNS) - 1);
        }
        let mut total = [0; ROW];
        for &start in starts {
            for (sum, &score) in total.iter_mut().zip(&table[start as usize..][..ROW]) {
                *sum += u16::from(score);
            }
        }
        sums[..ROW].copy_from_slice(&total);
        (0..TURNS).map(|turn| u32::from(total[turn] < limit) << turn).sum()
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use bytemuck::{cast, pod_read_unaligned};

    use super::{LANES, Sums};

    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn sum(table: &[u8], starts: &[u32], limit: u16, sums: &mut Sums) -> u32 {
        let mut low = _mm256_setzero_si256();
        let mut high = _mm256_setzero_si256();
        for &start in starts {
            let row = &table[start as usize..start as usize + LANES];
            low = _mm256_add_epi16(low, _mm256_cvtepu8_epi16(pod_read_unaligned(&row[..16])));
            high = _mm256_add_epi16(high, _mm256_cvtepu8_epi16(pod_read_unaligned(&row[16..])));
        }
        *sums = cast([low, high]);
        // Sums stay below 2^15, so a signed comparison serves.
        let limit = _mm256_set1_epi16(limit.min(i16::MAX as u16) as i16);
        let under = _mm256_packs_epi16(_mm256_cmpgt_epi16(limit, low), _mm256_cmpgt_epi16(limit, high));
        _mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(under)) as u32
    }
}
