//! The iterators over the matches of a set.

use core::fmt;
use core::iter::FusedIterator;

use regauto_tables::groups::Endings;
use regauto_tables::search::Automaton;

use super::definition::SetParts;
use super::mask::Selection;
use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::regex::api::matched::Match;
use crate::regex::api::regex::captures::Captures;
use crate::regex::api::regex::definition::AnyRegex;
use crate::regex::dfa::dense::Trail;
use crate::regex::memory::Memo;
use crate::regex::meta::groups::Grouper;
use crate::regex::meta::{Cursor, Searcher, by_dfa};
use crate::regex::query::Goal;

/// The iterator of [`RegexSet::find_iter`](crate::RegexSet::find_iter). For a subset, the last parameter is
/// [`RuleMask`](crate::RuleMask).
pub struct SetFindMatches<'h, H: ?Sized + 'static = str, S = ()> {
    set: &'static SetParts<H>,
    selection: S,
    haystack: &'h H,
    cursor: Cursor<'h, Memo>,
    /// If matches may be dense: the rules of the DFA's states, and those of the block that is being handed out.
    rules: Option<&'static Endings>,
    trail: Trail,
}

impl<'h, H: Haystack + ?Sized, S: Selection> SetFindMatches<'h, H, S> {
    #[inline]
    pub(super) fn new(set: &'static SetParts<H>, selection: S, haystack: &'h H) -> Self {
        let searcher: &'static Searcher = set.searcher(selection.bits());
        let rules: Option<&'static Endings> = match searcher.tables.automaton {
            Automaton::Dfa(forward) if forward.is_dense && !cfg!(for_size) => forward.rules,
            _ => None,
        };
        let cursor: Cursor<'h, Memo> = Cursor::new(searcher, haystack.input_bytes(), H::IS_TEXT, 0, Goal::Each);
        SetFindMatches { set, selection, haystack, cursor, rules, trail: [0; _] }
    }

    #[inline(always)]
    fn advance(&mut self) -> Option<Span> {
        match (self.set.narrowing(self.selection.bits()), self.rules) {
            (Some(mask), _) => self.cursor.advance_among(mask),
            (_, Some(rules)) => by_dfa::next_in_set(&mut self.cursor, rules, &mut self.trail),
            _ => self.cursor.advance(),
        }
    }
}

impl<'h, H: Haystack + ?Sized, S: Selection> Iterator for SetFindMatches<'h, H, S> {
    type Item = (usize, Match<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end): Span = self.advance()?;
        Some((self.cursor.rule as usize, Match::new(self.haystack, start, end)))
    }
}

#[cfg(feature = "__testing")]
impl<H: ?Sized, S> SetFindMatches<'_, H, S> {
    #[doc(hidden)]
    pub fn give_way_until(mut self, turn_end: usize) -> Self {
        crate::regex::meta::AnyCursor::give_way_until(&mut self.cursor, turn_end);
        self
    }
}

/// The iterator of [`RegexSet::captures_iter`](crate::RegexSet::captures_iter).
pub struct SetCaptureMatches<'h, H: ?Sized + 'static = str, S = ()>(pub(super) SetFindMatches<'h, H, S>);

impl<'h, H: Haystack + ?Sized, S: Selection> Iterator for SetCaptureMatches<'h, H, S> {
    type Item = (usize, Captures<'h, H>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (span, rule): (Span, usize) = (self.0.advance()?, self.0.cursor.rule as usize);
        let SetFindMatches { set, haystack, cursor, .. } = &mut self.0;
        let grouper: &'static Grouper = set.rules[rule].0.grouper();
        let captures: Captures<'h, H> = Captures::of(grouper, *haystack, |room| {
            grouper.resolve_into(cursor, span, room);
            Some(span)
        })?;
        Some((rule, captures))
    }
}

impl<H: Haystack + ?Sized, S: Selection> FusedIterator for SetFindMatches<'_, H, S> {}
impl<H: Haystack + ?Sized, S: Selection> FusedIterator for SetCaptureMatches<'_, H, S> {}

impl<H: ?Sized, S: Copy> Clone for SetFindMatches<'_, H, S> {
    fn clone(&self) -> Self {
        SetFindMatches { cursor: self.cursor.clone(), ..*self }
    }
}

impl<H: ?Sized, S: Copy> Clone for SetCaptureMatches<'_, H, S> {
    fn clone(&self) -> Self {
        SetCaptureMatches(self.0.clone())
    }
}

impl<H: ?Sized, S> fmt::Debug for SetFindMatches<'_, H, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetFindMatches").finish_non_exhaustive()
    }
}

impl<H: ?Sized, S> fmt::Debug for SetCaptureMatches<'_, H, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetCaptureMatches").finish_non_exhaustive()
    }
}
