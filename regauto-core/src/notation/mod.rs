//! From text to the model. Nothing outside this module knows about notation.

pub mod abnf;
pub mod items;
pub mod jflap;
pub mod pattern;
pub mod scope;
mod suggest;
pub mod text;
pub mod textbook;

pub use suggest::nearest;
