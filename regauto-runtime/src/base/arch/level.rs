//! The instruction set that kernels use, asked for once and without the standard library.

#[cfg(not(back_end = "portable"))]
use core::sync::atomic::{AtomicU8, Ordering};

use super::native;

/// An instruction set, from least to most capable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// No vector code of ours.
    Scalar = 1,
    /// Registers of 128 bits: SSSE3, NEON or WebAssembly's `simd128`.
    Simd128 = 2,
    /// AVX2 with BMI1, BMI2, LZCNT and POPCNT.
    Avx2 = 3,
    /// AVX-512 with the BW, VL, VBMI and VBMI2 extensions.
    Avx512 = 4,
}

impl Level {
    /// Each of them, in order.
    pub const ALL: [Level; 4] = [Level::Scalar, Level::Simd128, Level::Avx2, Level::Avx512];
}

/// Lends the level, which is zero until first asked, and never more than the processor supports. A cursor
/// cannot change levels, so each thread of a test has its own.
#[cfg(not(back_end = "portable"))]
#[inline(always)]
fn with_level<R>(work: impl FnOnce(&AtomicU8) -> R) -> R {
    #[cfg(feature = "__testing")]
    {
        std::thread_local!(static LEVEL: AtomicU8 = const { AtomicU8::new(0) });
        LEVEL.with(work)
    }
    #[cfg(not(feature = "__testing"))]
    {
        static LEVEL: AtomicU8 = AtomicU8::new(0);
        work(&LEVEL)
    }
}

/// The number of the level in use, or zero.
#[cfg(not(back_end = "portable"))]
#[inline(always)]
pub(super) fn known() -> u8 {
    with_level(|level| level.load(Ordering::Relaxed))
}

/// The number of the level in use.
#[cfg(not(back_end = "portable"))]
#[inline(always)]
pub(super) fn current() -> u8 {
    match known() {
        0 => limit_level(Level::Avx512) as u8,
        level => level,
    }
}

/// Keeps kernels at or below `most`, and returns the level that they now use. No search may be under way.
#[cold]
#[inline(never)]
pub fn limit_level(most: Level) -> Level {
    let level: Level = native::supported().min(most);
    #[cfg(not(back_end = "portable"))]
    with_level(|stored| stored.store(level as u8, Ordering::Relaxed));
    level
}
