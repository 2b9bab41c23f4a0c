//! The iterators over the matches of a set.

use core::fmt;
use core::iter::FusedIterator;

use super::definition::SetParts;
use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::regex::api::matched::Match;
use crate::regex::api::regex::captures::Captures;
use crate::regex::api::regex::definition::AnyRegex;
use crate::regex::memory::Memo;
use crate::regex::meta::Cursor;
use crate::regex::meta::groups::Grouper;
use crate::regex::query::Goal;

/// The iterator of [`RegexSet::find_iter`](crate::RegexSet::find_iter).
pub struct SetFindMatches<'h, H: ?Sized + 'static = str> {
    set: &'static SetParts<H>,
    haystack: &'h H,
    cursor: Cursor<'h, Memo>,
}

impl<'h, H: Haystack + ?Sized> SetFindMatches<'h, H> {
    #[inline]
    pub(super) fn new(set: &'static SetParts<H>, haystack: &'h H) -> Self {
        SetFindMatches {
            set,
            haystack,
            cursor: Cursor::new(&set.union, haystack.input_bytes(), H::IS_TEXT, 0, Goal::Each),
        }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SetFindMatches<'h, H> {
    type Item = (usize, Match<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end): Span = self.cursor.advance()?;
        Some((self.cursor.rule as usize, Match::new(self.haystack, start, end)))
    }
}

/// The iterator of [`RegexSet::captures_iter`](crate::RegexSet::captures_iter).
pub struct SetCaptureMatches<'h, H: ?Sized + 'static = str>(pub(super) SetFindMatches<'h, H>);

impl<'h, H: Haystack + ?Sized> Iterator for SetCaptureMatches<'h, H> {
    type Item = (usize, Captures<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let SetFindMatches { set, haystack, cursor } = &mut self.0;
        let (span, rule): (Span, usize) = (cursor.advance()?, cursor.rule as usize);
        let grouper: &'static Grouper = set.rules[rule].0.grouper();
        let captures: Captures<'h, H> = Captures::of(grouper, *haystack, |room| {
            grouper.resolve_into(cursor, span, room);
            Some(span)
        })?;
        Some((rule, captures))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SetFindMatches<'_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SetCaptureMatches<'_, H> {}

impl<H: ?Sized> Clone for SetFindMatches<'_, H> {
    fn clone(&self) -> Self {
        SetFindMatches { cursor: self.cursor.clone(), ..*self }
    }
}

impl<H: ?Sized> Clone for SetCaptureMatches<'_, H> {
    fn clone(&self) -> Self {
        SetCaptureMatches(self.0.clone())
    }
}

impl<H: ?Sized> fmt::Debug for SetFindMatches<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFindMatches").finish_non_exhaustive()
    }
}

impl<H: ?Sized> fmt::Debug for SetCaptureMatches<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetCaptureMatches").finish_non_exhaustive()
    }
}
