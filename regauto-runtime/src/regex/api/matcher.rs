//! Regexes and languages behind one trait.

use core::fmt::Debug;

use super::matched::Match;

/// Something that finds matches in text: what a collection of both regexes and languages holds.
///
/// An item declared with `#[bytes]` passes over the matches that would split a character.
///
/// ```
/// use regauto::{Matcher, regauto};
///
/// regauto! {
///     regex NUMBER = r"\d+";
///     language ANSWER = "yes" | "no";
/// }
/// let all: [&dyn Matcher; 2] = [&NUMBER, &ANSWER];
/// assert_eq!(all.map(|matcher| matcher.is_match("oh no")), [false, true]);
/// ```
pub trait Matcher: Debug + Send + Sync {
    /// Whether there is a match anywhere in `haystack`.
    fn is_match(&self, haystack: &str) -> bool;

    /// The first match in `haystack`.
    fn find<'h>(&self, haystack: &'h str) -> Option<Match<'h>>;
}

/// The first of `spans` that splits no character of `haystack`.
pub fn first_whole(haystack: &str, mut spans: impl Iterator<Item = core::ops::Range<usize>>) -> Option<Match<'_>> {
    spans.find(|span| haystack.get(span.clone()).is_some()).map(|span| Match::new(haystack, span.start, span.end))
}
