//! The type of a `regex` item.

use core::fmt;
use core::marker::PhantomData;

use super::definition::RegexDefinition;
use super::iterators::{Matches, Split, SplitN};
use crate::input::Input;
use crate::search::{self, Haystack, Match, Matcher, Subject};
use crate::tables::source;

/// A regular expression with the syntax, results and methods of the `regex` crate, compiled to
/// static tables. The value has no size.
///
/// Haystacks are `str`, or `[u8]` if the item is declared with `#[bytes]`.
///
/// ```
/// regauto::regauto! { regex WORD = r"\w+"; }
///
/// let words: Vec<&str> = WORD.find_iter("one, два, 三").map(|word| word.as_str()).collect();
/// assert_eq!(words, ["one", "два", "三"]);
/// ```
pub struct Regex<D>(PhantomData<fn() -> D>);

impl<D: RegexDefinition> Regex<D> {
    #[doc(hidden)]
    pub const ITEM: Regex<D> = Regex(PhantomData);

    /// Whether there is a match anywhere in `haystack`.
    #[inline]
    pub fn is_match(&self, haystack: &D::Haystack) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match starts at `start` or later. Assertions see the whole of `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    pub fn is_match_at(&self, haystack: &D::Haystack, start: usize) -> bool {
        search::is_match_at(source!(D::SEARCHER), Subject::of(haystack), start, D::Memory::default())
    }

    /// The leftmost match. Among those that start there, earlier alternatives and greedier
    /// repeats win.
    #[inline]
    pub fn find<'h>(&self, haystack: &'h D::Haystack) -> Option<Match<'h, D::Haystack>> {
        self.find_at(haystack, 0)
    }

    /// The leftmost match that starts at `start` or later. Assertions see the whole of `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    pub fn find_at<'h>(&self, haystack: &'h D::Haystack, start: usize) -> Option<Match<'h, D::Haystack>> {
        let (start, end): (usize, usize) =
            search::find_at(source!(D::SEARCHER), Subject::of(haystack), start, D::Memory::default())?;
        Some(Match::new(haystack, start, end))
    }

    /// The successive matches that do not overlap. The whole iteration takes linear time.
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h D::Haystack) -> Matches<'h, D> {
        Matches::new(haystack)
    }

    /// The pieces of `haystack` between matches.
    ///
    /// ```
    /// let fields: Vec<&str> = regauto::regauto!(r"\s*,\s*").split("a , b,,c").collect();
    /// assert_eq!(fields, ["a", "b", "", "c"]);
    /// ```
    #[inline]
    pub fn split<'h>(&self, haystack: &'h D::Haystack) -> Split<'h, D> {
        Split::new(haystack)
    }

    /// At most `limit` pieces of `haystack`, of which the last is all that remains.
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h D::Haystack, limit: usize) -> SplitN<'h, D> {
        SplitN::new(haystack, limit)
    }

    /// The pattern as it was written.
    #[inline]
    pub const fn as_str(&self) -> &'static str {
        D::PATTERN
    }
}

impl<D: RegexDefinition> Matcher for Regex<D> {
    fn is_match(&self, haystack: &str) -> bool {
        if D::Haystack::IS_TEXT {
            Regex::is_match(self, Haystack::from_text(haystack))
        } else {
            Matcher::find(self, haystack).is_some()
        }
    }

    fn find<'h>(&self, haystack: &'h str) -> Option<Match<'h>> {
        search::first_whole(haystack, self.find_iter(Haystack::from_text(haystack)).map(|found| found.range()))
    }
}

impl<D> Clone for Regex<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Regex<D> {}

impl<D: RegexDefinition> fmt::Display for Regex<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(D::PATTERN)
    }
}

impl<D: RegexDefinition> fmt::Debug for Regex<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&D::PATTERN).finish()
    }
}
