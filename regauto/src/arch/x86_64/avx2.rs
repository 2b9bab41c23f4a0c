//! A block in two 256-bit registers.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::arch::staging::Weave;
use crate::arch::{LANES, Vector};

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

    /// `rows[index >> 4][index & 15]` for eight rows, and zero where the index is 128 or more.
    ///
    /// Each round lowers the indices by a row, so a lane takes part up to its own row and then
    /// turns negative. With each row stored as its difference from the one before, the rounds
    /// that a lane takes part in add up to its entry.
    #[inline(always)]
    fn lookup_half(self, rows: &[[u8; 16]], mut indices: [__m256i; 2]) -> [__m256i; 2] {
        let mut found: [__m256i; 2] = self.splat(0);
        let mut previous: u128 = 0;
        for row in rows {
            let row: u128 = u128::from_le_bytes(*row);
            found = self.xor(found, self.shuffle(&(row ^ previous).to_le_bytes(), indices));
            previous = row;
            // SAFETY: `self` proves that the instructions exist.
            indices = unsafe { [_mm256_subs_epi8(indices[0], _mm256_set1_epi8(16)), _mm256_subs_epi8(indices[1], _mm256_set1_epi8(16))] };
        }
        found
    }
}

impl Vector for Avx2 {
    const ACCELERATED: bool = true;
    type Block = [__m256i; 2];

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves that the features exist.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Block {
        // SAFETY: both types are 64 bytes with no invalid values.
        unsafe { transmute::<[u8; LANES], [__m256i; 2]>(*bytes) }
    }

    #[inline(always)]
    fn load_partial(self, bytes: &[u8]) -> Self::Block {
        if let Some(whole) = bytes.first_chunk() {
            return self.load(whole);
        }
        // Masked loads take whole words of four bytes, so the last few bytes come from another load.
        let last: u32 = match (bytes.last_chunk(), bytes) {
            (Some(&word), _) => (u64::from(u32::from_le_bytes(word)) >> (32 - 8 * (bytes.len() % 4))) as u32,
            (None, few) => few.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)),
        };
        // SAFETY: `self` proves that the instructions exist. The masks cover only words inside `bytes`,
        // and masked words are not read.
        unsafe {
            let (words, last) = (_mm256_set1_epi32((bytes.len() / 4) as i32), _mm256_set1_epi32(last as i32));
            let numbers: [__m256i; 2] = transmute::<[i32; 16], _>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);
            let mut block: [__m256i; 2] = numbers;
            for half in 0..2 {
                let start: *const i32 = bytes.as_ptr().wrapping_add(32 * half).cast();
                let whole: __m256i = _mm256_maskload_epi32(start, _mm256_cmpgt_epi32(words, numbers[half]));
                block[half] = _mm256_or_si256(whole, _mm256_and_si256(last, _mm256_cmpeq_epi32(words, numbers[half])));
            }
            block
        }
    }

    #[inline(always)]
    fn store(self, block: Self::Block) -> [u8; LANES] {
        // SAFETY: both types are 64 bytes with no invalid values.
        unsafe { transmute::<[__m256i; 2], [u8; LANES]>(block) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { [_mm256_set1_epi8(byte as i8); 2] }
    }

    #[inline(always)]
    fn and(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { [_mm256_and_si256(a[0], b[0]), _mm256_and_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn or(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { [_mm256_or_si256(a[0], b[0]), _mm256_or_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn xor(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { [_mm256_xor_si256(a[0], b[0]), _mm256_xor_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn add(self, a: Self::Block, b: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { [_mm256_add_epi8(a[0], b[0]), _mm256_add_epi8(a[1], b[1])] }
    }

    #[inline(always)]
    fn high_nibbles(self, block: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { self.and([_mm256_srli_epi16::<4>(block[0]), _mm256_srli_epi16::<4>(block[1])], self.splat(0x0F)) }
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16], indices: Self::Block) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { let table: __m256i = _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(*table));[_mm256_shuffle_epi8(table, indices[0]), _mm256_shuffle_epi8(table, indices[1])] }
    }

    #[inline(always)]
    fn lookup(self, table: &[u8; 256], indices: Self::Block) -> Self::Block {
        let rows: &[[u8; 16]] = table.as_chunks().0;
        let ascii: Self::Block = self.lookup_half(&rows[..8], indices);
        if self.top_bits(indices) == 0 {
            return ascii;
        }
        self.or(ascii, self.lookup_half(&rows[8..], self.xor(indices, self.splat(0x80))))
    }

    #[inline(always)]
    fn equal(self, a: Self::Block, b: Self::Block) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { self.top_bits([_mm256_cmpeq_epi8(a[0], b[0]), _mm256_cmpeq_epi8(a[1], b[1])]) }
    }

    #[inline(always)]
    fn has_zero(self, a: Self::Block, b: Self::Block) -> bool {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let least: __m256i = _mm256_min_epu8(_mm256_min_epu8(a[0], a[1]), _mm256_min_epu8(b[0], b[1]));
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(least, _mm256_setzero_si256())) != 0
        }
    }

    #[inline(always)]
    fn has_bits(self, block: Self::Block) -> bool {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let any: __m256i = _mm256_or_si256(block[0], block[1]);
            _mm256_testz_si256(any, any) == 0
        }
    }

    #[inline(always)]
    fn overlap(self, a: Self::Block, b: Self::Block) -> u64 {
        !self.equal(self.and(a, b), self.splat(0))
    }

    #[inline(always)]
    fn top_bits(self, block: Self::Block) -> u64 {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { u64::from(_mm256_movemask_epi8(block[0]) as u32) | u64::from(_mm256_movemask_epi8(block[1]) as u32) << 32 }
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
        unsafe { let weights: __m256i = _mm256_set1_epi16(0x100 | i16::from(weight));[_mm256_maddubs_epi16(block[0], weights), _mm256_maddubs_epi16(block[1], weights)] }
    }

    #[inline(always)]
    fn join_words(self, block: Self::Block, weights: (u16, u16)) -> Self::Block {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { let weights: __m256i = _mm256_set1_epi32(i32::from(weights.1) << 16 | i32::from(weights.0));[_mm256_madd_epi16(block[0], weights), _mm256_madd_epi16(block[1], weights)] }
    }
}

impl Weave for Avx2 {}
