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

    /// The value for the groups of a match of either regex.
    #[doc(hidden)]
    fn __from_groups(groups: &Slots<'_, 'h, Self::Haystack>, is_whole: bool) -> Result<Self, ParseError>;

    /// The whole of `input`, as the first variant that matches it.
    ///
    /// # Errors
    /// If `input` does not match, or the text of a field does not convert.
    #[inline]
    fn parse(input: &'h Self::Haystack) -> Result<Self, ParseError> {
        let value: Option<Result<Self, ParseError>> = Self::Whole::first(
            input,
            #[inline(always)]
            |groups| Self::__from_groups(groups, true),
        );
        value.unwrap_or_else(|| Err(ParseError::mismatch(Self::__NAME, Self::__DIAGNOSIS, input.input_bytes())))
    }

    /// The value of the leftmost match in `haystack`. It is an error if the text of a field does not convert.
    #[inline]
    fn find(haystack: &'h Self::Haystack) -> Option<Result<Self, ParseError>> {
        Self::Anywhere::first(haystack, |groups| Self::__from_groups(groups, false))
    }

    /// The same for the successive matches that do not overlap. The whole iteration takes linear time.
    #[inline]
    fn find_iter(haystack: &'h Self::Haystack) -> ParseMatches<'h, Self> {
        ParseMatches(Self::Anywhere::matches(haystack))
    }
}

/// The values in a longer text, from [`Parse::find_iter`]. It goes on after an error.
pub struct ParseMatches<'h, T: Parse<'h>>(Matches<'h, T::Haystack, <T::Anywhere as Remembers>::Memory>);

impl<'h, T: Parse<'h>> Iterator for ParseMatches<'h, T> {
    type Item = Result<T, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::Anywhere::next(&mut self.0, |groups| T::__from_groups(groups, false))
    }
}

impl<'h, T: Parse<'h>> FusedIterator for ParseMatches<'h, T> {}

impl<'h, T: Parse<'h>> fmt::Debug for ParseMatches<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParseMatches").finish_non_exhaustive()
    }
}

/// The turns of the repeated groups in the span of one group, which a program finds.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regauto_turns {
    ($groups:expr, $group:expr, $program:expr) => {
        $crate::__private::Turns::new($program, $groups.bytes(), $groups.required_span($group))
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
