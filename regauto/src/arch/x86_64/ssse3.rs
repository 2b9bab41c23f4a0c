//! The test of 16 bytes that a skip makes.
//!
//! All that it needs beyond baseline x86-64 is SSSE3's byte shuffle, which is written as inline
//! assembly so that it inlines into code that was not compiled for vectors.

use core::arch::x86_64::*;
use core::mem::transmute;

use regauto_tables::{ByteSet, SkipShape};

use super::dispatch::{Detected, detect};
use crate::arch::skip::BLOCK;

/// Whether [`exits`] exists at all.
pub const HAS_SHUFFLES: bool = true;

#[inline(always)]
pub fn can_shuffle() -> bool {
    cfg!(all(target_feature = "ssse3", not(feature = "__testing"))) || !matches!(detect(), Detected::Scalar(_))
}

/// A bit for each byte of `block` that is in `set`, which `row` also describes in this `shape`. The
/// last byte comes first if `BACK` is set, as counting leading zeros is slow in baseline code.
///
/// # Safety
/// [`can_shuffle`] must have been true.
#[inline(always)]
pub unsafe fn exits<const BACK: bool>(set: ByteSet, row: &[u8; BLOCK], shape: u8, block: &[u8; BLOCK]) -> u32 {
    let is = |wanted: SkipShape| shape == wanted as u8;
    // SAFETY: the caller vouches for SSSE3, and both types are 16 bytes with no invalid values.
    unsafe {
        let load = |bytes: &[u8; BLOCK]| transmute::<[u8; BLOCK], __m128i>(*bytes);
        let block: __m128i = if BACK { shuffle(load(block), load(&core::array::from_fn(|lane| 15 - lane as u8))) } else { load(block) };
        let mut rows: __m128i = shuffle(load(row), block);
        let equal: __m128i = if is(SkipShape::ListsPassed) || is(SkipShape::ListsExits) {
            _mm_cmpeq_epi8(rows, block)
        } else {
            if is(SkipShape::Any) {
                rows = _mm_or_si128(rows, shuffle(load(set.halves().1), _mm_xor_si128(block, _mm_set1_epi8(i8::MIN))));
            }
            let high_nibbles: __m128i = _mm_and_si128(_mm_srli_epi16(block, 4), _mm_set1_epi8(0x0F));
            let bits: __m128i = shuffle(_mm_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), high_nibbles);
            _mm_cmpeq_epi8(_mm_and_si128(rows, bits), if is(SkipShape::AsciiPassed) { _mm_setzero_si128() } else { bits })
        };
        _mm_movemask_epi8(equal) as u32 ^ if is(SkipShape::ListsPassed) { 0xFFFF } else { 0 }
    }
}

/// # Safety
/// The processor must have SSSE3.
#[inline(always)]
unsafe fn shuffle(mut table: __m128i, indices: __m128i) -> __m128i {
    // SAFETY: the caller vouches for the instruction, which touches only these registers. The assembly
    // is not `pure`, so that it is never moved above the check.
    unsafe {
        if cfg!(target_feature = "ssse3") {
            return _mm_shuffle_epi8(table, indices);
        }
        core::arch::asm!("pshufb {}, {}", inout(xmm_reg) table, in(xmm_reg) indices, options(nomem, nostack, preserves_flags));
    }
    table
}
