//! A block in one 512-bit register.

use core::arch::x86_64::*;
use core::hint::select_unpredictable;
use core::mem::transmute;

use regauto_tables::Aligned;

use super::avx2::Avx2;
use crate::base::arch::registers::Registers;
use crate::base::arch::staging::Weave;
use crate::base::arch::{LANES, Vector, cold_path};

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

/// The smallest page of memory.
const PAGE: usize = 4 << 10;

/// The address and the lanes of a masked load of `bytes`, which are fewer than a block.
///
/// Even the unused lanes lie on a page that `bytes` touch: on an unmapped one they cost a processor hundreds of
/// cycles, and an emulator faults. So near the end of a page the block ends with `bytes` instead of starting with
/// them, and an empty slice, whose address may dangle, gets a block of ours.
#[inline(always)]
fn masked_window(bytes: &[u8]) -> (*const u8, u64) {
    static BLANK: Aligned<LANES> = Aligned([0; LANES]);
    let start: *const u8 = select_unpredictable(bytes.is_empty(), BLANK.0.as_ptr(), bytes.as_ptr());
    let (offset, lanes): (usize, u64) = (start.addr() % PAGE, !(u64::MAX << bytes.len()));
    if offset <= PAGE - LANES || offset + bytes.len() > PAGE {
        return (start, lanes);
    }
    cold_path();
    let unused: usize = LANES - bytes.len();
    (start.wrapping_sub(unused), lanes << unused)
}

impl Vector for Avx512 {
    const ACCELERATED: bool = true;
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
        let (address, lanes): (*const u8, u64) = masked_window(bytes);
        // SAFETY: the mask covers only lanes inside `bytes`, and masked lanes are not read.
        unsafe {
            if lanes >> (LANES - 1) == 0 {
                return _mm512_maskz_loadu_epi8(lanes, address.cast());
            }
            _mm512_maskz_compress_epi8(lanes, _mm512_maskz_loadu_epi8(lanes, address.cast()))
        }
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
    fn shift_up(self, block: Self::Block, by: usize) -> Self::Block {
        let lower: [u8; LANES] = core::array::from_fn(|lane| lane.saturating_sub(by) as u8);
        // SAFETY: `self` proves that the instructions exist.
        unsafe { _mm512_maskz_permutexvar_epi8(u64::MAX << by, self.load(&lower), block) }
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
    fn in_a_row(self, members: u64, leads: u64, length: usize) -> u64 {
        // SAFETY: `self` proves more than that.
        unsafe { Avx2::assumed() }.in_a_row(members, leads, length)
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
                let (low, high) = (_mm512_permutex2var_epi8(a, sources, b), _mm512_permutex2var_epi8(c, sources, d));
                let woven: __m512i = _mm512_mask_blend_epi16(0xAAAA_AAAA, low, high);
                let mask: u64 = self.overlap(_mm512_permutexvar_epi8(sources, kept), _mm512_set1_epi32(0x0804_0201));
                *part = (_mm512_maskz_compress_epi8(mask, woven), mask.count_ones() as usize);
            }
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No processor faults on an unused lane, and no emulator has these instructions, so guard pages cannot show this.
    #[test]
    fn a_masked_load_stays_on_the_pages_of_its_input() {
        let memory = [0; 3 * PAGE];
        for (start, length) in (0..2 * PAGE).flat_map(|start| (1..LANES).map(move |length| (start, length))) {
            let bytes = &memory[start..start + length];
            let ((address, lanes), first) = (masked_window(bytes), bytes.as_ptr().addr());
            assert_eq!(address.addr() + lanes.trailing_zeros() as usize, first);
            assert_eq!(lanes >> lanes.trailing_zeros(), (1 << length) - 1);
            let pages = first / PAGE..=(first + length - 1) / PAGE;
            assert!([0, LANES - 1].iter().all(|lane| pages.contains(&((address.addr() + lane) / PAGE))));
        }
        let dangling: &[u8] = &[];
        let (address, lanes) = masked_window(dangling);
        assert_eq!((address.addr() % LANES, lanes), (0, 0));
        assert_eq!(masked_window(&memory[..0]).0, address);
    }
}
