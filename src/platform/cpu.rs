//! What the processor can do for the inner loops.

#![allow(unsafe_code, reason = "SIMD")]

/// The vector instructions that may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simd {
    /// Set only after the processor has been seen to have it, and POPCNT too.
    has_avx2: bool,
}

impl Simd {
    pub const PORTABLE: Self = Self { has_avx2: false };

    /// The quickest that this processor runs.
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if std::arch::is_x86_feature_detected!("avx2") && std::arch::is_x86_feature_detected!("popcnt") {
            return Self { has_avx2: true };
        }
        Self::PORTABLE
    }

    /// Runs `work` compiled for these instructions, as far as it is inlined.
    #[inline]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.has_avx2 {
            // SAFETY: SIMD. `has_avx2` is true only if the processor has AVX2 and POPCNT.
            return unsafe { run_with_avx2(work) };
        }
        work()
    }

    #[cfg(target_arch = "x86_64")]
    pub fn has_avx2(self) -> bool {
        self.has_avx2
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,popcnt")]
fn run_with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Asks for the cache line at `table[at]` ahead of its use.
#[inline(always)]
pub fn prefetch<T>(table: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: SIMD. A prefetch never faults, whatever the address, and every x86-64 processor has it.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(table.as_ptr().wrapping_add(at).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (table, at);
}
