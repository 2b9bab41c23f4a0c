//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use crate::base::Span;
use crate::base::haystack::Haystack;
use crate::regex::api::matched::Match;
use crate::regex::api::shown;
use crate::regex::memory::Memory;
use crate::regex::meta::Searcher;
use crate::regex::meta::groups::Grouper;
use crate::regex::prefilter::Candidates;
use crate::regex::registers::{ABSENT, HELD, Registers, listed};

/// The groups of one match, by number and by name. Group 0 is the whole match.
///
/// It has one type for all regexes and uses no heap. It holds the first 32 groups that took part; a
/// later one, or any past the first 4 GB of a haystack, is found again in the match each time it is asked for.
///
/// ```
/// let setting = regauto::regex!(r"(?<key>\w+)=(\w+)?");
/// let found = setting.captures("so: depth=").unwrap();
/// assert_eq!((&found[0], &found["key"]), ("depth=", "depth"));
/// assert_eq!(found.get(2), None);
/// ```
pub struct Captures<'h, H: ?Sized = str> {
    haystack: &'h H,
    grouper: &'static Grouper,
    span: Span,
    /// How many of the offsets are those of the groups in order.
    held: usize,
    /// The first of the other groups that may have taken part, and how many those are.
    elsewhere: (usize, usize),
    offsets: [u64; HELD],
}

// Where a program reads groups right after it has found them, inlining lets the linker drop the tables that code has spared.
impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    /// Those of the match that `find` leaves in some registers.
    #[inline(always)]
    pub(crate) fn of(
        grouper: &'static Grouper,
        haystack: &'h H,
        find: impl FnOnce(&mut Registers) -> Option<Span>,
    ) -> Option<Self> {
        let mut registers: Registers = Registers::Unused;
        let span: Span = find(&mut registers)?;
        Some(Captures::new(grouper, haystack, span, &registers))
    }

    /// Those of the first match from `start` on.
    #[cfg_attr(not(for_size), inline)]
    #[cfg_attr(for_size, inline(always))]
    pub(super) fn first<M: Memory + Default + 'static>(
        searcher: &'static Searcher,
        grouper: &'static Grouper,
        haystack: &'h H,
        start: usize,
    ) -> Option<Self> {
        let (bytes, mut room): (&[u8], Registers) = (haystack.input_bytes(), Registers::Unused);
        if start == 0
            && let Some(found) = grouper.by_anchored_code(bytes, &mut room)
        {
            let span: Span = (0, found?.0);
            return Some(Captures::new(grouper, haystack, span, &room));
        }
        let from: (usize, Candidates) = (start, searcher.first_candidates(bytes, start)?);
        Captures::of(
            grouper,
            haystack,
            #[inline(always)]
            |room| {
                grouper.fill(
                    room,
                    #[inline(always)]
                    |registers| grouper.first::<M>(searcher, bytes, H::IS_TEXT, from, registers),
                )
            },
        )
    }

    /// Those of the match at `span`, whose groups are in `registers`.
    #[inline(always)]
    pub(super) fn new(grouper: &'static Grouper, haystack: &'h H, span: Span, registers: &Registers) -> Self {
        let is_near: bool = usize::BITS <= u32::BITS || span.1 < ABSENT as usize;
        let (held, others): (usize, Range<usize>) = match grouper.names.len() {
            groups if groups > HELD => (0, registers.maybe_listed(groups)),
            groups if is_near => (groups, 0..0),
            groups => (0, 0..groups),
        };
        Captures {
            haystack,
            grouper,
            span,
            held,
            elsewhere: (others.start, others.len()),
            offsets: registers.offsets(span),
        }
    }

    /// The group with this number, unless there is none or it took no part in the match.
    #[cfg_attr(not(for_size), inline)]
    #[cfg_attr(for_size, inline(always))]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        let (start, end): Span = match self.offsets.get(index) {
            Some(&pair) if index < self.held => {
                ((pair >> 32) as u32 != ABSENT).then_some((pair as u32 as usize, (pair >> 32) as usize))?
            }
            _ if index == 0 => self.span,
            _ if index.wrapping_sub(self.elsewhere.0) >= self.elsewhere.1 => return None,
            _ => self.not_held(index)?,
        };
        Some(Match::new(self.haystack, start, end))
    }

    #[inline(never)]
    fn not_held(&self, index: usize) -> Option<Span> {
        let listed: Option<Option<Span>> =
            (self.len() > HELD).then(|| listed(&self.offsets, self.span.0, index)).flatten();
        listed.unwrap_or_else(|| self.grouper.find_group(self.haystack.input_bytes(), H::IS_TEXT, self.span, index))
    }

    /// The whole match.
    #[inline]
    #[must_use]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.span.0, self.span.1)
    }

    /// The group with this name, unless there is none or it took no part in the match. Of several with one name, it is the
    /// last that took part.
    #[cfg_attr(not(for_size), inline)]
    #[cfg_attr(for_size, inline(always))]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        let names: &[Option<&str>] = self.grouper.names;
        let last: usize = names.iter().rposition(|&other| other == Some(name))?;
        self.get(last).or_else(|| (1..last).rev().filter(|&own| names[own] == Some(name)).find_map(|own| self.get(own)))
    }

    /// The whole match, and each other group that took part in it.
    ///
    /// ```
    /// let range = regauto::regex!(r"(\d+)-(\d+)");
    /// let (whole, [from, to]) = range.captures("pages 12-19").unwrap().extract();
    /// assert_eq!((whole, from, to), ("12-19", "12", "19"));
    /// ```
    ///
    /// # Panics
    /// Unless exactly `N` groups beside group 0 take part in every match of the regex.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        let groups: usize =
            self.grouper.tables.taking_part.expect("the number of groups in a match of this regex varies") - 1;
        assert!(N == groups, "asked for {N} groups, but a match of this regex has {groups}");
        let mut present = self.iter().skip(1).flatten().map(|group| self.slice(group));
        (self.slice(self.get_match()), core::array::from_fn(|_| present.next().expect("so many groups take part")))
    }

    /// Every group in order, group 0 first; `None` for one that took no part.
    #[inline]
    #[must_use]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, H> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// How many groups the regex has, group 0 and those that took no part included.
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.grouper.names.len()
    }

    #[inline(always)]
    pub(super) fn slice(&self, group: Match<'h, H>) -> &'h H {
        &self.haystack[group.range()]
    }
}

