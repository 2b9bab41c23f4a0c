//! The back end of a build that has no vector code.

pub use memchr::{memchr as find_one, memchr2 as find_either};
use regauto_tables::ByteSet;

use super::Level;
use super::skip::BLOCK;

pub mod dispatch {}

/// Whether [`exits`] exists at all.
pub const HAS_SHUFFLES: bool = false;

/// Keeps kernels at or below `most`, and returns the level that they now use.
pub fn limit_level(_most: Level) -> Level {
    Level::Scalar
}

#[inline(always)]
pub fn can_shuffle() -> bool {
    false
}

/// # Safety
/// [`can_shuffle`] must be true, which it never is.
pub unsafe fn exits<const BACK: bool>(_: ByteSet, _: &[u8; BLOCK], _: u8, _: &[u8; BLOCK]) -> u32 {
    unreachable!("there are no shuffles")
}

/// Evaluates the body with the scalar twin.
macro_rules! with_vector {
    (|$vector:ident| $body:expr) => {{
        let $vector = $crate::arch::Scalar;
        $crate::arch::Vector::enter($vector, move || $body)
    }};
}
pub(crate) use with_vector;
