//! The groups of a rule of a lexer or a translator. The rule finds its match first, and a regex then reads that text alone.

use super::captures::Captures;
use super::pattern::{AnyRegex, Named, RegexDefinition};

/// The groups in `text`, which the rule has matched.
#[inline(always)]
pub fn find<D: RegexDefinition>(regex: D, text: &D::Haystack) -> Captures<'_, D::Haystack> {
    regex.captures(text, 0).expect("what a rule has read matches its pattern")
}

/// Calls `closure` with `first`, and with the named groups in `text`.
#[inline(always)]
pub fn call<'h, D: Named<'h>, A, R>(
    regex: D,
    text: &'h D::Haystack,
    first: A,
    closure: impl FnOnce(A, D::Groups) -> R,
) -> R {
    closure(first, D::groups(&find(regex, text)))
}