impl<H: ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Captures { ..*self }
    }
}

/// The text of a group. Panics if there is no such group or it took no part.
impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[cfg_attr(not(for_size), inline)]
    #[cfg_attr(for_size, inline(always))]
    #[track_caller]
    fn index(&self, index: usize) -> &H {
        let Some(group) = self.get(index) else { panic!("no group at index '{index}'") };
        self.slice(group)
    }
}

/// The text of a named group. Panics if there is no such group or it took no part.
impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[cfg_attr(not(for_size), inline)]
    #[cfg_attr(for_size, inline(always))]
    #[track_caller]
    fn index(&self, name: &str) -> &H {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        self.slice(group)
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = |index: usize| {
            shown(move |f| match self.grouper.names[index] {
                Some(name) => write!(f, "{index}/{name:?}"),
                None => write!(f, "{index}"),
            })
        };
        let value = |index: usize| {
            shown(move |f| match self.get(index).map(|group| (group.range(), self.slice(group))) {
                Some((range, text)) if H::IS_TEXT => write!(f, "{range:?}/{text:?}"),
                Some((range, bytes)) => write!(f, "{range:?}/\"{}\"", bytes.input_bytes().escape_ascii()),
                None => f.write_str("None"),
            })
        };
        let entries = || (0..self.len()).map(|index| (key(index), value(index)));
        f.debug_tuple("Captures").field(&shown(|f| f.debug_map().entries(entries()).finish())).finish()
    }
}

/// The iterator of [`Captures::iter`].
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    captures: &'c Captures<'h, H>,
    groups: Range<usize>,
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|index| self.captures.get(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        SubCaptureMatches { captures: self.captures, groups: self.groups.clone() }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubCaptureMatches").field("captures", self.captures).field("groups", &self.groups).finish()
    }
}
