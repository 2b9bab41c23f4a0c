//! Iterators over matches with their groups, and over the names of groups.

use core::fmt;
use core::iter::{Copied, FusedIterator};
use core::slice;

use super::definition::{CapturesDefinition, Item, Slots};
use super::found::Captures;
use super::grouper::{Progress, Span};
use crate::input::Input;
use crate::regex::public::Matches;

/// The spans of [`Matches`].
struct Spans<'h, D: CapturesDefinition>(Matches<'h, D>);

impl<D: CapturesDefinition> Iterator for Spans<'_, D> {
    type Item = Span;

    #[inline(always)]
    fn next(&mut self) -> Option<Span> {
        self.0.next().map(|found| (found.start(), found.end()))
    }
}

impl<D: CapturesDefinition> Clone for Spans<'_, D> {
    fn clone(&self) -> Self {
        Spans(self.0.clone())
    }
}

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
pub struct CaptureMatches<'h, D: CapturesDefinition> {
    haystack: &'h D::Haystack,
    progress: Progress<Spans<'h, D>>,
}

impl<'h, D: CapturesDefinition> CaptureMatches<'h, D> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h D::Haystack, start: usize) -> CaptureMatches<'h, D> {
        CaptureMatches { haystack, progress: Progress::at(haystack.input_bytes(), start) }
    }

    #[inline(always)]
    fn advance(&mut self, registers: &mut [usize]) -> Option<Span> {
        let haystack: &'h D::Haystack = self.haystack;
        let spans_from = |start: usize| Spans(Matches::starting_at(haystack, start));
        self.progress.next(Item::<D>::source(), haystack.input_bytes(), registers, spans_from)
    }
}

impl<'h, D: CapturesDefinition> Iterator for CaptureMatches<'h, D> {
    type Item = Captures<'h, D::Haystack>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut registers: D::Registers = D::REGISTERS;
        let span: Span = self.advance(registers.as_mut())?;
        Some(Captures::new(self.haystack, Item::<D>::LAYOUT, span, registers.as_mut()))
    }
}

/// The iterator of [`Regex::groups_iter`](crate::Regex::groups_iter).
pub struct GroupMatches<'h, D: CapturesDefinition> {
    pub(super) matches: CaptureMatches<'h, D>,
}

impl<'h, D: CapturesDefinition> Iterator for GroupMatches<'h, D> {
    type Item = D::Groups<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let mut registers: D::Registers = D::REGISTERS;
        self.matches.advance(registers.as_mut())?;
        Some(D::groups(&Slots { haystack: self.matches.haystack, registers: registers.as_mut() }))
    }
}

impl<D: CapturesDefinition> FusedIterator for CaptureMatches<'_, D> {}
impl<D: CapturesDefinition> FusedIterator for GroupMatches<'_, D> {}

impl<D: CapturesDefinition> Clone for CaptureMatches<'_, D> {
    fn clone(&self) -> Self {
        CaptureMatches { haystack: self.haystack, progress: self.progress.clone() }
    }
}

impl<D: CapturesDefinition> Clone for GroupMatches<'_, D> {
    fn clone(&self) -> Self {
        GroupMatches { matches: self.matches.clone() }
    }
}

impl<D: CapturesDefinition> fmt::Debug for CaptureMatches<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CaptureMatches").field("pattern", &D::PATTERN).finish_non_exhaustive()
    }
}

impl<D: CapturesDefinition> fmt::Debug for GroupMatches<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("GroupMatches").field(&self.matches).finish()
    }
}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames<'r>(pub(super) Copied<slice::Iter<'r, Option<&'r str>>>);

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}
