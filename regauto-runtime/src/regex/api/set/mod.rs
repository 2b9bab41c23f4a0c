//! The type of a `set` item.

pub mod definition;
pub mod iterators;
pub mod mask;
pub mod matches;
mod searches;
pub mod subset;

use core::fmt;

use self::definition::{SetDefinition, SetParts};
use self::iterators::{SetCaptureMatches, SetFindMatches};
use self::mask::RuleMask;
use self::matches::SetMatches;
use self::subset::RegexSubset;
use super::regex::Regex;
use super::regex::captures::Captures;
use super::regex::definition::AnyRegex;
use crate::base::haystack::Haystack;
use crate::regex::rules::RuleBits;

/// Many regexes that are searched for together. One pass of a filter that they share names the few
/// that are worth running.
///
/// Under `#[bytes]`, haystacks are `[u8]` and the type is [`bytes::RegexSet`](crate::bytes::RegexSet).
///
/// ```
/// regauto::regauto! { set BROWSERS = [r"(Firefox)/(\d+)", r"(Chrome)/(\d+)", r"Safari"]; }
/// let agent = "Safari/537 Chrome/131";
///
/// assert_eq!(BROWSERS.matches(agent).iter().collect::<Vec<usize>>(), [1, 2]);
/// let (rule, found) = BROWSERS.first_match(agent).unwrap();
/// assert_eq!((rule, &found[2]), (1, "131"));
/// assert_eq!(BROWSERS.find_iter(agent).map(|(rule, _)| rule).collect::<Vec<usize>>(), [2, 1]);
/// ```
pub struct RegexSet<H: ?Sized + 'static = str>(&'static SetParts<H>);

impl<H: Haystack + ?Sized> RegexSet<H> {
    #[doc(hidden)]
    #[must_use]
    pub const fn of<D: SetDefinition<H>>() -> Self {
        RegexSet(D::PARTS)
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn from_parts(parts: &'static SetParts<H>) -> Self {
        RegexSet(parts)
    }

    /// The set of no rules, which matches nothing.
    #[must_use]
    pub const fn empty() -> Self {
        RegexSet(SetParts::EMPTY)
    }

    /// Whether some rule matches anywhere in `haystack`.
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.is_match_at(haystack, 0)
    }

    /// Whether a match of some rule starts at `start` or later. Assertions see the whole of `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.0.is_match(None, haystack, start)
    }

    /// The rules that match anywhere in `haystack`, each judged by itself.
    #[inline]
    #[must_use]
    pub fn matches(&self, haystack: &H) -> SetMatches {
        self.matches_at(haystack, 0)
    }

    /// The rules with a match that starts at `start` or later. Assertions see the whole of `haystack`.
    ///
    /// # Panics
    /// If `start` is past the end of `haystack`.
    #[inline]
    #[must_use]
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches {
        self.0.matches(None, haystack, start)
    }

    /// The first rule that matches anywhere in `haystack`, and the groups of its first match.
    ///
    /// ```
    /// regauto::regauto! { set UNITS = [r"(\d+) km", r"(\d+) miles"]; }
    ///
    /// let (rule, found) = UNITS.first_match("26 miles are 42 km").unwrap();
    /// assert_eq!((rule, &found[1]), (0, "42"));
    /// ```
    #[must_use]
    pub fn first_match<'h>(&self, haystack: &'h H) -> Option<(usize, Captures<'h, H>)> {
        self.0.first_match(None, haystack)
    }

    /// The successive matches of the alternation of the rules, each with the rule that found it. The whole
    /// iteration takes linear time, with the exceptions that the manual's page on limits lists.
    #[inline]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> SetFindMatches<'h, H> {
        SetFindMatches::new(self.0, (), haystack)
    }

    /// The matches of [`find_iter`](Self::find_iter) in all that `reader` gives, each as its rule, its span and a
    /// copy of its text. Errors are as for [`Regex::find_in`].
    #[cfg(feature = "std")]
    pub fn find_in<R: std::io::Read>(&self, reader: R) -> crate::SetStreamMatches<R, H> {
        crate::SetStreamMatches::new(self.0.searcher(None), None, reader)
    }

    /// As [`find_iter`](Self::find_iter), with the groups of each match as its own rule numbers and names them.
    #[inline]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> SetCaptureMatches<'h, H> {
        SetCaptureMatches(self.find_iter(haystack))
    }

    /// The mask of every rule.
    #[must_use]
    pub const fn all(&self) -> RuleMask {
        RuleMask { rules: self.len(), bits: RuleBits::first(self.len()) }
    }

    /// The mask of no rule.
    #[must_use]
    pub const fn none(&self) -> RuleMask {
        RuleMask { rules: self.len(), bits: RuleBits::NONE }
    }

    /// The same set with only the `enabled` rules, which keep their numbers. The others are never run.
    ///
    /// ```
    /// regauto::regauto! { set TOKENS = ["if", "[a-z]+", "[0-9]+"]; }
    ///
    /// let no_keywords = TOKENS.only(TOKENS.all().without(0));
    /// assert!(TOKENS.find_iter("iffy 1").map(|(rule, _)| rule).eq([0, 1, 2]));
    /// assert!(no_keywords.find_iter("iffy 1").map(|(rule, _)| rule).eq([1, 2]));
    /// ```
    ///
    /// # Panics
    /// If the mask is that of a set with another number of rules.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn only(&self, enabled: RuleMask) -> RegexSubset<H> {
        assert!(enabled.rules == self.len(), "this mask is that of a set with another number of rules");
        RegexSubset { set: self.0, mask: enabled }
    }

    /// The rule with this number, as a regex of its own.
    #[must_use]
    pub fn get(&self, rule: usize) -> Option<&'static Regex<dyn AnyRegex<Haystack = H>>> {
        Some(self.0.rules.get(rule)?)
    }

    /// How many rules there are.
    #[must_use]
    pub const fn len(&self) -> usize {
        self.0.patterns.len()
    }

    /// Whether there are no rules.
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.0.patterns.is_empty()
    }

    /// The rules as they were written.
    #[must_use]
    pub const fn patterns(&self) -> &'static [&'static str] {
        self.0.patterns
    }
}

impl<H: Haystack + ?Sized> Default for RegexSet<H> {
    fn default() -> Self {
        RegexSet::empty()
    }
}

impl<H: ?Sized> Clone for RegexSet<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for RegexSet<H> {}

impl<H: ?Sized> fmt::Debug for RegexSet<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RegexSet").field(&self.0.patterns).finish()
    }
}
