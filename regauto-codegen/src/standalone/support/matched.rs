//! One match, and the iterator over all.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::input::Haystack;
use super::search::{Cursor, Finder};

/// A match of a regex or a language. Offsets are in bytes.
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<H: ?Sized> Match<'_, H> {
    /// The offset of the first byte.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the last byte.
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether the match has no bytes.
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The length in bytes.
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// From the start to the end.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    #[inline]
    pub fn as_str(&self) -> &'h str {
        &self.haystack[self.range()]
    }
}

impl<'h> Match<'h, [u8]> {
    /// The bytes that matched.
    #[inline]
    pub fn as_bytes(&self) -> &'h [u8] {
        &self.haystack[self.range()]
    }
}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

/// Shows text or bytes in quotes.
pub struct Quoted<'h, H: ?Sized>(pub &'h H);

impl<H: Haystack + ?Sized> fmt::Debug for Quoted<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if H::IS_TEXT { self.0.fmt(f) } else { write!(f, "\"{}\"", self.0.as_ref().escape_ascii()) }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, text): (&str, &H) = (if H::IS_TEXT { "string" } else { "bytes" }, &self.haystack[self.range()]);
        f.debug_struct("Match").field("start", &self.start).field("end", &self.end).field(name, &Quoted(text)).finish()
    }
}

impl<'h> From<Match<'h, str>> for &'h str {
    fn from(found: Match<'h, str>) -> &'h str {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> &'h [u8] {
        found.as_bytes()
    }
}

impl<H: ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Range<usize> {
        found.range()
    }
}

/// The successive matches that do not overlap.
pub struct Matches<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    pub(super) cursor: Cursor,
    pub(super) finder: Finder,
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'h, H> {
    type Item = Match<'h, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'h, H>> {
        let (start, end): (usize, usize) = (self.finder)(&mut self.cursor, self.haystack.as_ref())?;
        Some(Match { haystack: self.haystack, start, end })
    }
}

/// Implements for iterators what a derive would also demand of the haystack.
macro_rules! iterator_traits {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl<H: Haystack + ?Sized> FusedIterator for $name<'_, H> {}

        impl<H: ?Sized> Clone for $name<'_, H> {
            fn clone(&self) -> Self {
                $name { $($field: Clone::clone(&self.$field),)* }
            }
        }

        impl<H: ?Sized> fmt::Debug for $name<'_, H> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}
pub(super) use iterator_traits;

iterator_traits!(Matches { haystack, cursor, finder });
