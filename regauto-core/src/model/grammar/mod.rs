//! Grammars whose right sides are expressions, and their solution into a plain expression.

mod recursion;
mod solve;

pub use recursion::{ExtendedGrammar, NotRegular};
