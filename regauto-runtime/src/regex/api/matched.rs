//! One match and where it lies.

use core::fmt;
use core::ops::Range;

/// A match of a regex or a language. Offsets are in bytes.
///
/// ```
/// let found = regauto::regauto!(r"\p{Greek}+").find("say αβγ").unwrap();
/// assert_eq!((found.as_str(), found.range()), ("αβγ", 4..10));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: ?Sized> Match<'h, H> {
    #[inline(always)]
    pub(crate) fn new(haystack: &'h H, start: usize, end: usize) -> Match<'h, H> {
        Match { haystack, start, end }
    }

    /// The offset of the first byte.
    #[inline]
    #[must_use]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the last byte.
    #[inline]
    #[must_use]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Whether the match has no bytes.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The length in bytes.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// From [`start`](Self::start) to [`end`](Self::end).
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl<'h> Match<'h, str> {
    /// The text that matched.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'h str {
        &self.haystack[self.range()]
    }
}

impl<'h> Match<'h, [u8]> {
    /// The bytes that matched.
    #[inline]
    #[must_use]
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

impl fmt::Debug for Match<'_, str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields: fmt::DebugStruct<'_, '_> = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end).field("string", &self.as_str()).finish()
    }
}

impl fmt::Debug for Match<'_, [u8]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields: fmt::DebugStruct<'_, '_> = f.debug_struct("Match");
        fields.field("start", &self.start).field("end", &self.end);
        fields.field("bytes", &format_args!("\"{}\"", self.as_bytes().escape_ascii())).finish()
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
