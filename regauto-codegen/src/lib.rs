#![doc = include_str!("../README.md")]
//!
//! [`Generator`] has the options. The hidden rest of this crate prints the macro's output, and may change in any release.

#![forbid(unsafe_code)]
#![cfg(any(feature = "notation", feature = "logos"))]
#![cfg_attr(not(feature = "notation"), allow(dead_code, reason = "the shared parts also serve the notation"))]

mod code;
mod emitter;
mod generics;
#[cfg(feature = "logos")]
mod logos;
#[cfg(feature = "notation")]
mod notation;
mod rust;
#[cfg(feature = "standalone")]
mod standalone;
mod trees;

#[cfg(feature = "logos")]
#[doc(hidden)]
pub use logos::derive as derive_logos;
#[cfg(feature = "notation")]
#[doc(hidden)]
pub use notation::{derive_parse, expand};
#[cfg(feature = "standalone")]
#[doc(hidden)]
pub use standalone::rust_in_text::rust_in_text;
#[cfg(feature = "standalone")]
pub use standalone::{Error, Generated, Generator, generate_file};
