//! The back end of a build that has no vector code.

pub use memchr::{memchr as find_one, memchr2 as find_either};
use regauto_tables::ByteSet;
use regauto_tables::piece::Layer;
use regauto_tables::prefilter::{Probes, Test};

use super::Level;
use super::registers::BLOCK;

pub const HAS_SHUFFLES: bool = false;
pub const LANE_BITS: usize = 1;

pub fn supported() -> Level {
    Level::Scalar
}

#[inline(always)]
pub fn can_shuffle() -> bool {
    false
}

pub use can_shuffle as is_known_to_shuffle;

pub fn store_words(_: [u64; 2], _: &mut [u8; BLOCK]) {
    unreachable!("there are no vectors")
}

pub fn in_ranges(_: [u64; 2], _: &[Layer]) -> bool {
    unreachable!("there are no vectors")
}

/// Registers that do not exist.
pub struct Missing;

impl Missing {
    pub fn probe<R>(self, _: &Probes, _: Test, _: usize, _: R) -> u64 {
        unreachable!("there are no shuffles")
    }

    pub fn probe_short(self, _: &Probes, _: Test, _: &[u8]) -> u64 {
        unreachable!("there are no shuffles")
    }

    pub fn exits<const BACK: bool>(self, _: ByteSet, _: &[u8; BLOCK], _: u8, _: &[u8; BLOCK]) -> u64 {
        unreachable!("there are no shuffles")
    }
}

/// # Safety
/// [`can_shuffle`] must be true, which it never is.
pub unsafe fn narrow() -> Missing {
    Missing
}

/// Evaluates the body with the scalar twin.
macro_rules! with_vector {
    (|$vector:ident| $body:expr) => {{
        let $vector = $crate::base::arch::Scalar;
        $crate::base::arch::Vector::enter($vector, move || $body)
    }};
}
pub(crate) use with_vector;
