//! The back end for x86-64.

mod avx2;
mod avx512;
pub mod dispatch;
mod ssse3;

pub use dispatch::supported;
// These serve only without SSSE3, so `memchr`'s own choice of a level would be dead weight.
use memchr::arch::x86_64::sse2::memchr::{One, Two};
use ssse3::Ssse3;

use super::{Level, level};

pub const HAS_SHUFFLES: bool = true;
pub const LANE_BITS: usize = 1;

#[inline(always)]
pub fn can_shuffle() -> bool {
    cfg!(all(target_feature = "ssse3", not(feature = "__testing"))) || level::current() != Level::Scalar as u8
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
    One::new(byte).expect("the target has SSE2").find(input)
}

#[inline]
pub fn find_either(one: u8, other: u8, input: &[u8]) -> Option<usize> {
    Two::new(one, other).expect("the target has SSE2").find(input)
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
