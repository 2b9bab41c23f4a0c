//! Turns regexes, languages, lexers and translators into Rust source that depends on nothing, as `regauto generate` does.
//!
//! The input is a file of what `regauto! { … }` takes. The output is a `no_std` module for Rust 1.63 and later. Check it in,
//! and keep it fresh with a test that has this crate as a dev-dependency:
//!
//! ```no_run
//! let fresh: String = regauto_codegen::generate_file("src/scanners.regauto")?;
//! let checked_in: String = std::fs::read_to_string("src/scanners.rs")?;
//! assert!(fresh.lines().eq(checked_in.lines()), "run `regauto generate src/scanners.regauto -o src/scanners.rs`");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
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
