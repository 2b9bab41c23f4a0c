//! Which instruction set the processor has, asked once and without the standard library.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU8, Ordering};

use super::avx2::Avx2;
use super::avx512::Avx512;
use crate::arch::{Level, Scalar};

/// Lends the level, which is zero until first asked, and never more than the processor supports. A cursor
/// cannot change levels, so each thread of a test has its own.
#[inline(always)]
fn with_level<R>(work: impl FnOnce(&AtomicU8) -> R) -> R {
    core::cfg_select! {
        feature = "__testing" => {
            std::thread_local!(static LEVEL: AtomicU8 = const { AtomicU8::new(0) });
            LEVEL.with(work)
        }
        _ => {
            static LEVEL: AtomicU8 = AtomicU8::new(0);
            work(&LEVEL)
        }
    }
}

/// The best vector type available.
pub enum Detected {
    Scalar(Scalar),
    Avx2(Avx2),
    Avx512(Avx512),
}

#[inline(always)]
pub fn detect() -> Detected {
    let mut level: u8 = with_level(|level| level.load(Ordering::Relaxed));
    if level == 0 {
        level = limit_level(Level::Avx512) as u8;
    }
    if level == Level::Avx512 as u8 {
        // SAFETY: `LEVEL` only ever holds a level that `supported` found.
        Detected::Avx512(unsafe { Avx512::assumed() })
    } else if level == Level::Avx2 as u8 {
        // SAFETY: as above.
        Detected::Avx2(unsafe { Avx2::assumed() })
    } else {
        Detected::Scalar(Scalar)
    }
}

/// Keeps kernels at or below `most`, and returns the level that they now use. No search may be under way.
#[cold]
#[inline(never)]
pub fn limit_level(most: Level) -> Level {
    let level: Level = supported().min(most);
    with_level(|stored| stored.store(level as u8, Ordering::Relaxed));
    level
}

fn supported() -> Level {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 != 0);
    // Everything that the compiler may use once AVX2 is on, and OSXSAVE (27).
    if __cpuid(0).eax < 7 || !has(__cpuid(1).ecx, &[0, 9, 12, 19, 20, 23, 26, 27, 28, 29]) {
        return Level::Scalar;
    }
    // SAFETY: XSAVE and OSXSAVE, checked above, say that `xgetbv` exists and is enabled.
    let saved_registers: u32 = unsafe { _xgetbv(0) } as u32;
    let extended = __cpuid_count(7, 0);
    // The system saves SSE and AVX state; BMI1, AVX2 and BMI2; LZCNT.
    if !(has(saved_registers, &[1, 2]) && has(extended.ebx, &[3, 5, 8]) && has(__cpuid(0x8000_0001).ecx, &[5])) {
        return Level::Scalar;
    }
    // The system saves mask and ZMM state; F, BW and VL; VBMI and VBMI2.
    if has(saved_registers, &[5, 6, 7]) && has(extended.ebx, &[16, 30, 31]) && has(extended.ecx, &[1, 6]) { Level::Avx512 } else { Level::Avx2 }
}
