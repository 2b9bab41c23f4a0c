//! The tables that `regauto-core` writes and `regauto-runtime` reads, each declared once. Use those crates:
//! this one may change in any release.
//!
//! From one declaration come the struct that engines read, a `const fn` that takes it from an
//! [`Image`] while the user's crate compiles, and in the module `owned` beside it a twin that the
//! compiler fills in and writes. Every look-up is bounds-checked, so a wrong image can cause a
//! panic or a wrong answer, and nothing worse.

#![no_std]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "nothing here is for users, and a field is described where its name is not enough")]
#![allow(clippy::large_enum_variant, reason = "there is one constant for each item")]
// The runtime's build script refuses such a target, and its message should be the only one.
#![cfg(not(target_pointer_width = "16"))]

#[cfg(feature = "write")]
extern crate alloc;

#[macro_use]
mod declare;

pub mod backtracker;
mod byte_set;
mod cells;
pub mod classes;
pub mod conditional;
pub mod dfa;
pub mod groups;
mod image;
pub mod language;
pub mod lexer;
pub mod link;
pub mod literals;
pub mod machine;
pub mod piece;
pub mod pikevm;
pub mod prefilter;
pub mod rules;
pub mod search;
pub mod set;
pub mod transducer;
pub mod unicode;
pub mod utf8;
#[cfg(feature = "validate")]
pub mod validate;
pub mod walk;
#[cfg(feature = "write")]
pub mod write;

pub use byte_set::{ByteSet, SkipShape, WordTest};
pub use cells::{ANY_WIDTH, Cells};
pub use image::{Aligned, Image};
