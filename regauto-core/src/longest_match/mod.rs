//! The machines that find the longest match among rules with conditions, and their tables. Lexers, a `rewrite` that runs
//! as one, and searches with look-around all use them.

mod machines;
mod necessary;
mod tables;

pub use machines::RuleNumber;
pub(crate) use machines::{Candidate, Scanner, is_sure};
#[cfg(feature = "translator")]
pub(crate) use tables::longest_walk;
pub(crate) use tables::{Tables, no_keywords, tables, tables_of};
