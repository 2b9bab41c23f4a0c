//! Which instruction set the processor has.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};

use super::avx2::Avx2;
use super::avx512::Avx512;
use super::ssse3::Ssse3;
use crate::base::arch::{Blocks, Level, Scalar, level};

/// The best vector type available.
pub enum Detected {
    Scalar(Scalar),
    Ssse3(Blocks<Ssse3<false>, 4>),
    Avx2(Blocks<Avx2, 2>),
    Avx512(Avx512),
}

#[inline(always)]
pub fn detect() -> Detected {
    // SAFETY: the current level is never above the one that `supported` found.
    unsafe {
        match level::current() {
            level if level == Level::Avx512 as u8 => Detected::Avx512(Avx512::assumed()),
            level if level == Level::Avx2 as u8 => Detected::Avx2(Blocks(Avx2::assumed())),
            level if level == Level::Simd128 as u8 => Detected::Ssse3(Blocks(Ssse3::assumed())),
            _ => Detected::Scalar(Scalar),
        }
    }
}

#[allow(unused_unsafe, reason = "`cpuid` is safe only in newer compilers")]
pub fn supported() -> Level {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 != 0);
    // SAFETY: every x86-64 processor has `cpuid`.
    let (leaves, basic): (u32, u32) = unsafe { (__cpuid(0).eax, __cpuid(1).ecx) };
    // SSE3 and SSSE3.
    if !has(basic, &[0, 9]) {
        return Level::Scalar;
    }
    // Everything that the compiler may use once AVX2 is on, and OSXSAVE (27).
    if leaves < 7 || !has(basic, &[12, 19, 20, 23, 26, 27, 28, 29]) {
        return Level::Simd128;
    }
    // SAFETY: XSAVE and OSXSAVE, checked above, say that `xgetbv` exists and is enabled.
    let (saved_registers, extended, further) =
        unsafe { (_xgetbv(0) as u32, __cpuid_count(7, 0), __cpuid(0x8000_0001)) };
    // The system saves SSE and AVX state; BMI1, AVX2 and BMI2; LZCNT.
    if !(has(saved_registers, &[1, 2]) && has(extended.ebx, &[3, 5, 8]) && has(further.ecx, &[5])) {
        return Level::Simd128;
    }
    // The system saves mask and ZMM state; F, BW and VL; VBMI and VBMI2.
    if has(saved_registers, &[5, 6, 7]) && has(extended.ebx, &[16, 30, 31]) && has(extended.ecx, &[1, 6]) {
        Level::Avx512
    } else {
        Level::Avx2
    }
}
