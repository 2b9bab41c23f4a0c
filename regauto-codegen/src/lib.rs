//! Prints what `regauto-core` has planned as Rust that runs on `regauto-runtime`. Use it through `regauto`: this crate
//! may change in any release.
//!
//! It takes and gives the tokens of `proc-macro2`, so that it also runs outside a macro.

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
mod trees;

#[cfg(feature = "logos")]
pub use logos::derive as derive_logos;
#[cfg(feature = "notation")]
pub use notation::expand;
