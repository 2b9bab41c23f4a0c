//! Expands 64 bytes to up to four bytes each, with no store for each of them.

use crate::simd::{LANES, Scalar, Vector};

/// Vector types that can interleave blocks and close the gaps.
pub trait Weave: Vector {
    /// Whether [`Weave::weave`] is a few instructions. If not, a kernel should do without.
    const WEAVES: bool = false;

    /// [`Vector::lookup`] for indices below 128, which needs only half of the table.
    #[inline(always)]
    fn lookup_ascii(self, table: &[u8; 256], indices: Self::Block) -> Self::Block {
        self.lookup(table, self.and(indices, self.splat(0x7F)))
    }

    /// For each of the first `count` lanes in turn, its byte of each plane whose bit is set in its
    /// byte of `kept`. Each part of the result is for 16 lanes, and comes with its length.
    #[inline(always)]
    fn weave(self, planes: [Self::Block; 4], kept: Self::Block, count: usize) -> [(Self::Block, usize); 4] {
        let (planes, kept): ([[u8; LANES]; 4], [u8; LANES]) = (planes.map(|plane| self.store(plane)), self.store(kept));
        core::array::from_fn(|part| {
            let (mut bytes, mut length): ([u8; LANES], usize) = ([0; LANES], 0);
            for lane in 16 * part..count.min(16 * part + 16) {
                for plane in (0..4).filter(|plane| kept[lane] >> plane & 1 != 0) {
                    (bytes[length], length) = (planes[plane][lane], length + 1);
                }
            }
            (self.load(&bytes), length)
        })
    }
}

impl Weave for Scalar {}

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(target_env = "sgx"),
    not(miri),
    any(not(debug_assertions), feature = "__testing")
))]
mod x86 {
    use core::arch::x86_64::*;

    use super::Weave;
    use crate::simd::avx2::Avx2;
    use crate::simd::avx512::Avx512;
    use crate::simd::{LANES, Vector};

    /// For each part: the lane behind each byte, in the first of two blocks for even bytes and in
    /// the second for odd ones.
    const SOURCES: [[u8; LANES]; 4] = {
        let (mut sources, mut at): ([[u8; LANES]; 4], usize) = ([[0; LANES]; 4], 0);
        while at < 4 * LANES {
            sources[at / LANES][at % LANES] = (at / 4 + at % 2 * LANES) as u8;
            at += 1;
        }
        sources
    };

    impl Weave for Avx2 {}

    impl Weave for Avx512 {
        const WEAVES: bool = true;

        #[inline(always)]
        fn lookup_ascii(self, table: &[u8; 256], indices: __m512i) -> __m512i {
            let quarters: &[[u8; LANES]] = table.as_chunks().0;
            // SAFETY: `self` proves that the instructions exist.
            unsafe { _mm512_permutex2var_epi8(self.load(&quarters[0]), indices, self.load(&quarters[1])) }
        }

        #[inline(always)]
        fn weave(self, [a, b, c, d]: [__m512i; 4], kept: __m512i, count: usize) -> [(__m512i, usize); 4] {
            let mut parts: [(__m512i, usize); 4] = [(kept, 0); 4];
            // SAFETY: `self` proves that the instructions exist.
            unsafe {
                let kept: __m512i = _mm512_maskz_mov_epi8(_bzhi_u64(u64::MAX, count.min(LANES) as u32), kept);
                for (part, sources) in parts.iter_mut().zip(&SOURCES) {
                    let sources: __m512i = self.load(sources);
                    let (low, high) =
                        (_mm512_permutex2var_epi8(a, sources, b), _mm512_permutex2var_epi8(c, sources, d));
                    let woven: __m512i = _mm512_mask_blend_epi16(0xAAAA_AAAA, low, high);
                    let mask: u64 =
                        self.overlap(_mm512_permutexvar_epi8(sources, kept), _mm512_set1_epi32(0x0804_0201));
                    *part = (_mm512_maskz_compress_epi8(mask, woven), mask.count_ones() as usize);
                }
            }
            parts
        }
    }

    #[cfg(test)]
    #[test]
    fn weaving_agrees_with_its_scalar_twin() {
        use crate::simd::{Detected, Scalar, detect};

        let Detected::Avx512(vector) = detect() else { return };
        for count in 0..=LANES {
            let block = |seed: usize| core::array::from_fn(|lane| ((lane + 1) * (seed + count) * 167 % 251) as u8);
            let planes: [[u8; LANES]; 4] = [1, 2, 3, 4].map(block);
            let table: [u8; 256] = core::array::from_fn(|byte| (byte * 7 + count) as u8);
            assert_eq!(
                vector.store(vector.lookup_ascii(&table, vector.load(&planes[0]))),
                Scalar.lookup_ascii(&table, planes[0])
            );
            let woven = vector.weave(planes.map(|plane| vector.load(&plane)), vector.load(&block(5)), count);
            assert_eq!(woven.map(|(part, length)| (vector.store(part), length)), Scalar.weave(planes, block(5), count));
        }
    }
}
