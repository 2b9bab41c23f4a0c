//! `regex` items.

mod definition;
mod item;
mod iterators;

pub use definition::RegexDefinition;
pub use item::Regex;

/// What the crate's root exports.
pub mod public {
    pub use super::Regex;
    pub use super::iterators::{Matches, Split, SplitN};
}

/// What generated code and this project's tests need.
pub mod private {
    pub use super::RegexDefinition;
}
