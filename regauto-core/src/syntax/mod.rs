//! From text to the model. Nothing here builds an automaton or knows an engine.

#[cfg(feature = "notation")]
pub mod abnf;
#[cfg(any(feature = "notation", feature = "logos"))]
pub mod items;
pub mod jflap;
pub mod pattern;
pub(crate) mod suggest;
pub mod text;
pub mod textbook;

pub use suggest::nearest;
