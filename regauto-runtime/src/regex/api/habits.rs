//! The constructors that users of the `regex` crate reach for. No call of one compiles, and the error says what to write.

use core::convert::Infallible;

use super::regex::Regex;
use super::regex::definition::AnyRegex;
use super::set::RegexSet;

/// Nothing is one.
#[diagnostic::on_unimplemented(
    message = "regauto compiles a pattern with your crate, so there is no `Regex::new`",
    label = "this would be compiled at run time",
    note = "write `regauto::regex!(r\"…\")`, which is a `&'static Regex` and needs no `unwrap` and no `LazyLock`",
    note = "for a pattern that is known only at run time, keep the `regex` crate"
)]
pub trait RunTimePattern {
    fn never<T>(self) -> T;
}

/// Nothing is one.
#[diagnostic::on_unimplemented(
    message = "regauto compiles patterns with your crate, so there is no `RegexSet::new`",
    label = "these would be compiled at run time",
    note = "write `regauto::regauto!(set [r\"…\", r\"…\"])`, which is a `RegexSet` and needs no `unwrap`",
    note = "for patterns that are known only at run time, keep the `regex` crate"
)]
pub trait RunTimePatterns {
    fn never<T>(self) -> T;
}

impl<H: ?Sized> Regex<dyn AnyRegex<Haystack = H>> {
    #[doc(hidden)]
    pub fn new(pattern: impl RunTimePattern) -> Result<&'static Self, Infallible> {
        pattern.never()
    }
}

impl<H: ?Sized> RegexSet<H> {
    #[doc(hidden)]
    pub fn new(patterns: impl RunTimePatterns) -> Result<Self, Infallible> {
        patterns.never()
    }
}
