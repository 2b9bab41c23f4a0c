//! What the macro says about one `set` item.

use core::marker::PhantomData;

use regauto_tables::Image;
use regauto_tables::set::Set;

use crate::base::haystack::Haystack;
use crate::base::item::Plain;
use crate::regex::api::regex::Regex;
use crate::regex::api::regex::definition::AnyRegex;
use crate::regex::api::regex::description::Description;
use crate::regex::memory::{Memo, Remembers};
use crate::regex::meta::Searcher;
use crate::regex::meta::groups::Grouper;

/// Names the tables of one `set` item. Only the macro implements this.
#[doc(hidden)]
pub trait SetDefinition<H: ?Sized + 'static> {
    const PARTS: &'static SetParts<H>;
}

/// The tables of a set.
#[doc(hidden)]
pub struct SetParts<H: ?Sized + 'static> {
    pub(super) patterns: &'static [&'static str],
    pub(super) rules: &'static [Regex<Rule<H>>],
    /// Finds the matches of their alternation.
    pub(super) union: Searcher,
    pub(super) tables: Set,
}

impl<H: ?Sized> SetParts<H> {
    #[must_use]
    pub const fn new(
        patterns: &'static [&'static str],
        rules: &'static [Regex<Rule<H>>],
        union: Image,
        set: Image,
    ) -> Self {
        SetParts { patterns, rules, union: Searcher::new(union), tables: Set::read(set) }
    }
}

/// A regex that points at its tables, where a declared one names them by its type.
#[doc(hidden)]
pub struct Rule<H: ?Sized> {
    description: Description,
    searcher: &'static Searcher,
    grouper: &'static Grouper,
    haystack: PhantomData<fn(&H)>,
}

impl<H: ?Sized> Rule<H> {
    #[must_use]
    pub const fn regex(
        pattern: &'static str,
        searcher: &'static Searcher,
        grouper: &'static Grouper,
    ) -> Regex<Rule<H>> {
        Regex(Rule { description: Description::new(pattern, grouper), searcher, grouper, haystack: PhantomData })
    }
}

impl<H: ?Sized + 'static> Plain for Rule<H> {}

impl<H: ?Sized> Remembers for Rule<H> {
    type Memory = Memo;
}

impl<H: Haystack + ?Sized> AnyRegex for Rule<H> {
    type Haystack = H;

    #[inline]
    fn description(&self) -> &Description {
        &self.description
    }

    #[inline]
    fn is_match(&self, input: &[u8]) -> bool {
        self.searcher.is_match::<Memo>(input, H::IS_TEXT, 0)
    }

    #[inline]
    fn searcher(&self) -> &'static Searcher {
        self.searcher
    }

    #[inline]
    fn grouper(&self) -> &'static Grouper {
        self.grouper
    }
}
