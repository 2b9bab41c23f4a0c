//! The runtime of `regauto`: the types that its macros declare, and the engines that run their tables. Use it through
//! that crate.
//!
//! It depends on no macro, so that it builds beside the compiler. Each kind of item is a feature and a module over
//! `base`. Only languages use another: they search as regexes do.

#![no_std]
#![cfg_attr(
    not(all(feature = "language", feature = "lexer", feature = "translator")),
    allow(dead_code, reason = "`base` serves every kind of item")
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__testing"))]
extern crate std;

#[macro_use]
mod base;
#[cfg(feature = "language")]
mod language;
#[cfg(feature = "lexer")]
mod lexer;
#[cfg(feature = "language")]
mod parse;
#[cfg(feature = "regex")]
mod regex;
#[cfg(feature = "translator")]
mod translator;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
pub mod bytes;

#[cfg(any(feature = "language", feature = "translator"))]
pub use base::rejected::Rejected;
pub use base::{haystack::Haystack, input::Input};
#[cfg(feature = "language")]
pub use language::api::{Language, find::LanguageMatches, state::State};
#[cfg(all(feature = "lexer", feature = "std"))]
pub use lexer::api::reader::TokenReader;
#[cfg(feature = "lexer")]
pub use lexer::api::{
    Lex, LexSource, Lexer, Span,
    callbacks::{Filter, FilterResult, Skip},
    error::LexError,
    feeder::Feeder,
    modes::MODE_DEPTH_WITHOUT_ALLOC,
    partial::Paused,
    spanned::SpannedIter,
};
#[cfg(feature = "language")]
pub use parse::{Parse, ParseMatches, error::ParseError};
#[cfg(all(feature = "regex", feature = "alloc"))]
pub use regex::api::regex::replacer::{NoExpand, Replacer, ReplacerRef};
#[cfg(all(feature = "regex", feature = "std"))]
pub use regex::api::stream::{SetStreamMatches, StreamMatches};
#[cfg(feature = "regex")]
pub use regex::api::{
    matched::Match,
    matcher::Matcher,
    regex::Regex,
    regex::captures::{Captures, SubCaptureMatches},
    regex::description::CaptureNames,
    regex::iterators::{CaptureMatches, GroupMatches, Matches, Split, SplitN},
    set::RegexSet,
    set::iterators::{SetCaptureMatches, SetFindMatches},
    set::mask::RuleMask,
    set::matches::{SetMatches, SetMatchesIntoIter, SetMatchesIter},
    set::subset::RegexSubset,
};
#[cfg(all(feature = "translator", feature = "std"))]
pub use translator::api::writer::Writer;
#[cfg(feature = "translator")]
pub use translator::api::{
    Translator,
    display::Translated,
    error::TranslateError,
    feeder::TranslatorFeeder,
    text::{Destination, Text},
};
