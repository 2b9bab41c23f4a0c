//! Expressions, grammars, automata and transducers as they are written, and the options that go with them.

pub mod expr;
pub mod form;
pub mod grammar;
mod groups;
mod options;
pub mod pattern;

pub use options::{Construction, Dialect, Effort, Options, Share};
