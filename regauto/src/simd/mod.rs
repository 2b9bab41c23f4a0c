//! Vector code: the only module with `unsafe`.
//!
//! Kernels are safe code, generic over [`Vector`], whose operations work on 64 bytes. A value of an
//! implementing type proves that the processor has its instructions, and only [`detect`] makes one.
//! Loads take arrays and slices, so nothing reads outside its input. [`Scalar`] is the safe twin
//! that tests compare the others with.
//!
//! Users' debug builds leave the vector levels out: unoptimised they are slower than the twin, and
//! they would take longer to compile.

#![allow(unsafe_code)]
#![allow(dead_code, reason = "a build without the vector levels has no use for some operations")]

mod bytes;
pub mod runs;
mod scalar;
pub mod staging;
mod vector;

pub use bytes::{find_either, find_one};
pub use scalar::Scalar;
pub use vector::{LANES, Vector};

/// An instruction set, from least to most capable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// No vector code of ours.
    Scalar = 1,
    /// AVX2 with BMI1, BMI2, LZCNT and POPCNT.
    Avx2 = 2,
    /// AVX-512 with the BW, VL, VBMI and VBMI2 extensions.
    Avx512 = 3,
}

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri), any(not(debug_assertions), feature = "__testing")) => {
        mod avx2;
        mod avx512;
        mod detect;

        pub use detect::{Detected, detect, limit_level};

        /// Evaluates the body with the best [`Vector`] of this processor, compiled for it.
        ///
        /// Whatever the body calls with the vector must be `#[inline(always)]`, closures included.
        macro_rules! with_vector {
            (|$vector:ident| $body:expr) => {
                match $crate::simd::detect() {
                    $crate::simd::Detected::Avx512($vector) => $crate::simd::Vector::enter($vector, #[inline(always)] move || $body),
                    $crate::simd::Detected::Avx2($vector) => $crate::simd::Vector::enter($vector, #[inline(always)] move || $body),
                    $crate::simd::Detected::Scalar($vector) => $crate::simd::Vector::enter($vector, #[inline(always)] move || $body),
                }
            };
        }
    }
    _ => {
        /// Keeps kernels at or below `most`, and returns the level that they now use.
        pub fn limit_level(_most: Level) -> Level {
            Level::Scalar
        }

        /// Evaluates the body with the scalar twin.
        macro_rules! with_vector {
            (|$vector:ident| $body:expr) => {{
                let $vector = $crate::simd::Scalar;
                $crate::simd::Vector::enter($vector, move || $body)
            }};
        }
    }
}

pub(crate) use with_vector;
