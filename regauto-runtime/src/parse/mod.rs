//! The user's own types, read from text. A type is two regexes, and a function from their groups to a value.

pub mod convert;
pub mod error;
#[cfg(feature = "alloc")]
pub mod turns;

use core::fmt;
use core::iter::FusedIterator;

use regauto_tables::language::Diagnosis;

use self::error::ParseError;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::regex::api::regex::definition::{Grouping, Slots};
use crate::regex::api::regex::iterators::Matches;
use crate::regex::memory::Remembers;
use crate::regex::nfa::around::Cache;

/// A type that is read from text by a pattern or a format. Only `#[derive(Parse)]` and `regauto!` implement it.
///
/// The type also has these three functions as its own, so the trait is needed only in generic code.
#[diagnostic::on_unimplemented(message = "`{Self}` does not derive `Parse`")]
pub trait Parse<'h>: Sized {
    /// `str`, or `[u8]` under `#[parse(bytes)]`.
    type Haystack: Haystack + ?Sized;

    #[doc(hidden)]
    type Whole: Grouping<Haystack = Self::Haystack>;
    #[doc(hidden)]
    type Anywhere: Grouping<Haystack = Self::Haystack>;
    #[doc(hidden)]
    const __NAME: &'static str;
    /// Absent if that automaton would be too large.
    #[doc(hidden)]
    const __DIAGNOSIS: Option<&'static Diagnosis>;

    /// The value for the groups of a match of either regex. A `search` keeps what look-around has learnt of its input.
    #[doc(hidden)]
    fn __from_groups(groups: &Slots<'_, 'h, Self::Haystack>, search: Option<&mut Cache>) -> Result<Self, ParseError>;

    /// The whole of `input`, as the first variant that matches it.
    ///
    /// # Errors
    /// If `input` does not match, or the text of a field does not convert.
    #[inline]
    fn parse(input: &'h Self::Haystack) -> Result<Self, ParseError> {
        let value: Option<Result<Self, ParseError>> = Self::Whole::first(
            input,
            #[inline(always)]
            |groups| Self::__from_groups(groups, None),
        );
        value.unwrap_or_else(|| Err(ParseError::mismatch(Self::__NAME, Self::__DIAGNOSIS, input.input_bytes())))
    }

    /// The value of the leftmost match in `haystack`. It is an error if the text of a field does not convert.
    #[inline]
    fn find(haystack: &'h Self::Haystack) -> Option<Result<Self, ParseError>> {
        Self::Anywhere::first(haystack, |groups| Self::__from_groups(groups, Some(&mut Cache::default())))
    }

    /// The same for the successive matches that do not overlap. The whole iteration takes linear time, with the
    /// exceptions that the manual's page on limits lists.
    #[inline]
    fn find_iter(haystack: &'h Self::Haystack) -> ParseMatches<'h, Self> {
        ParseMatches(Self::Anywhere::matches(haystack), Cache::default())
    }
}

/// The values in a longer text, from [`Parse::find_iter`]. It goes on after an error.
pub struct ParseMatches<'h, T: Parse<'h>>(Matches<'h, T::Haystack, <T::Anywhere as Remembers>::Memory>, Cache);

impl<'h, T: Parse<'h>> Iterator for ParseMatches<'h, T> {
    type Item = Result<T, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::Anywhere::next(&mut self.0, |groups| T::__from_groups(groups, Some(&mut self.1)))
    }
}

impl<'h, T: Parse<'h>> FusedIterator for ParseMatches<'h, T> {}

impl<'h, T: Parse<'h>> fmt::Debug for ParseMatches<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseMatches").finish_non_exhaustive()
    }
}

/// The expression for the turns of repeated groups.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_turns {
    ($turns:expr) => {
        $turns
    };
}

/// The turns of repeated groups need a heap.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_turns {
    ($($arguments:tt)*) => {
        $crate::__private::core::compile_error!("a `Vec` field needs the feature `alloc` of regauto")
    };
}
