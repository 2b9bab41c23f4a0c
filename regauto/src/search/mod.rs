//! Finding matches inside a longer input, for regexes and languages alike.

mod haystack;
mod matched;
mod matcher;
mod searcher;

pub use haystack::Haystack;
pub use matched::Match;
pub use matcher::{Matcher, first_whole};
pub use searcher::{Cursor, Searcher, find_at, is_match_at};

/// What the crate's root exports.
pub mod public {
    pub use super::{Haystack, Match, Matcher};
}

/// What generated code and this project's tests need.
pub mod private {
    pub use super::{Cursor, Searcher};
}
