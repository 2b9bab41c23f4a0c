//! Finding matches inside a longer input, for regexes and languages alike.
//!
//! One automaton, anchored at the start of a match, decides every answer. The rest only narrows
//! down which starts it tries.

mod filter;
mod finds;
mod haystack;
mod hopeless;
mod matched;
mod matcher;
mod memory;
mod probes;
mod runs;
mod scanner;
mod searcher;
mod stretch;
mod walker;
mod walks;

pub use haystack::Haystack;
pub use matched::Match;
pub use matcher::{Matcher, first_whole};
pub use memory::Memory;
pub use searcher::{Cursor, Searcher, find_at, is_match_at};
pub use walker::Subject;

/// What the crate's root exports.
pub mod public {
    pub use super::{Haystack, Match, Matcher};
}

/// What generated code and this project's tests need.
pub mod private {
    pub use super::Searcher;
    pub use super::memory::Words;
}
