//! The groups of one match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use super::input::Haystack;
use super::matched::{Match, Quoted};
use super::shared::MOST_GROUPS;

/// The start and the end of each group, with room for those of every regex in this file.
pub type Slots = [usize; 2 * MOST_GROUPS];
/// In place of an offset: the group took no part.
pub const ABSENT: usize = usize::MAX;

/// What was written of a regex.
pub struct Description {
    pub pattern: &'static str,
    /// The name of each group, group 0 included.
    pub names: &'static [Option<&'static str>],
    /// How many groups take part in a match, if that never varies.
    pub taking_part: Option<usize>,
}

/// The groups of one match. Group 0 is the whole match, and a group inside a repeat holds its last turn.
pub struct Captures<'h, H: ?Sized = str> {
    pub(super) haystack: &'h H,
    pub(super) description: &'static Description,
    pub(super) slots: Slots,
}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    /// The group with this number, unless there is none or it took no part.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        let (start, end): (usize, usize) =
            (index < self.len()).then(|| (self.slots[2 * index], self.slots[2 * index + 1]))?;
        (start != ABSENT && end != ABSENT).then_some(Match { haystack: self.haystack, start, end })
    }

    /// The whole match.
    #[inline]
    pub fn get_match(&self) -> Match<'h, H> {
        Match { haystack: self.haystack, start: self.slots[0], end: self.slots[1] }
    }

    /// The group with this name, unless there is none or it took no part.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        let named = self.description.names.iter().enumerate().rev().filter(|&(_, &other)| other == Some(name));
        named.map(|(number, _)| number).find_map(|number| self.get(number))
    }

    /// The whole match, and the groups that took part. Panics unless `N` do in every match.
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        let groups: usize =
            self.description.taking_part.expect("the number of groups in a match of this regex varies") - 1;
        assert!(N == groups, "asked for {} groups, but a match of this regex has {}", N, groups);
        let mut present = (1..self.len()).filter_map(|index| self.text(index));
        (self.required(0), [(); N].map(|()| present.next().expect("so many groups take part")))
    }

    /// Every group in order, with `None` for one that took no part.
    #[inline]
    pub fn iter<'c>(&'c self) -> SubCaptureMatches<'c, 'h, H> {
        SubCaptureMatches { captures: self, groups: 0..self.len() }
    }

    /// How many groups the regex has, group 0 included.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.description.names.len()
    }

    #[doc(hidden)]
    #[inline]
    pub fn text(&self, index: usize) -> Option<&'h H> {
        self.get(index).map(|group| &self.haystack[group.range()])
    }

    /// The offset and the text of a group that took part.
    #[doc(hidden)]
    #[inline]
    pub fn located(&self, index: usize) -> (usize, &'h H) {
        (self.slots[2 * index], self.required(index))
    }

    #[doc(hidden)]
    #[inline]
    pub fn required(&self, index: usize) -> &'h H {
        &self.haystack[self.slots[2 * index]..self.slots[2 * index + 1]]
    }
}

impl<H: ?Sized> Clone for Captures<'_, H> {
    fn clone(&self) -> Self {
        Captures { ..*self }
    }
}

impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, index: usize) -> &H {
        match self.text(index) {
            Some(text) => text,
            None => panic!("no group at index '{}'", index),
        }
    }
}

impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[track_caller]
    fn index(&self, name: &str) -> &H {
        match self.name(name) {
            Some(group) => &self.haystack[group.range()],
            None => panic!("no group named '{}'", name),
        }
    }
}

/// Shows what its function writes.
struct Shown<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Debug for Shown<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |index: usize| {
            let key = move |f: &mut fmt::Formatter<'_>| match self.description.names[index] {
                Some(name) => write!(f, "{}/{:?}", index, name),
                None => write!(f, "{}", index),
            };
            let value = move |f: &mut fmt::Formatter<'_>| match self.get(index) {
                Some(group) => write!(f, "{:?}/{:?}", group.range(), Quoted(self.required(index))),
                None => f.write_str("None"),
            };
            (Shown(key), Shown(value))
        };
        let map = |f: &mut fmt::Formatter<'_>| f.debug_map().entries((0..self.len()).map(entry)).finish();
        f.debug_tuple("Captures").field(&Shown(map)).finish()
    }
}

/// The iterator over the groups of one match.
#[derive(Debug)]
pub struct SubCaptureMatches<'c, 'h, H: Haystack + ?Sized = str> {
    captures: &'c Captures<'h, H>,
    groups: Range<usize>,
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.groups.next().map(|index| self.captures.get(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: Haystack + ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        SubCaptureMatches { captures: self.captures, groups: self.groups.clone() }
    }
}
