//! A block in four NEON registers.

use core::arch::aarch64::*;

use super::registers::{Narrow, Registers, intrinsics};
use super::vector::BIT_OF_ROW;

/// The build has NEON.
#[derive(Clone, Copy, Debug)]
pub struct Native;

// SAFETY: four registers are 64 bytes with no invalid values.
unsafe impl Registers<4> for Native {
    type Register = uint8x16_t;

    intrinsics! {
        fn row(bytes: &[u8; 16]) -> uint8x16_t = vld1q_u8(bytes.as_ptr());
        fn of_words(words: [u64; 2]) -> uint8x16_t = vcombine_u8(vcreate_u8(words[0]), vcreate_u8(words[1]));
        fn splat(byte: u8) -> uint8x16_t = vdupq_n_u8(byte);
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vandq_u8(a, b);
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vorrq_u8(a, b);
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = veorq_u8(a, b);
        fn add(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vaddq_u8(a, b);
        fn subtract_saturating(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t =
            vreinterpretq_u8_s8(vqsubq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b)));
        fn least(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vminq_u8(a, b);
        fn equal(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vceqq_u8(a, b);
        fn high_nibbles(a: uint8x16_t) -> uint8x16_t = vshrq_n_u8::<4>(a);
        fn shuffle(row: uint8x16_t, indices: uint8x16_t) -> uint8x16_t =
            vqtbl1q_u8(row, vandq_u8(indices, vdupq_n_u8(0x8F)));
        fn has_bits(a: uint8x16_t) -> bool = low_half(vpmaxq_u8(a, a)) != 0;
        fn has_zero(a: uint8x16_t) -> bool = low_half(vceqzq_u8(vpminq_u8(a, a))) != 0;
        fn join_bytes(a: uint8x16_t, weight: u8) -> uint8x16_t = {
            let words: uint16x8_t = vreinterpretq_u16_u8(a);
            vreinterpretq_u8_u16(vmlaq_n_u16(vshrq_n_u16::<8>(words), vandq_u16(words, vdupq_n_u16(0xFF)), weight.into()))
        };
        fn join_words(a: uint8x16_t, weights: (u16, u16)) -> uint8x16_t = {
            let words: uint32x4_t = vreinterpretq_u32_u8(a);
            let first: uint32x4_t = vmull_n_u16(vmovn_u32(words), weights.0);
            vreinterpretq_u8_u32(vmlal_n_u16(first, vshrn_n_u32::<16>(words), weights.1))
        };
        fn mask(block: [uint8x16_t; 4]) -> u64 = {
            // With a bit of its own in each of eight lanes, sums of neighbours gather them.
            let bits: uint8x16_t = vld1q_u8(BIT_OF_ROW.as_ptr());
            let [a, b, c, d]: [uint8x16_t; 4] = block.map(|verdicts| vandq_u8(verdicts, bits));
            let quarters: uint8x16_t = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            low_half(vpaddq_u8(quarters, quarters))
        };
        fn top_bits(block: [uint8x16_t; 4]) -> u64 = Native.mask(block.map(|a| vcltzq_s8(vreinterpretq_s8_u8(a))));
        fn lookup(table: &[u8; 256], indices: [uint8x16_t; 4]) -> [uint8x16_t; 4] = {
            let mut found: [uint8x16_t; 4] = indices;
            for (number, quarter) in table.as_chunks::<64>().0.iter().enumerate() {
                let (rows, first): (uint8x16x4_t, uint8x16_t) = (vld1q_u8_x4(quarter.as_ptr()), vdupq_n_u8(64 * number as u8));
                for (found, indices) in found.iter_mut().zip(indices) {
                    *found = vqtbx4q_u8(*found, rows, vsubq_u8(indices, first));
                }
            }
            found
        };
    }
}

impl Narrow for Native {
    const LANE_BITS: usize = 4;

    intrinsics! {
        fn subtract(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vsubq_u8(a, b);
        fn lanes(verdicts: uint8x16_t) -> u64 =
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(verdicts))));
    }
}

#[inline(always)]
fn low_half(register: uint8x16_t) -> u64 {
    // SAFETY: the build has NEON.
    unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(register)) }
}
