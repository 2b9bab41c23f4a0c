//! Which rules of a set have matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::regex::rules::RuleBits;

/// The answer of [`RegexSet::matches`](crate::RegexSet::matches). It uses no heap.
#[derive(Clone, PartialEq, Eq)]
pub struct SetMatches {
    pub(super) rules: usize,
    pub(super) bits: RuleBits,
}

impl SetMatches {
    /// Whether some rule matched.
    #[inline]
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.bits.count() > 0
    }

    /// Whether every rule matched.
    #[must_use]
    pub fn matched_all(&self) -> bool {
        self.bits.count() == self.rules
    }

    /// Whether the rule with this number matched.
    ///
    /// # Panics
    /// If the set has no such rule.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn matched(&self, rule: usize) -> bool {
        assert!(rule < self.rules, "a set of {} rules has no rule {rule}", self.rules);
        self.bits.contains(rule)
    }

    /// How many rules the set has, whether they matched or not.
    #[inline]
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "it would be taken for `!matched_any()`")]
    pub fn len(&self) -> usize {
        self.rules
    }

    /// The numbers of the rules that matched, in order.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter::new(&self.bits, self.rules)
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetMatches").field(&crate::regex::api::shown(|f| f.debug_set().entries(self).finish())).finish()
    }
}

/// The part of some bits that an iterator has yet to give.
#[derive(Clone, Debug)]
struct Left {
    rules: Range<usize>,
    /// How many of those have their bit set.
    count: usize,
}

impl Left {
    #[inline]
    fn take_first(&mut self, bits: &RuleBits) -> Option<usize> {
        self.count = self.count.checked_sub(1)?;
        loop {
            match bits.word(self.rules.start / 64) >> (self.rules.start % 64) {
                0 => self.rules.start = (self.rules.start | 63) + 1,
                word => return self.rules.nth(word.trailing_zeros() as usize),
            }
        }
    }

    #[inline]
    fn take_last(&mut self, bits: &RuleBits) -> Option<usize> {
        self.count = self.count.checked_sub(1)?;
        loop {
            let top: usize = self.rules.end - 1;
            match bits.word(top / 64) << (63 - top % 64) {
                0 => self.rules.end = top & !63,
                word => return self.rules.nth_back(word.leading_zeros() as usize),
            }
        }
    }
}

/// The iterator of [`SetMatches::iter`] and of [`RuleMask::iter`](crate::RuleMask::iter).
#[derive(Clone)]
pub struct SetMatchesIter<'a> {
    bits: &'a RuleBits,
    left: Left,
}

impl<'a> SetMatchesIter<'a> {
    #[inline]
    pub(super) fn new(bits: &'a RuleBits, rules: usize) -> SetMatchesIter<'a> {
        SetMatchesIter { bits, left: Left { rules: 0..rules, count: bits.count() } }
    }
}

/// The iterator that a [`SetMatches`] turns into.
#[derive(Clone)]
pub struct SetMatchesIntoIter {
    bits: RuleBits,
    left: Left,
}

impl<'a> IntoIterator for &'a SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIntoIter;

    #[inline]
    fn into_iter(self) -> SetMatchesIntoIter {
        SetMatchesIntoIter { left: self.iter().left, bits: self.bits }
    }
}

macro_rules! iterators {
    ($($iterator:ident$(<$lifetime:lifetime>)?)*) => {$(
        impl Iterator for $iterator$(<$lifetime>)? {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.left.take_first(&self.bits)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.left.count, Some(self.left.count))
            }
        }

        impl DoubleEndedIterator for $iterator$(<$lifetime>)? {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.left.take_last(&self.bits)
            }
        }

        impl FusedIterator for $iterator$(<$lifetime>)? {}

        impl fmt::Debug for $iterator$(<$lifetime>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($iterator)).field("left", &self.left.rules).finish_non_exhaustive()
            }
        }
    )*};
}

iterators! { SetMatchesIter<'_> SetMatchesIntoIter }
