//! What the macro says about one `set` item.

use core::marker::PhantomData;

use regauto_tables::Image;
use regauto_tables::set::{Set, SharingRule};

use crate::base::haystack::Haystack;
use crate::base::item::Plain;
use crate::regex::api::regex::Regex;
use crate::regex::api::regex::definition::AnyRegex;
use crate::regex::api::regex::description::Description;
use crate::regex::dfa::code::Code;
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
    /// Find the matches of their alternation: by the NFA, and by a DFA where those are expected to be dense.
    pub(super) union: &'static Searcher,
    pub(super) dfa: Option<&'static Searcher>,
    pub(super) tables: Set,
}

impl<H: ?Sized> SetParts<H> {
    pub(super) const EMPTY: &'static Self =
        &SetParts { patterns: &[], rules: &[], union: &Searcher::of(Set::EMPTY.1), dfa: None, tables: Set::EMPTY.0 };

    #[must_use]
    pub const fn new(
        patterns: &'static [&'static str],
        rules: &'static [Regex<Rule<H>>],
        union: &'static Searcher,
        dfa: Option<&'static Searcher>,
        set: Image,
    ) -> Self {
        SetParts { patterns, rules, union, dfa, tables: Set::read(set) }
    }
}

/// The engines of one rule.
#[doc(hidden)]
pub struct Engines {
    searcher: Searcher,
    grouper: Grouper,
}

impl Engines {
    /// For a rule with tables of its own.
    #[must_use]
    pub const fn own(
        searcher: Searcher,
        groups: Image,
        names: &'static [Option<&'static str>],
        code: Option<Code>,
    ) -> Engines {
        Engines { grouper: Grouper::new(groups, names, &searcher, code), searcher }
    }

    /// For one that runs on the NFA of the `union`.
    #[must_use]
    pub const fn sharing(rule: Image, names: &'static [Option<&'static str>], union: &Searcher) -> Engines {
        let (search, groups) = SharingRule::read(rule).tables(&union.tables);
        let searcher: Searcher = Searcher::of(search);
        Engines { grouper: Grouper::of(groups, names, &searcher, None), searcher }
    }
}

/// A regex that points at its tables, where a declared one names them by its type.
#[doc(hidden)]
pub struct Rule<H: ?Sized> {
    description: Description,
    engines: &'static Engines,
    haystack: PhantomData<fn(&H)>,
}

impl<H: ?Sized> Rule<H> {
    #[must_use]
    pub const fn regex(pattern: &'static str, engines: &'static Engines) -> Regex<Rule<H>> {
        Regex(Rule { description: Description::new(pattern, &engines.grouper), engines, haystack: PhantomData })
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
        self.engines.searcher.is_match::<Memo>(input, H::IS_TEXT, 0)
    }

    #[inline]
    fn searcher(&self) -> &'static Searcher {
        &self.engines.searcher
    }

    #[inline]
    fn grouper(&self) -> &'static Grouper {
        &self.engines.grouper
    }
}
