//! The back end of a build whose vectors are known to exist: NEON, or `simd128`.

pub use memchr::{memchr as find_one, memchr2 as find_either};
use regauto_tables::piece::Layer;

use super::Level;
#[cfg(target_arch = "aarch64")]
pub use super::aarch64::Native;
use super::level;
use super::registers::{BLOCK, Narrow};
#[cfg(target_arch = "wasm32")]
pub use super::wasm32::Native;

pub const HAS_SHUFFLES: bool = true;
pub const LANE_BITS: usize = <Native as Narrow>::LANE_BITS;

pub fn supported() -> Level {
    Level::Simd128
}

/// Only tests can do without.
#[inline(always)]
pub fn can_shuffle() -> bool {
    !cfg!(any(test, feature = "__testing")) || level::current() != Level::Scalar as u8
}

pub use can_shuffle as is_known_to_shuffle;

#[inline(always)]
pub fn store_words(words: [u64; 2], room: &mut [u8; BLOCK]) {
    Native.store_words(words, room);
}

#[inline(always)]
pub fn in_ranges(words: [u64; 2], layers: &[Layer]) -> bool {
    Native.in_ranges(words, layers)
}

/// # Safety
/// None is needed here.
#[inline(always)]
pub unsafe fn narrow() -> Native {
    Native
}

/// Evaluates the body with these vectors.
macro_rules! with_vector {
    (|$vector:ident| $body:expr) => {{
        use $crate::base::arch::{Blocks, Scalar, Vector as Entered, native};
        match (native::can_shuffle(), Blocks(native::Native), Scalar) {
            (true, $vector, _) => Entered::enter(
                $vector,
                #[inline(always)]
                move || $body,
            ),
            #[cfg(any(test, feature = "__testing"))]
            (false, _, $vector) => Entered::enter(
                $vector,
                #[inline(always)]
                move || $body,
            ),
            #[cfg(not(any(test, feature = "__testing")))]
            _ => unreachable!(),
        }
    }};
}
pub(crate) use with_vector;
