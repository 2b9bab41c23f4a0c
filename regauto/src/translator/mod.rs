//! `translator` items.
//!
//! Every method runs the same kernel, which stores output in a buffer on the stack and hands it to
//! a sink in large pieces. So none of them allocates for itself.

mod batches;
mod bytewise;
mod constant;
mod definition;
mod error;
mod filter;
mod item;
mod kernel;
mod lookahead;
mod machine;
mod sequential;
#[cfg(feature = "std")]
mod stream;
mod tables;
mod text;
#[cfg(feature = "std")]
mod writer;

/// What the crate's root exports.
pub mod public {
    pub use super::error::TranslateError;
    pub use super::item::{Translated, Translator};
    pub use super::text::{Destination, Text};
    #[cfg(feature = "std")]
    pub use super::writer::Writer;
}

/// What generated code and this project's tests need.
pub mod private {
    pub use super::constant::{Constant, Literal};
    pub use super::definition::{AcceptsEveryInput, TranslatorDefinition};
    #[cfg(feature = "std")]
    pub use super::stream::Stream;
    pub use super::tables::Tables;
    pub use crate::simd::staging::as_text;
}
