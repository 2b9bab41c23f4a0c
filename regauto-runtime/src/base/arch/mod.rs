//! What depends on the processor: the only module with `unsafe`.
//!
//! Kernels are safe code, generic over [`Vector`], whose operations work on 64 bytes. A value of an
//! implementing type proves that the processor has its instructions, and only `with_vector!` makes
//! one, so the choice of a level lives here too. Loads take arrays and slices, so nothing reads outside
//! its input. [`Scalar`] is the safe twin that tests compare the others with.

#![allow(unsafe_code)]
#![allow(dead_code, reason = "a build without the vector levels has no use for some operations")]
#![allow(unused_imports, reason = "each back end needs its own few")]

#[cfg(back_end = "neon")]
mod aarch64;
#[cfg(feature = "std")]
pub mod extension;
pub mod known_text;
pub mod lending;
mod level;
#[cfg_attr(back_end = "x86_64", path = "x86_64/mod.rs")]
#[cfg_attr(any(back_end = "neon", back_end = "simd128"), path = "built_in.rs")]
#[cfg_attr(back_end = "portable", path = "portable.rs")]
pub mod native;
mod padded;
pub mod piece;
mod registers;
mod rows;
mod scalar;
mod skip;
pub mod staging;
#[cfg(test)]
mod tests;
pub mod uncleared;
mod vector;
#[cfg(back_end = "simd128")]
mod wasm32;
mod words;

pub use level::{Level, limit_level};
pub(crate) use native::with_vector;
pub use native::{find_either, find_one};
pub use padded::{Padded, Padding};
pub use registers::{Blocks, Narrow};
pub use rows::Rows;
pub use scalar::Scalar;
pub use skip::{Skip, Skipper};
pub use vector::{LANES, Vector, in_a_row_of_bytes};

/// Says that this branch is seldom taken.
#[inline(always)]
pub fn cold_path() {
    #[cfg(has_cold_path)]
    #[allow(clippy::incompatible_msrv, reason = "the build script has asked the compiler")]
    core::hint::cold_path();
    #[cfg(not(has_cold_path))]
    {
        #[cold]
        #[inline]
        fn seldom() {}
        seldom();
    }
}
