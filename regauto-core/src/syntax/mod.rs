//! From text to the model. Nothing here builds an automaton or knows an engine.

pub mod abnf;
pub mod items;
pub mod jflap;
pub mod pattern;
mod suggest;
pub mod text;
pub mod textbook;

pub use suggest::nearest;
