//! The back end for x86-64.

mod avx2;
mod avx512;
pub mod dispatch;
mod ssse3;

pub use dispatch::supported;
use regauto_tables::piece::Layer;
use ssse3::Ssse3;

use super::registers::{BLOCK, Narrow, Registers};
use super::{Level, level};

pub const HAS_SHUFFLES: bool = true;
pub const LANE_BITS: usize = 1;

#[inline(always)]
pub fn can_shuffle() -> bool {
    cfg!(all(target_feature = "ssse3", not(feature = "__testing"))) || level::current() != Level::Scalar as u8
}

/// The same, but `false` until something has asked that.
#[inline(always)]
pub fn is_known_to_shuffle() -> bool {
    cfg!(all(target_feature = "ssse3", not(feature = "__testing"))) || level::known() > Level::Scalar as u8
}

/// Registers for the operations that take no shuffle, and so only SSE2.
#[inline(always)]
fn baseline() -> Ssse3<true> {
    // SAFETY: the build has SSE2, and the callers use nothing newer.
    unsafe { Ssse3::assumed() }
}

#[inline(always)]
pub fn store_words(words: [u64; 2], room: &mut [u8; BLOCK]) {
    baseline().store_words(words, room);
}

#[inline(always)]
pub fn in_ranges(words: [u64; 2], layers: &[Layer]) -> bool {
    baseline().in_ranges(words, layers)
}

/// # Safety
/// [`can_shuffle`] must have been true.
#[inline(always)]
pub unsafe fn narrow() -> Ssse3<true> {
    // SAFETY: the caller's promise.
    unsafe { Ssse3::assumed() }
}

#[inline]
pub fn find_one(byte: u8, input: &[u8]) -> Option<usize> {
    find_either(byte, byte, input)
}

/// It scans long input only without SSSE3, so the kilobytes of `memchr` would be dead weight in nearly every program.
#[inline(never)]
pub fn find_either(one: u8, other: u8, input: &[u8]) -> Option<usize> {
    let (sse2, (blocks, rest)): (Ssse3<true>, (&[[u8; BLOCK]], &[u8])) = (baseline(), input.as_chunks());
    for (number, block) in blocks.iter().enumerate() {
        let is = |byte: u8| sse2.equal(sse2.row(block), sse2.splat(byte));
        if let found @ 1.. = sse2.lanes(sse2.or(is(one), is(other))) {
            return Some(number * BLOCK + found.trailing_zeros() as usize);
        }
    }
    Some(blocks.len() * BLOCK + rest.iter().position(|&byte| byte == one || byte == other)?)
}

/// Evaluates the body with the best [`Vector`](super::Vector) of this processor, compiled for it.
///
/// Whatever the body calls with the vector must be `#[inline(always)]`, closures included.
macro_rules! with_vector {
    (|$vector:ident| $body:expr) => {{
        use $crate::base::arch::Vector as Entered;
        use $crate::base::arch::native::dispatch::{Detected, detect};
        match detect() {
            Detected::Avx512($vector) => Entered::enter(
                $vector,
                #[inline(always)]
                move || $body,
            ),
            Detected::Avx2($vector) => Entered::enter(
                $vector,
                #[inline(always)]
                move || $body,
            ),
            Detected::Ssse3($vector) => Entered::enter(
                $vector,
                #[inline(always)]
                move || $body,
            ),
            Detected::Scalar($vector) => Entered::enter(
                $vector,
                #[inline(always)]
                move || $body,
            ),
        }
    }};
}
pub(crate) use with_vector;
