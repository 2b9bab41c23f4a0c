//! What the macro says about one `regex` item, and what is left of that behind a `&Regex`.

use super::description::Description;
use super::iterators::Matches;
use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::item::{Item, Plain};
use crate::regex::memory::{Memo, Memory, Remembers};
use crate::regex::meta::Searcher;
use crate::regex::meta::groups::{Grouper, GroupsDefinition, span_of};
use crate::regex::prefilter::Candidates;
use crate::regex::registers::Registers;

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

/// A declared regex, whose groups can be read where they are found. Only this crate implements this.
pub trait Grouping: Remembers {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;

    /// What `make` makes of the groups of the leftmost match.
    fn first<'h, R>(haystack: &'h Self::Haystack, make: impl FnOnce(&Slots<'_, 'h, Self::Haystack>) -> R) -> Option<R>;

    /// A search of `haystack`.
    fn matches(haystack: &Self::Haystack) -> Matches<'_, Self::Haystack, Self::Memory>;

    /// The same for the next of the `matches`.
    fn next<'h, R>(
        matches: &mut Matches<'h, Self::Haystack, Self::Memory>,
        make: impl FnOnce(&Slots<'_, 'h, Self::Haystack>) -> R,
    ) -> Option<R>;
}

impl<D: RegexDefinition, M: Memory + Default + 'static> Grouping for Item<D, M>
where
    Item<D, M>: Remembers,
{
    type Haystack = D::Haystack;

    #[inline(always)]
    fn first<'h, R>(haystack: &'h D::Haystack, make: impl FnOnce(&Slots<'_, 'h, D::Haystack>) -> R) -> Option<R> {
        #[cfg(not(unoptimised))]
        return first::<M, R>(
            D::SEARCHER,
            D::GROUPER,
            haystack.input_bytes(),
            D::Haystack::IS_TEXT,
            #[inline(always)]
            |registers| make(&Slots { haystack, registers }),
        );
        // One search then serves all items, which spares a debug build a copy for each.
        #[cfg(unoptimised)]
        {
            let (mut make, mut made): (Option<_>, Option<R>) = (Some(make), None);
            first_by_call::<M>(
                D::SEARCHER,
                D::GROUPER,
                haystack.input_bytes(),
                D::Haystack::IS_TEXT,
                &mut |registers| {
                    if let Some(make) = make.take() {
                        made = Some(make(&Slots { haystack, registers }));
                    }
                },
            );
            made
        }
    }

    #[inline(always)]
    fn matches(haystack: &D::Haystack) -> Matches<'_, D::Haystack, Self::Memory> {
        Matches::new(D::SEARCHER, haystack)
    }

    #[inline(always)]
    fn next<'h, R>(
        matches: &mut Matches<'h, D::Haystack, Self::Memory>,
        make: impl FnOnce(&Slots<'_, 'h, D::Haystack>) -> R,
    ) -> Option<R> {
        matches.next_with::<D, R>(make)
    }
}

/// What `make` makes of the registers of the leftmost match in `input`, which may be known to be `valid` UTF-8.
#[inline(always)]
fn first<M: Memory + Default + 'static, R>(
    searcher: &'static Searcher,
    grouper: &'static Grouper,
    input: &[u8],
    valid: bool,
    make: impl FnOnce(&[usize]) -> R,
) -> Option<R> {
    if let Some(found) = grouper.by_anchored_code(input, &mut Registers::Unused) {
        return Some(make(found?.1));
    }
    let from: (usize, Candidates) = (0, searcher.first_candidates(input, 0)?);
    grouper.with_registers(
        #[inline(always)]
        |registers| {
            grouper.first::<M>(searcher, input, valid, from, registers)?;
            Some(make(registers))
        },
    )
}

#[cfg(unoptimised)]
fn first_by_call<M: Memory + Default + 'static>(
    searcher: &'static Searcher,
    grouper: &'static Grouper,
    input: &[u8],
    valid: bool,
    make: &mut dyn FnMut(&[usize]),
) {
    first::<M, ()>(searcher, grouper, input, valid, make);
}

/// The groups of a match, on their way into the fields of a struct.
#[derive(Debug)]
pub struct Slots<'r, 'h, H: ?Sized> {
    pub(super) haystack: &'h H,
    pub(super) registers: &'r [usize],
}

impl<'h, H: Haystack + ?Sized> Slots<'_, 'h, H> {
    /// What `make` makes of one group that is all of `haystack`.
    #[inline(always)]
    pub fn of_whole<R>(haystack: &'h H, make: impl FnOnce(&Slots<'_, 'h, H>) -> R) -> Option<R> {
        Some(make(&Slots { haystack, registers: &[0, haystack.input_bytes().len()] }))
    }

    /// A group that takes part in every match.
    #[inline]
    #[must_use]
    pub fn required(&self, group: usize) -> &'h H {
        self.text(self.required_span(group))
    }

    /// Any other group.
    #[inline]
    #[must_use]
    pub fn optional(&self, group: usize) -> Option<&'h H> {
        self.span(group).map(|span| self.text(span))
    }

    /// Where a group is that takes part in every match.
    #[inline(always)]
    #[must_use]
    pub fn required_span(&self, group: usize) -> Span {
        (self.registers[2 * group - 2], self.registers[2 * group - 1])
    }

    /// Where any other is.
    #[inline(always)]
    #[must_use]
    pub fn span(&self, group: usize) -> Option<Span> {
        span_of(self.registers, group)
    }

    /// The text of a span.
    #[inline(always)]
    #[must_use]
    pub fn text(&self, (start, end): Span) -> &'h H {
        &self.haystack[start..end]
    }

    /// The bytes of a group, which are none if it took no part.
    #[inline(always)]
    #[must_use]
    pub fn bytes_or_empty(&self, group: usize) -> &'h [u8] {
        self.span(group).map_or(&[], |(start, end)| &self.bytes()[start..end])
    }

    /// The whole haystack.
    #[inline(always)]
    #[must_use]
    pub fn bytes(&self) -> &'h [u8] {
        self.haystack.input_bytes()
    }
}
