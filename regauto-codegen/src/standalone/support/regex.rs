//! The type of a `regex` item, and its iterators.

use core::fmt;
use core::iter::{Copied, FusedIterator};
use core::marker::PhantomData;

use super::captures::{ABSENT, Captures, Description};
use super::input::Haystack;
use super::matched::{Match, Matches, iterator_traits};
use super::pattern::{AnyRegex, Grouper, Named, RegexDefinition};
use super::search::{Cursor, boundary_from};
use super::shared::MOST_GROUPS;

/// A pattern with the methods and the answers of the `regex` crate. A reference to any regex of text coerces to `&Regex`.
///
/// The `_at` methods let assertions see what comes before `start`, and panic if that is past the end.
#[derive(Clone, Copy)]
pub struct Regex<D: ?Sized = dyn AnyRegex<Haystack = str>>(#[doc(hidden)] pub D);

/// The iterator over the name of each group.
pub type CaptureNames<'r> = Copied<core::slice::Iter<'r, Option<&'r str>>>;

impl<D: AnyRegex<Haystack = H> + ?Sized, H: Haystack + ?Sized> Regex<D> {
    /// Whether there is a match.
    #[inline]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.0.is_match(haystack.as_ref())
    }

    /// The same from `start` on.
    #[must_use]
    #[track_caller]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.find_at(haystack, start).is_some()
    }

    /// The leftmost match.
    #[inline]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_iter(haystack).next()
    }

    /// The same from `start` on.
    #[must_use]
    #[track_caller]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        Matches { cursor: Cursor::new(first_start(haystack, start)), ..self.find_iter(haystack) }.next()
    }

    /// The successive matches that do not overlap.
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, H> {
        Matches { haystack, cursor: Cursor::new(0), finder: self.0.finder() }
    }

    /// The groups of the leftmost match.
    #[inline]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, H>> {
        self.0.captures(haystack, 0)
    }

    /// The same from `start` on.
    #[must_use]
    #[track_caller]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, H>> {
        self.0.captures(haystack, first_start(haystack, start))
    }

    /// The groups of the successive matches that do not overlap.
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, H> {
        CaptureMatches {
            haystack,
            cursor: Cursor::new(0),
            grouper: self.0.grouper(),
            description: self.0.description(),
        }
    }

    /// The pieces between matches.
    #[inline]
    pub fn split<'h>(&self, haystack: &'h H) -> Split<'h, H> {
        self.splitn(haystack, usize::MAX)
    }

    /// At most `limit` pieces between matches, of which the last is all that remains.
    #[inline]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, H> {
        Split { matches: self.find_iter(haystack), rest: 0, limit }
    }

    /// The pattern.
    #[must_use]
    pub fn as_str(&self) -> &'static str {
        self.0.description().pattern
    }

    /// How many groups there are, group 0 included.
    #[must_use]
    pub fn captures_len(&self) -> usize {
        self.0.description().names.len()
    }

    /// How many groups take part in a match, if that never varies.
    #[must_use]
    pub fn static_captures_len(&self) -> Option<usize> {
        self.0.description().taking_part
    }

    /// The name of each group, group 0 included.
    pub fn capture_names(&self) -> CaptureNames<'static> {
        self.0.description().names.iter().copied()
    }
}

#[track_caller]
fn first_start<H: Haystack + ?Sized>(haystack: &H, start: usize) -> usize {
    let input: &[u8] = haystack.as_ref();
    assert!(start <= input.len(), "the search starts at {}, past the end at {}", start, input.len());
    if H::IS_TEXT { boundary_from(input, start) } else { start }
}

impl<D: RegexDefinition> Regex<D> {
    /// The named groups of the leftmost match, as the fields of a struct.
    #[inline]
    #[must_use]
    pub fn groups<'h>(&self, haystack: &'h D::Haystack) -> Option<D::Groups>
    where
        D: Named<'h>,
    {
        self.captures(haystack).map(|captures| D::groups(&captures))
    }

    /// The same for the successive matches that do not overlap.
    #[inline]
    pub fn groups_iter<'h>(&self, haystack: &'h D::Haystack) -> GroupMatches<'h, D> {
        GroupMatches { matches: self.captures_iter(haystack), definition: PhantomData }
    }
}

impl<D: AnyRegex + ?Sized> fmt::Display for Regex<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.description().pattern)
    }
}

impl<D: AnyRegex + ?Sized> fmt::Debug for Regex<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.0.description().pattern).finish()
    }
}

/// The groups of each match.
pub struct CaptureMatches<'h, H: ?Sized = str> {
    haystack: &'h H,
    cursor: Cursor,
    grouper: Grouper,
    description: &'static Description,
}

impl<'h, H: Haystack + ?Sized> Iterator for CaptureMatches<'h, H> {
    type Item = Captures<'h, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Captures<'h, H>> {
        let CaptureMatches { haystack, description, .. } = *self;
        let mut captures: Captures<'h, H> = Captures { haystack, description, slots: [ABSENT; 2 * MOST_GROUPS] };
        (self.grouper)(&mut self.cursor, haystack.as_ref(), &mut captures.slots).then_some(captures)
    }
}

/// The named groups of each match.
#[derive(Clone, Debug)]
pub struct GroupMatches<'h, D: RegexDefinition> {
    matches: CaptureMatches<'h, D::Haystack>,
    definition: PhantomData<D>,
}

impl<'h, D: Named<'h>> Iterator for GroupMatches<'h, D> {
    type Item = D::Groups;

    #[inline]
    fn next(&mut self) -> Option<D::Groups> {
        self.matches.next().map(|captures| D::groups(&captures))
    }
}

impl<'h, D: Named<'h>> FusedIterator for GroupMatches<'h, D> {}

/// The pieces between matches.
pub struct Split<'h, H: ?Sized = str> {
    matches: Matches<'h, H>,
    rest: usize,
    /// The most pieces that are still to come.
    limit: usize,
}

/// At most so many pieces between matches.
pub type SplitN<'h, H = str> = Split<'h, H>;

impl<'h, H: Haystack + ?Sized> Iterator for Split<'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        self.limit = self.limit.checked_sub(1)?;
        let (haystack, start): (&'h H, usize) = (self.matches.haystack, self.rest);
        if let Some(separator) = (self.limit > 0).then(|| self.matches.next()).flatten() {
            self.rest = separator.end;
            return Some(&haystack[start..separator.start]);
        }
        self.limit = 0;
        Some(&haystack[start..haystack.as_ref().len()])
    }
}

iterator_traits!(CaptureMatches { haystack, cursor, grouper, description } Split { matches, rest, limit });
