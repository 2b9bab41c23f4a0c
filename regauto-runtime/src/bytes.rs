//! The names of `regex::bytes`, for items declared with `#[bytes]`.

#[cfg(feature = "regex")]
pub use searching::*;

/// What a reference to any language over bytes coerces to.
#[cfg(feature = "language")]
pub type Language = crate::Language<dyn crate::language::api::definition::AnyLanguage<Haystack = [u8]>>;
/// What a reference to any translator of bytes coerces to.
#[cfg(feature = "translator")]
pub type Translator = crate::Translator<dyn crate::translator::api::definition::AnyTranslator<Text = [u8]>>;

#[cfg(feature = "regex")]
mod searching {
    use crate::regex::api::regex::definition::AnyRegex;
    pub use crate::{CaptureNames, RuleMask, SetMatches, SetMatchesIntoIter, SetMatchesIter};
    #[cfg(feature = "alloc")]
    pub use {self::constructors::*, crate::ReplacerRef};

    /// A type alias has no constructor, and hides only the type of a name that comes by a glob.
    #[cfg(feature = "alloc")]
    mod constructors {
        pub use crate::NoExpand;
    }

    /// A replacement in which `$` is not special.
    #[cfg(feature = "alloc")]
    #[allow(hidden_glob_reexports, reason = "the constructor stays")]
    pub type NoExpand<'s, T = [u8]> = crate::NoExpand<'s, T>;
    /// What a reference to any regex over bytes coerces to.
    pub type Regex = crate::Regex<dyn AnyRegex<Haystack = [u8]>>;
    /// A set of regexes over bytes.
    pub type RegexSet = crate::RegexSet<[u8]>;
    /// The same with some rules switched off.
    pub type RegexSubset = crate::RegexSubset<[u8]>;
    /// The iterator of a set's `find_iter`.
    pub type SetFindMatches<'h, S = ()> = crate::SetFindMatches<'h, [u8], S>;
    /// The iterator of a set's `captures_iter`.
    pub type SetCaptureMatches<'h, S = ()> = crate::SetCaptureMatches<'h, [u8], S>;
    /// The iterator of `find_in`.
    #[cfg(feature = "std")]
    pub type StreamMatches<R> = crate::StreamMatches<R, [u8]>;
    /// The iterator of a set's `find_in`.
    #[cfg(feature = "std")]
    pub type SetStreamMatches<R> = crate::SetStreamMatches<R, [u8]>;
    /// A match in bytes.
    pub type Match<'h> = crate::Match<'h, [u8]>;
    /// The groups of a match in bytes.
    pub type Captures<'h> = crate::Captures<'h, [u8]>;
    /// The iterator of `find_iter`.
    pub type Matches<'h> = crate::Matches<'h, [u8]>;
    /// The iterator of `captures_iter`.
    pub type CaptureMatches<'h> = crate::CaptureMatches<'h, [u8]>;
    /// The iterator of `split`.
    pub type Split<'h> = crate::Split<'h, [u8]>;
    /// The iterator of `splitn`.
    pub type SplitN<'h> = crate::SplitN<'h, [u8]>;
    /// The iterator of `Captures::iter`.
    pub type SubCaptureMatches<'c, 'h> = crate::SubCaptureMatches<'c, 'h, [u8]>;
}
