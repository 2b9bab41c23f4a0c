//! What the macro says about one `regex` item, and what is left of that behind a `&Regex`.

use super::description::Description;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::item::{Item, Plain};
use crate::regex::memory::{Memo, Memory, Remembers};
use crate::regex::meta::Searcher;
use crate::regex::meta::groups::{Grouper, GroupsDefinition, span_of};

/// The tables of one `regex` item. Only the macro implements this.
#[doc(hidden)]
pub trait RegexDefinition: GroupsDefinition {
    type Haystack: Haystack + ?Sized;
    /// A struct with a field for each named group.
    type Groups<'h>;

    const PATTERN: &'static str;

    const DESCRIPTION: &'static Description = &Description::new(Self::PATTERN, Self::GROUPER);

    fn groups<'h>(slots: &Slots<'_, 'h, Self::Haystack>) -> Self::Groups<'h>;
}

/// Any `regex` item. Only this crate implements this.
pub trait AnyRegex: Plain {
    type Haystack: Haystack + ?Sized;

    fn description(&self) -> &Description;
    fn is_match(&self, input: &[u8]) -> bool;
    fn searcher(&self) -> &'static Searcher;
    fn grouper(&self) -> &'static Grouper;
}

impl<D: RegexDefinition, M: Memory + Default + 'static> AnyRegex for Item<D, M> {
    type Haystack = D::Haystack;

    #[inline]
    fn description(&self) -> &Description {
        D::DESCRIPTION
    }

    #[inline]
    fn is_match(&self, input: &[u8]) -> bool {
        // A constant condition spares the optimiser the branch that is not taken.
        if const { D::DETECTOR.is_anchored() }
            && let Some(verdict) = D::DETECTOR.verdict(input, D::Haystack::IS_TEXT)
        {
            return verdict;
        }
        D::DETECTOR.search::<M>(input, D::Haystack::IS_TEXT)
    }

    #[inline]
    fn searcher(&self) -> &'static Searcher {
        D::SEARCHER
    }

    #[inline]
    fn grouper(&self) -> &'static Grouper {
        D::GROUPER
    }
}

impl<H: Haystack + ?Sized> Remembers for dyn AnyRegex<Haystack = H> {
    type Memory = Memo;
}

/// The groups of a match, on their way into the fields of a struct.
#[derive(Debug)]
pub struct Slots<'r, 'h, H: ?Sized> {
    pub(super) haystack: &'h H,
    pub(super) registers: &'r [usize],
}

impl<'h, H: Haystack + ?Sized> Slots<'_, 'h, H> {
    /// A group that takes part in every match.
    #[inline]
    #[must_use]
    pub fn required(&self, group: usize) -> &'h H {
        &self.haystack[self.registers[2 * group - 2]..self.registers[2 * group - 1]]
    }

    /// Any other group.
    #[inline]
    #[must_use]
    pub fn optional(&self, group: usize) -> Option<&'h H> {
        span_of(self.registers, group).map(|(start, end)| &self.haystack[start..end])
    }
}
