//! The groups of a regex match.

pub mod nfa;
