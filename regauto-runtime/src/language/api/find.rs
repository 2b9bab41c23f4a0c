//! Searching for the strings of a language.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::Language;
use super::definition::AnyLanguage;
use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::regex::api::matched::Match;
use crate::regex::api::matcher::{Matcher, first_whole};
use crate::regex::memory::{Memo, Memory, Remembers};
use crate::regex::meta::Cursor;
use crate::regex::query::Goal;

impl<D: AnyLanguage<Haystack = H> + Remembers + ?Sized, H: Haystack + ?Sized> Language<D> {
    /// The longest of the strings of the language that start first in `input`.
    ///
    /// The match is text if `input` is, unless the language is declared with `#[bytes]`.
    ///
    /// ```
    /// let operator = regauto::regauto!(language "<" | "<=" | "<<=");
    /// assert_eq!(operator.find("a <<= 1").unwrap().as_str(), "<<=");
    /// assert_eq!(operator.find(b"\xFF<=").unwrap().as_bytes(), b"<=");
    /// ```
    #[inline]
    #[must_use]
    pub fn find<'h, I: Input + ?Sized>(&self, input: &'h I) -> Option<Match<'h, H::View<I>>> {
        let (start, end): Span =
            self.0.searcher().find::<D::Memory>(input.input_bytes(), I::IS_TEXT, 0, Goal::First)?;
        Some(Match::new(H::view(input), start, end))
    }

    /// The successive matches of [`find`](Self::find) that do not overlap. The whole iteration takes
    /// linear time, with the exceptions that the manual's page on limits lists. As for a regex, no empty
    /// match is given where another has just ended.
    #[inline]
    pub fn find_iter<'h, I: Input + ?Sized>(&self, input: &'h I) -> LanguageMatches<'h, H, I, D::Memory> {
        let cursor: Cursor<'h, D::Memory> =
            Cursor::new(self.0.searcher(), input.input_bytes(), I::IS_TEXT, 0, Goal::Each);
        LanguageMatches { input, cursor, symbols: PhantomData }
    }
}

impl<D: AnyLanguage + Remembers + ?Sized> Matcher for Language<D> {
    fn is_match(&self, haystack: &str) -> bool {
        if D::Haystack::IS_TEXT {
            self.0.searcher().find::<D::Memory>(haystack.as_bytes(), true, 0, Goal::Any).is_some()
        } else {
            Matcher::find(self, haystack).is_some()
        }
    }

    fn find<'h>(&self, haystack: &'h str) -> Option<Match<'h>> {
        first_whole(haystack, self.find_iter(haystack).map(|found| found.range()))
    }
}

/// The iterator of [`Language::find_iter`], for a language over `H` and an input `I`.
pub struct LanguageMatches<'h, H: ?Sized = str, I: ?Sized = str, M = Memo> {
    input: &'h I,
    cursor: Cursor<'h, M>,
    symbols: PhantomData<fn(&H)>,
}

impl<'h, H: Haystack + ?Sized, I: Input + ?Sized, M: Memory + Default + 'static> Iterator
    for LanguageMatches<'h, H, I, M>
{
    type Item = Match<'h, H::View<I>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end): Span = self.cursor.advance()?;
        Some(Match::new(H::view(self.input), start, end))
    }
}

impl<H: Haystack + ?Sized, I: Input + ?Sized, M: Memory + Default + 'static> FusedIterator
    for LanguageMatches<'_, H, I, M>
{
}

impl<H: ?Sized, I: ?Sized, M: Clone> Clone for LanguageMatches<'_, H, I, M> {
    fn clone(&self) -> Self {
        LanguageMatches { cursor: self.cursor.clone(), ..*self }
    }
}

impl<H: ?Sized, I: ?Sized, M> fmt::Debug for LanguageMatches<'_, H, I, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LanguageMatches").finish_non_exhaustive()
    }
}
