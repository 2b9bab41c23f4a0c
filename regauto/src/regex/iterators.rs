//! Iterators over the matches of a regex and the pieces between them.

use core::fmt;
use core::iter::FusedIterator;

use super::definition::RegexDefinition;
use crate::input::Input;
use crate::search::{Cursor, Match, Subject};
use crate::tables::source;

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
pub struct Matches<'h, D: RegexDefinition> {
    haystack: &'h D::Haystack,
    cursor: Cursor<D::Memory>,
}

impl<'h, D: RegexDefinition> Matches<'h, D> {
    #[inline]
    pub(super) fn new(haystack: &'h D::Haystack) -> Matches<'h, D> {
        Matches { haystack, cursor: Cursor::new(D::Memory::default()) }
    }

    /// A fresh iteration over the matches that start at `start` or later.
    #[inline]
    pub(crate) fn starting_at(haystack: &'h D::Haystack, start: usize) -> Matches<'h, D> {
        let cursor = Cursor::starting_at(source!(D::SEARCHER), Subject::of(haystack), start, D::Memory::default());
        Matches { haystack, cursor }
    }
}

impl<'h, D: RegexDefinition> Iterator for Matches<'h, D> {
    type Item = Match<'h, D::Haystack>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end): (usize, usize) = self.cursor.next(source!(D::SEARCHER), Subject::of(self.haystack))?;
        Some(Match::new(self.haystack, start, end))
    }
}

/// The iterator of [`Regex::split`](crate::Regex::split).
pub struct Split<'h, D: RegexDefinition> {
    matches: Matches<'h, D>,
    /// Where the next piece starts, until the last has been given.
    rest: Option<usize>,
}

impl<'h, D: RegexDefinition> Split<'h, D> {
    #[inline]
    pub(super) fn new(haystack: &'h D::Haystack) -> Split<'h, D> {
        Split { matches: Matches::new(haystack), rest: Some(0) }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h D::Haystack> {
        let haystack: &'h D::Haystack = self.matches.haystack;
        Some(&haystack[self.rest.take()?..haystack.input_bytes().len()])
    }
}

impl<'h, D: RegexDefinition> Iterator for Split<'h, D> {
    type Item = &'h D::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start: usize = self.rest?;
        let Some(separator) = self.matches.next() else { return self.take_rest() };
        self.rest = Some(separator.end());
        Some(&self.matches.haystack[start..separator.start()])
    }
}

/// The iterator of [`Regex::splitn`](crate::Regex::splitn).
pub struct SplitN<'h, D: RegexDefinition> {
    pieces: Split<'h, D>,
    limit: usize,
}

impl<'h, D: RegexDefinition> SplitN<'h, D> {
    #[inline]
    pub(super) fn new(haystack: &'h D::Haystack, limit: usize) -> SplitN<'h, D> {
        SplitN { pieces: Split::new(haystack), limit }
    }
}

impl<'h, D: RegexDefinition> Iterator for SplitN<'h, D> {
    type Item = &'h D::Haystack;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.pieces.take_rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

/// Implements by hand what a derive would also demand of `D`.
macro_rules! common_traits {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl<D: RegexDefinition> FusedIterator for $name<'_, D> {}

        impl<D: RegexDefinition> Clone for $name<'_, D> {
            fn clone(&self) -> Self {
                $name { $($field: Clone::clone(&self.$field)),* }
            }
        }

        impl<D: RegexDefinition> fmt::Debug for $name<'_, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).field("pattern", &D::PATTERN).finish_non_exhaustive()
            }
        }
    )*};
}

common_traits! {
    Matches { haystack, cursor }
    Split { matches, rest }
    SplitN { pieces, limit }
}
