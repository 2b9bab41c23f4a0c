//! A block in two 256-bit registers.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::ssse3::Ssse3;
use crate::base::arch::registers::{Registers, intrinsics};
use crate::base::arch::vector::in_a_row_of_bytes;

/// Proof that the processor has AVX2 and the bit instructions that come with it.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// # Safety
    /// The processor must have every feature that `enter` enables.
    #[inline(always)]
    pub(super) unsafe fn assumed() -> Avx2 {
        Avx2(())
    }
}

// SAFETY: two registers are 64 bytes with no invalid values.
unsafe impl Registers<2> for Avx2 {
    type Register = __m256i;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the features exist.
        unsafe { enabled(work) }
    }

    intrinsics! {
        fn row(bytes: &[u8; 16]) -> __m256i = _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(*bytes));
        fn splat(byte: u8) -> __m256i = _mm256_set1_epi8(byte as i8);
        fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
        fn or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
        fn xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        fn add(a: __m256i, b: __m256i) -> __m256i = _mm256_add_epi8(a, b);
        fn subtract_saturating(a: __m256i, b: __m256i) -> __m256i = _mm256_subs_epi8(a, b);
        fn least(a: __m256i, b: __m256i) -> __m256i = _mm256_min_epu8(a, b);
        fn equal(a: __m256i, b: __m256i) -> __m256i = _mm256_cmpeq_epi8(a, b);
        fn high_nibbles(a: __m256i) -> __m256i = _mm256_and_si256(_mm256_srli_epi16::<4>(a), _mm256_set1_epi8(0x0F));
        fn join_bytes(a: __m256i, weight: u8) -> __m256i =
            _mm256_maddubs_epi16(a, _mm256_set1_epi16(0x100 | i16::from(weight)));
        fn join_words(a: __m256i, weights: (u16, u16)) -> __m256i =
            _mm256_madd_epi16(a, _mm256_set1_epi32(i32::from(weights.1) << 16 | i32::from(weights.0)));
        fn has_zero(a: __m256i) -> bool = _mm256_movemask_epi8(_mm256_cmpeq_epi8(a, _mm256_setzero_si256())) != 0;
        fn shuffle(row: __m256i, indices: __m256i) -> __m256i = _mm256_shuffle_epi8(row, indices);
        fn rows_below(lower: __m256i, a: __m256i) -> __m256i = _mm256_permute2x128_si256::<0x21>(lower, a);
        fn has_bits(a: __m256i) -> bool = _mm256_testz_si256(a, a) == 0;
        fn mask(block: [__m256i; 2]) -> u64 =
            u64::from(_mm256_movemask_epi8(block[0]) as u32) | u64::from(_mm256_movemask_epi8(block[1]) as u32) << 32;
    }

    #[inline(always)]
    fn load_short(self, bytes: &[u8]) -> [__m256i; 2] {
        // No masked load: an emulator faults where its unused lanes are unmapped, and a processor slows down.
        // SAFETY: `self` proves that these instructions exist, and SSSE3 with them.
        unsafe {
            let [a, b, c, d]: [__m128i; 4] = Ssse3::<false>::assumed().load_short(bytes);
            [_mm256_set_m128i(b, a), _mm256_set_m128i(d, c)]
        }
    }

    #[inline(always)]
    fn in_a_row(self, members: u64, leads: u64, length: usize) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _pdep_u64(in_a_row_of_bytes(!_pext_u64(!members, leads), length), leads) }
    }
}
