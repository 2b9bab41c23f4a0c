//! The methods of a regex that give groups.

use super::definition::CapturesDefinition;
use super::found::Captures;
use super::iterators::{CaptureMatches, CaptureNames, GroupMatches};
use crate::regex::Regex;

impl<D: CapturesDefinition> Regex<D> {
    /// The groups of the leftmost match.
    #[inline]
    pub fn captures<'h>(&self, haystack: &'h D::Haystack) -> Option<Captures<'h, D::Haystack>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the leftmost match that starts at `start` or later. Assertions see the whole of
    /// `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    pub fn captures_at<'h>(&self, haystack: &'h D::Haystack, start: usize) -> Option<Captures<'h, D::Haystack>> {
        CaptureMatches::<D>::new(haystack, start).next()
    }

    /// The groups of the successive matches that do not overlap. The whole iteration takes linear time.
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h D::Haystack) -> CaptureMatches<'h, D> {
        CaptureMatches::new(haystack, 0)
    }

    /// The named groups of the leftmost match, as the fields of a struct.
    ///
    /// A field is an `Option` only if its group can be absent from a match. A name that is a keyword
    /// is written `r#type`; `.`, `[` and `]` become `_`; and `self`, `Self`, `super`, `crate` and `_`
    /// get a `_` at the end.
    ///
    /// ```
    /// regauto::regauto! { regex DATE = r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?"; }
    ///
    /// let date = DATE.groups("due 2026-12").unwrap();
    /// let (year, day): (&str, Option<&str>) = (date.year, date.day);
    /// assert_eq!((year, day), ("2026", None));
    /// ```
    #[inline]
    pub fn groups<'h>(&self, haystack: &'h D::Haystack) -> Option<D::Groups<'h>> {
        self.groups_iter(haystack).next()
    }

    /// [`groups`](Self::groups) for the successive matches that do not overlap.
    #[inline]
    pub fn groups_iter<'h>(&self, haystack: &'h D::Haystack) -> GroupMatches<'h, D> {
        GroupMatches { matches: self.captures_iter(haystack) }
    }

    /// How many groups there are, group 0 included.
    #[inline]
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        D::NAMES.len()
    }

    /// How many groups take part in a match, group 0 included, if that is the same for all matches.
    #[inline]
    #[must_use]
    pub const fn static_captures_len(&self) -> Option<usize> {
        if D::TAKING_PART == 0 { None } else { Some(D::TAKING_PART) }
    }

    /// The name of each group, or `None` for one that has none, as group 0 never does.
    #[inline]
    pub fn capture_names(&self) -> CaptureNames<'static> {
        CaptureNames(D::NAMES.iter().copied())
    }
}
