//! The groups of a regex match, and the replacements that are made of them.

mod definition;
mod found;
mod grouper;
mod iterators;
mod methods;
#[cfg(feature = "alloc")]
mod replace;
#[cfg(feature = "alloc")]
mod replacer;
mod tagged;
#[cfg(feature = "alloc")]
mod template;

/// What the crate's root exports.
pub mod public {
    pub use super::found::{Captures, SubCaptureMatches};
    pub use super::iterators::{CaptureMatches, CaptureNames, GroupMatches};
    #[cfg(feature = "alloc")]
    pub use super::replacer::{NoExpand, Replacer, ReplacerRef};

    /// The names of `regex::bytes`, for items declared with `#[bytes]`.
    pub mod bytes {
        #[cfg(feature = "alloc")]
        pub use super::NoExpand;

        /// The groups of a match in bytes.
        pub type Captures<'h> = super::Captures<'h, [u8]>;
        /// A match in bytes.
        pub type Match<'h> = crate::search::Match<'h, [u8]>;
    }
}

/// What generated code and this project's tests need.
pub mod private {
    pub use super::definition::{CapturesDefinition, Slots};
    pub use super::grouper::Grouper;
}
