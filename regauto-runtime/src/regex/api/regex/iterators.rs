//! The iterators of a regex. All regexes over one kind of haystack share their types, so the lifetime
//! alone names one over text. Leave the last parameter to its default.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::captures::Captures;
use super::definition::{RegexDefinition, Slots};
use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::regex::api::matched::Match;
use crate::regex::memory::{Memo, Memory};
use crate::regex::meta::groups::Grouper;
use crate::regex::meta::{Cursor, Searcher};
use crate::regex::query::Goal;

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
pub struct Matches<'h, H: ?Sized = str, M = Memo> {
    haystack: &'h H,
    cursor: Cursor<'h, M>,
}

impl<'h, H: Haystack + ?Sized, M: Memory + Default + 'static> Matches<'h, H, M> {
    #[inline]
    pub(super) fn new(searcher: &'static Searcher, haystack: &'h H) -> Self {
        Matches { haystack, cursor: Cursor::new(searcher, haystack.input_bytes(), H::IS_TEXT, 0, Goal::Each) }
    }

    /// What `make` makes of the groups of the next match, where this is a search of `D`.
    #[inline(always)]
    pub(super) fn next_with<D: RegexDefinition, R>(&mut self, make: impl FnOnce(&Slots<'_, 'h, H>) -> R) -> Option<R> {
        let Matches { haystack, cursor } = self;
        D::GROUPER.with_registers(|registers| {
            D::GROUPER.next(cursor, registers)?;
            Some(make(&Slots { haystack, registers }))
        })
    }
}

impl<'h, H: Haystack + ?Sized, M: Memory + Default + 'static> Iterator for Matches<'h, H, M> {
    type Item = Match<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (start, end): Span = self.cursor.advance()?;
        Some(Match::new(self.haystack, start, end))
    }
}

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
pub struct CaptureMatches<'h, H: ?Sized = str, M = Memo> {
    pub(super) matches: Matches<'h, H, M>,
    pub(super) grouper: &'static Grouper,
}

impl<'h, H: Haystack + ?Sized, M: Memory + Default + 'static> Iterator for CaptureMatches<'h, H, M> {
    type Item = Captures<'h, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Matches { haystack, cursor } = &mut self.matches;
        if cursor.is_over() {
            None
        } else {
            Captures::of(self.grouper, haystack, |room| self.grouper.next_into(cursor, room))
        }
    }
}

/// The iterator of [`Regex::groups_iter`](crate::Regex::groups_iter).
pub struct GroupMatches<'h, D: RegexDefinition, M = Memo> {
    pub(super) matches: Matches<'h, D::Haystack, M>,
    pub(super) definition: PhantomData<fn() -> D>,
}

impl<'h, D: RegexDefinition, M: Memory + Default + 'static> Iterator for GroupMatches<'h, D, M> {
    type Item = D::Groups<'h>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.matches.next_with::<D, _>(D::groups)
    }
}

/// The iterator of [`Regex::split`](crate::Regex::split).
pub struct Split<'h, H: ?Sized = str, M = Memo> {
    pub(super) matches: Matches<'h, H, M>,
    /// Where the next piece starts, until the last has been given.
    pub(super) rest: Option<usize>,
}

impl<'h, H: Haystack + ?Sized, M> Split<'h, H, M> {
    #[inline]
    fn take_rest(&mut self) -> Option<&'h H> {
        let haystack: &'h H = self.matches.haystack;
        Some(&haystack[self.rest.take()?..haystack.input_bytes().len()])
    }
}

impl<'h, H: Haystack + ?Sized, M: Memory + Default + 'static> Iterator for Split<'h, H, M> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let start: usize = self.rest?;
        let Some(separator) = self.matches.next() else { return self.take_rest() };
        self.rest = Some(separator.end());
        Some(&self.matches.haystack[start..separator.start()])
    }
}

/// The iterator of [`Regex::splitn`](crate::Regex::splitn).
pub struct SplitN<'h, H: ?Sized = str, M = Memo> {
    pub(super) pieces: Split<'h, H, M>,
    pub(super) limit: usize,
}

impl<'h, H: Haystack + ?Sized, M: Memory + Default + 'static> Iterator for SplitN<'h, H, M> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.limit = self.limit.checked_sub(1)?;
        if self.limit == 0 { self.pieces.take_rest() } else { self.pieces.next() }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

/// Implements by hand what a derive would also demand of the haystack.
macro_rules! common_traits {
    ($($name:ident<$first:ident: [$($bound:tt)*]> { $($field:ident),* })*) => {$(
        impl<$first: $($bound)*, M: Memory + Default + 'static> FusedIterator for $name<'_, $first, M> {}

        impl<$first: $($bound)*, M: Clone> Clone for $name<'_, $first, M> {
            fn clone(&self) -> Self {
                $name { $($field: Clone::clone(&self.$field)),* }
            }
        }

        impl<$first: $($bound)*, M> fmt::Debug for $name<'_, $first, M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    )*};
}

common_traits! {
    Matches<H: [Haystack + ?Sized]> { haystack, cursor }
    CaptureMatches<H: [Haystack + ?Sized]> { matches, grouper }
    GroupMatches<D: [RegexDefinition]> { matches, definition }
    Split<H: [Haystack + ?Sized]> { matches, rest }
    SplitN<H: [Haystack + ?Sized]> { pieces, limit }
}
