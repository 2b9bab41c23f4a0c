//! The back end for x86-64.

mod avx2;
mod avx512;
pub mod dispatch;
mod ssse3;

pub use dispatch::limit_level;
// These serve only without AVX2, so `memchr`'s own choice of a level would be dead weight.
use memchr::arch::x86_64::sse2::memchr::{One, Two};
pub use ssse3::{HAS_SHUFFLES, can_shuffle, exits};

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
        use $crate::arch::Vector as Entered;
        use $crate::arch::dispatch::{Detected, detect};
        match detect() {
            Detected::Avx512($vector) => Entered::enter($vector, #[inline(always)] move || $body),
            Detected::Avx2($vector) => Entered::enter($vector, #[inline(always)] move || $body),
            Detected::Scalar($vector) => Entered::enter($vector, #[inline(always)] move || $body),
        }
    }};
}
pub(crate) use with_vector;
