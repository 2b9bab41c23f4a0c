//! A block in four registers of WebAssembly's `simd128`.

use core::arch::wasm32::*;

use super::registers::{Narrow, Registers, intrinsics};

/// The build has `simd128`.
#[derive(Clone, Copy, Debug)]
pub struct Native;

// SAFETY: four registers are 64 bytes with no invalid values.
unsafe impl Registers<4> for Native {
    type Register = v128;

    intrinsics! {
        fn row(bytes: &[u8; 16]) -> v128 = v128_load(bytes.as_ptr().cast());
        fn of_words(words: [u64; 2]) -> v128 = u64x2(words[0], words[1]);
        fn splat(byte: u8) -> v128 = u8x16_splat(byte);
        fn and(a: v128, b: v128) -> v128 = v128_and(a, b);
        fn or(a: v128, b: v128) -> v128 = v128_or(a, b);
        fn xor(a: v128, b: v128) -> v128 = v128_xor(a, b);
        fn add(a: v128, b: v128) -> v128 = u8x16_add(a, b);
        fn subtract_saturating(a: v128, b: v128) -> v128 = i8x16_sub_sat(a, b);
        fn least(a: v128, b: v128) -> v128 = u8x16_min(a, b);
        fn equal(a: v128, b: v128) -> v128 = u8x16_eq(a, b);
        fn high_nibbles(a: v128) -> v128 = u8x16_shr(a, 4);
        fn shuffle(row: v128, indices: v128) -> v128 = u8x16_swizzle(row, v128_and(indices, u8x16_splat(0x8F)));
        fn has_bits(a: v128) -> bool = v128_any_true(a);
        fn has_zero(a: v128) -> bool = !u8x16_all_true(a);
        fn join_bytes(a: v128, weight: u8) -> v128 =
            u16x8_add(u16x8_mul(v128_and(a, u16x8_splat(0xFF)), u16x8_splat(weight.into())), u16x8_shr(a, 8));
        fn join_words(a: v128, weights: (u16, u16)) -> v128 =
            i32x4_dot_i16x8(a, u32x4_splat(u32::from(weights.1) << 16 | u32::from(weights.0)));
        fn mask(verdicts: [v128; 4]) -> u64 = Native.lanes_of_block(verdicts);
    }
}

impl Narrow for Native {
    intrinsics! {
        fn subtract(a: v128, b: v128) -> v128 = u8x16_sub(a, b);
        fn lanes(verdicts: v128) -> u64 = u8x16_bitmask(verdicts).into();
    }
}
