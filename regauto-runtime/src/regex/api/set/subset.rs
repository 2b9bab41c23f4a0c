//! A set with some rules switched off.

use core::fmt;

use super::definition::SetParts;
use super::iterators::{SetCaptureMatches, SetFindMatches};
use super::mask::RuleMask;
use super::matches::SetMatches;
use crate::base::haystack::Haystack;
use crate::regex::api::regex::captures::Captures;

/// What [`RegexSet::only`](crate::RegexSet::only) gives: a set that searches as if its other rules were not there. The
/// rules keep their numbers.
pub struct RegexSubset<H: ?Sized + 'static = str> {
    pub(super) set: &'static SetParts<H>,
    pub(super) mask: RuleMask,
}

impl<H: Haystack + ?Sized> RegexSubset<H> {
    /// As [`RegexSet::is_match`](crate::RegexSet::is_match).
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// As [`RegexSet::is_match_at`](crate::RegexSet::is_match_at).
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.set.is_match(Some(&self.mask.bits), haystack, start)
    }

    /// As [`RegexSet::matches`](crate::RegexSet::matches).
    #[inline]
    #[must_use]
    pub fn matches(&self, haystack: &H) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// As [`RegexSet::matches_at`](crate::RegexSet::matches_at).
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    #[must_use]
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches {
        self.set.matches(Some(&self.mask.bits), haystack, start)
    }

    /// As [`RegexSet::first_match`](crate::RegexSet::first_match).
    #[inline]
    #[must_use]
    pub fn first_match<'h>(&self, haystack: &'h H) -> Option<(usize, Captures<'h, H>)> {
        self.set.first_match(Some(&self.mask.bits), haystack)
    }

    /// As [`RegexSet::find_iter`](crate::RegexSet::find_iter).
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> SetFindMatches<'h, H, RuleMask> {
        SetFindMatches::new(self.set, self.mask, haystack)
    }

    /// As [`RegexSet::find_in`](crate::RegexSet::find_in).
    #[cfg(feature = "std")]
    pub fn find_in<R: std::io::Read>(&self, reader: R) -> crate::SetStreamMatches<R, H> {
        let mask = Some(&self.mask.bits);
        crate::SetStreamMatches::new(self.set.searcher(mask), self.set.narrowing(mask), reader)
    }

    /// As [`RegexSet::captures_iter`](crate::RegexSet::captures_iter).
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> SetCaptureMatches<'h, H, RuleMask> {
        SetCaptureMatches(self.find_iter(haystack))
    }

    /// The rules that are switched on.
    #[must_use]
    pub const fn enabled(&self) -> RuleMask {
        self.mask
    }
}

impl<H: ?Sized> Clone for RegexSubset<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for RegexSubset<H> {}

impl<H: ?Sized> fmt::Debug for RegexSubset<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSubset").field(&self.set.patterns).field(&self.mask).finish()
    }
}
