//! A block in four 128-bit registers.
//!
//! All that a skip needs beyond baseline x86-64 is SSSE3's byte shuffle. There it is written as inline
//! assembly, so that it inlines into code that was not compiled for vectors.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::base::arch::registers::{Narrow, Registers, intrinsics};

/// Proof that the processor has SSSE3. `IN_BASELINE` is for code that is not compiled for it.
#[derive(Clone, Copy, Debug)]
pub struct Ssse3<const IN_BASELINE: bool>(());

impl<const IN_BASELINE: bool> Ssse3<IN_BASELINE> {
    /// # Safety
    /// The processor must have SSSE3.
    #[inline(always)]
    pub unsafe fn assumed() -> Self {
        Ssse3(())
    }
}

// SAFETY: four registers are 64 bytes with no invalid values.
unsafe impl<const IN_BASELINE: bool> Registers<4> for Ssse3<IN_BASELINE> {
    type Register = __m128i;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "ssse3")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the features exist.
        unsafe { enabled(work) }
    }

    intrinsics! {
        fn row(bytes: &[u8; 16]) -> __m128i = transmute::<[u8; 16], __m128i>(*bytes);
        fn of_words(words: [u64; 2]) -> __m128i = _mm_set_epi64x(words[1] as i64, words[0] as i64);
        fn splat(byte: u8) -> __m128i = _mm_set1_epi8(byte as i8);
        fn and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
        fn or(a: __m128i, b: __m128i) -> __m128i = _mm_or_si128(a, b);
        fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        fn add(a: __m128i, b: __m128i) -> __m128i = _mm_add_epi8(a, b);
        fn subtract_saturating(a: __m128i, b: __m128i) -> __m128i = _mm_subs_epi8(a, b);
        fn least(a: __m128i, b: __m128i) -> __m128i = _mm_min_epu8(a, b);
        fn equal(a: __m128i, b: __m128i) -> __m128i = _mm_cmpeq_epi8(a, b);
        fn high_nibbles(a: __m128i) -> __m128i = _mm_and_si128(_mm_srli_epi16::<4>(a), _mm_set1_epi8(0x0F));
        fn join_bytes(a: __m128i, weight: u8) -> __m128i =
            _mm_maddubs_epi16(a, _mm_set1_epi16(0x100 | i16::from(weight)));
        fn join_words(a: __m128i, weights: (u16, u16)) -> __m128i =
            _mm_madd_epi16(a, _mm_set1_epi32(i32::from(weights.1) << 16 | i32::from(weights.0)));
        fn has_zero(a: __m128i) -> bool = _mm_movemask_epi8(_mm_cmpeq_epi8(a, _mm_setzero_si128())) != 0;
        fn has_bits(a: __m128i) -> bool = _mm_movemask_epi8(_mm_cmpeq_epi8(a, _mm_setzero_si128())) != 0xFFFF;
    }

    #[inline(always)]
    fn mask(self, verdicts: [__m128i; 4]) -> u64 {
        self.lanes_of_block(verdicts)
    }

    #[inline(always)]
    fn shuffle(self, mut row: __m128i, indices: __m128i) -> __m128i {
        // SAFETY: `self` proves that the instruction exists, and it touches only these registers. The assembly
        // is not `pure`, so that it is never moved above the check.
        unsafe {
            if !IN_BASELINE || cfg!(target_feature = "ssse3") {
                return _mm_shuffle_epi8(row, indices);
            }
            core::arch::asm!("pshufb {}, {}", inout(xmm_reg) row, in(xmm_reg) indices, options(nomem, nostack, preserves_flags));
        }
        row
    }
}

impl<const IN_BASELINE: bool> Narrow for Ssse3<IN_BASELINE> {
    intrinsics! {
        fn subtract(a: __m128i, b: __m128i) -> __m128i = _mm_sub_epi8(a, b);
        fn lanes(verdicts: __m128i) -> u64 = u64::from(_mm_movemask_epi8(verdicts) as u32);
    }
}
