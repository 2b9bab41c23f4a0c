//! Searching for the strings of a language.

use core::fmt;
use core::iter::FusedIterator;

use super::definition::LanguageDefinition;
use super::item::Language;
use crate::input::Input;
use crate::search::{self, Cursor, Haystack, Match, Matcher, Subject};
use crate::tables::source;

/// What a match of the language `D` in an input `I` is made of: `str` or `[u8]`.
type View<D, I> = <<D as LanguageDefinition>::Haystack as Haystack>::View<I>;

impl<D: LanguageDefinition> Language<D> {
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
    pub fn find<'h, I: Input + ?Sized>(&self, input: &'h I) -> Option<Match<'h, View<D, I>>> {
        let (start, end): (usize, usize) =
            search::find_at(source!(D::SEARCHER), Subject::of(input), 0, D::Memory::default())?;
        Some(Match::new(D::Haystack::view(input), start, end))
    }

    /// The successive matches of [`find`](Self::find) that do not overlap. The whole iteration takes
    /// linear time. As for a regex, no empty match is given where another has just ended.
    #[inline]
    pub fn find_iter<'h, I: Input + ?Sized>(&self, input: &'h I) -> LanguageMatches<'h, D, I> {
        LanguageMatches { input, cursor: Cursor::new(D::Memory::default()) }
    }
}

impl<D: LanguageDefinition> Matcher for Language<D> {
    fn is_match(&self, haystack: &str) -> bool {
        if D::Haystack::IS_TEXT {
            search::is_match_at(source!(D::SEARCHER), Subject::of(haystack), 0, D::Memory::default())
        } else {
            Matcher::find(self, haystack).is_some()
        }
    }

    fn find<'h>(&self, haystack: &'h str) -> Option<Match<'h>> {
        search::first_whole(haystack, self.find_iter(haystack).map(|found| found.range()))
    }
}

/// The iterator of [`Language::find_iter`].
pub struct LanguageMatches<'h, D: LanguageDefinition, I: ?Sized = str> {
    input: &'h I,
    cursor: Cursor<D::Memory>,
}

impl<'h, D: LanguageDefinition, I: Input + ?Sized> Iterator for LanguageMatches<'h, D, I> {
    type Item = Match<'h, View<D, I>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end): (usize, usize) = self.cursor.next(source!(D::SEARCHER), Subject::of(self.input))?;
        Some(Match::new(D::Haystack::view(self.input), start, end))
    }
}

impl<D: LanguageDefinition, I: Input + ?Sized> FusedIterator for LanguageMatches<'_, D, I> {}

impl<D: LanguageDefinition, I: ?Sized> Clone for LanguageMatches<'_, D, I> {
    fn clone(&self) -> Self {
        LanguageMatches { input: self.input, cursor: self.cursor.clone() }
    }
}

impl<D: LanguageDefinition, I: ?Sized> fmt::Debug for LanguageMatches<'_, D, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LanguageMatches").field("language", &D::NAME).finish_non_exhaustive()
    }
}
