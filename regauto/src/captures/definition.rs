//! What the macro says about the groups of one `regex` item.

use core::marker::PhantomData;

use super::found::Layout;
use super::grouper::{self, Grouper, Span, span_of};
use super::tagged::Coding;
use crate::regex::RegexDefinition;
use crate::search::Haystack;
use crate::tables::{Image, Reader, Source};

/// The groups of one `regex` item and the tables that find them. Only the macro implements this.
#[doc(hidden)]
pub trait CapturesDefinition: RegexDefinition {
    /// A struct with a field for each named group.
    type Groups<'h>;
    type Registers: AsMut<[usize]>;

    const REGISTERS: Self::Registers;
    /// The name of each group, group 0 included.
    const NAMES: &'static [Option<&'static str>];
    /// How many groups take part in a match, or zero if that varies.
    const TAKING_PART: usize;
    const CODED_STATES: usize;
    const GROUPER_IMAGE: Image;

    const GROUPER: &'static Grouper = &Grouper::read(&mut Reader::new(Self::GROUPER_IMAGE));

    fn groups<'h>(slots: &Slots<'_, 'h, Self::Haystack>) -> Self::Groups<'h>;
}

/// The groups of a match, on their way into the fields of a struct.
#[derive(Debug)]
pub struct Slots<'r, 'h, H: ?Sized> {
    pub(super) haystack: &'h H,
    pub(super) registers: &'r [usize],
}

impl<'h, H: Haystack + ?Sized> Slots<'_, 'h, H> {
    /// A group that takes part in every match.
    #[inline(always)]
    #[must_use]
    pub fn required(&self, group: usize) -> &'h H {
        &self.haystack[self.registers[2 * group - 2]..self.registers[2 * group - 1]]
    }

    /// Any other group.
    #[inline(always)]
    #[must_use]
    pub fn optional(&self, group: usize) -> Option<&'h H> {
        span_of(self.registers, group).map(|(start, end)| &self.haystack[start..end])
    }
}

/// What follows from a definition.
pub(super) struct Item<D>(PhantomData<D>);

impl<D: CapturesDefinition> Item<D> {
    pub const LAYOUT: &'static Layout =
        &Layout { names: D::NAMES, taking_part: D::TAKING_PART, find_group: Self::find_group };

    fn find_group(input: &[u8], span: Span, group: usize) -> Option<Span> {
        let mut registers: D::Registers = D::REGISTERS;
        grouper::resolve(Self::source(), input, span, registers.as_mut());
        span_of(registers.as_mut(), group)
    }

    /// States become code only where the optimiser runs. Elsewhere all items share one table walk.
    #[inline(always)]
    pub fn source() -> impl Source<Grouper> + Coding {
        core::cfg_select! {
            debug_assertions => { D::GROUPER }
            _ => { Item::<D>(PhantomData) }
        }
    }
}

impl<D> Clone for Item<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Item<D> {}

impl<D: CapturesDefinition> Source<Grouper> for Item<D> {
    #[inline(always)]
    fn get(self) -> &'static Grouper {
        D::GROUPER
    }
}

impl<D: CapturesDefinition> Coding for Item<D> {
    const STATES: usize = D::CODED_STATES;
}
