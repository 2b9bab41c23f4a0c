//! A block in one 512-bit register.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::vector::{LANES, Vector};

/// Proof that the processor has AVX-512 with its byte extensions.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    /// # Safety
    /// The processor must have every feature that `enter` enables.
    #[inline(always)]
    pub(super) unsafe fn assumed() -> Avx512 {
        Avx512(())
    }
}

impl Vector for Avx512 {
    const ACCELERATED: bool = true;
    const MASKED_LOADS: bool = true;
    type Block = __m512i;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the features exist.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Block {
        // SAFETY: both types are 64 bytes with no invalid values.
        unsafe { transmute::<[u8; LANES], __m512i>(*bytes) }
    }

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Self::Block {
        if let Some(whole) = bytes.first_chunk() {
            return self.load(whole);
        }
        // SAFETY: the mask covers only lanes inside `bytes`, and masked lanes are not read.
        unsafe { _mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, bytes.len().min(LANES) as u32), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, block: Self::Block) -> [u8; LANES] {
        // SAFETY: both types are 64 bytes with no invalid values.
        unsafe { transmute::<__m512i, [u8; LANES]>(block) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_set1_epi8(byte as i8) }
    }

    #[inline(always)]
    fn and(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn or(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn add(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_add_epi8(a, b) }
    }

    #[inline(always)]
    fn high_nibbles(self, block: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { self.and(_mm512_srli_epi16::<4>(block), self.splat(0x0F)) }
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16], indices: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_shuffle_epi8(_mm512_broadcast_i32x4(transmute::<[u8; 16], __m128i>(*table)), indices) }
    }

    #[inline(always)]
    fn lookup(self, table: &[u8; 256], indices: Self::Block) -> Self::Block {
        let quarters: &[[u8; LANES]] = table.as_chunks().0;
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let ascii: __m512i = _mm512_permutex2var_epi8(self.load(&quarters[0]), indices, self.load(&quarters[1]));
            let others: __m512i = _mm512_permutex2var_epi8(self.load(&quarters[2]), indices, self.load(&quarters[3]));
            _mm512_mask_blend_epi8(self.top_bits(indices), ascii, others)
        }
    }

    #[inline(always)]
    fn equal(self, a: Self::Block, b: Self::Block) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_cmpeq_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_test_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn top_bits(self, block: Self::Block) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_movepi8_mask(block) }
    }

    #[inline(always)]
    fn extract(self, mask: u64, chosen: u64) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _pext_u64(mask, chosen) }
    }

    #[inline(always)]
    fn deposit(self, packed: u64, chosen: u64) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _pdep_u64(packed, chosen) }
    }

    #[inline(always)]
    fn join_bytes(self, block: Self::Block, weight: u8) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_maddubs_epi16(block, _mm512_set1_epi16(0x100 | i16::from(weight))) }
    }

    #[inline(always)]
    fn join_words(self, block: Self::Block, weights: (u16, u16)) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_madd_epi16(block, _mm512_set1_epi32(i32::from(weights.1) << 16 | i32::from(weights.0))) }
    }
}
