//! `lexer` items.

/// What the crate's root exports.
pub mod public {}

/// What generated code and this project's tests need.
pub mod private {}
