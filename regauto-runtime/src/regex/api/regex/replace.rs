//! The methods of a regex that replace matches.

use alloc::borrow::Cow;
use core::ops::Range;

use super::Regex;
use super::definition::AnyRegex;
use super::iterators::{CaptureMatches, Matches};
use super::replacer::Replacer;
use super::template::Growing;
use crate::regex::memory::{Memory, Remembers};
use crate::regex::meta::Searcher;
use crate::regex::meta::groups::Grouper;

impl<D: AnyRegex<Haystack = H> + Remembers + ?Sized, H: Growing + ?Sized> Regex<D> {
    /// `haystack` with its leftmost match replaced. It is borrowed if there is no match.
    #[inline]
    pub fn replace<'h, R: Replacer<H>>(&self, haystack: &'h H, rep: R) -> Cow<'h, H> {
        self.replacen(haystack, 1, rep)
    }

    /// `haystack` with every match replaced. It is borrowed if there is no match.
    ///
    /// ```
    /// use regauto::{Captures, regauto};
    ///
    /// regauto! { regex DATE = r"(?<y>\d{4})-(?<m>\d\d)"; }
    /// assert_eq!(DATE.replace_all("2025-11 to 2026-01", "$m/$y"), "11/2025 to 01/2026");
    /// assert_eq!(DATE.replace_all("in 2026-01", |date: &Captures| date["y"][2..].to_owned()), "in 26");
    /// ```
    #[inline]
    pub fn replace_all<'h, R: Replacer<H>>(&self, haystack: &'h H, rep: R) -> Cow<'h, H> {
        self.replacen(haystack, 0, rep)
    }

    /// `haystack` with its first `limit` matches replaced, or all of them if `limit` is zero.
    #[inline]
    pub fn replacen<'h, R: Replacer<H>>(&self, haystack: &'h H, limit: usize, rep: R) -> Cow<'h, H> {
        replace::<H, D::Memory>((self.0.searcher(), self.0.grouper()), haystack, limit, rep)
    }
}

/// One copy of this serves all regexes.
#[inline(never)]
fn replace<'h, H: Growing + ?Sized, M: Memory + Default + 'static>(
    (searcher, grouper): (&'static Searcher, &'static Grouper),
    haystack: &'h H,
    limit: usize,
    mut rep: impl Replacer<H>,
) -> Cow<'h, H> {
    let matches: CaptureMatches<'h, H, M> = CaptureMatches { matches: Matches::new(searcher, haystack), grouper };
    let limit: usize = if limit == 0 { usize::MAX } else { limit };
    let mut edited: Edited<'h, H> = Edited { haystack, copied: 0, result: None };
    if let Some(plain) = rep.no_expansion() {
        for found in matches.matches.take(limit) {
            plain.append_to(edited.cut(found.range()));
        }
    } else {
        for found in matches.take(limit) {
            rep.replace_append(&found, edited.cut(found.get_match().range()));
        }
    }
    edited.finish()
}

/// A copy of a haystack, begun at its first change.
struct Edited<'h, H: Growing + ?Sized> {
    haystack: &'h H,
    copied: usize,
    result: Option<H::Owned>,
}

impl<'h, H: Growing + ?Sized> Edited<'h, H> {
    /// Copies up to `span` and passes over it. What is appended to the result takes its place.
    #[inline]
    fn cut(&mut self, span: Range<usize>) -> &mut H::Owned {
        let result: &mut H::Owned =
            self.result.get_or_insert_with(|| H::with_capacity(self.haystack.input_bytes().len()));
        self.haystack[self.copied..span.start].append_to(result);
        self.copied = span.end;
        result
    }

    #[inline]
    fn finish(self) -> Cow<'h, H> {
        let Some(mut result) = self.result else { return Cow::Borrowed(self.haystack) };
        self.haystack[self.copied..self.haystack.input_bytes().len()].append_to(&mut result);
        Cow::Owned(result)
    }
}
