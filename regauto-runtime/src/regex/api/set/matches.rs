//! Which rules of a set have matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use regauto_tables::set::MOST_RULES;

/// The answer of [`RegexSet::matches`](crate::RegexSet::matches). It uses no heap.
#[derive(Clone, PartialEq, Eq)]
pub struct SetMatches {
    rules: usize,
    bits: [u64; MOST_RULES / 64],
}

impl SetMatches {
    #[inline]
    pub(super) fn none_of(rules: usize) -> SetMatches {
        SetMatches { rules, bits: [0; _] }
    }

    #[inline]
    pub(super) fn insert(&mut self, rule: usize) {
        self.bits[rule / 64] |= 1 << (rule % 64);
    }

    /// Whether some rule matched.
    #[inline]
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.iter().next().is_some()
    }

    /// Whether every rule matched.
    #[must_use]
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.rules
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
        self.bits[rule / 64] >> (rule % 64) & 1 != 0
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
        SetMatchesIter { matches: self, left: 0..self.rules }
    }

    /// Takes the first rule among those `left` that matched.
    #[inline]
    fn first(&self, left: &mut Range<usize>) -> Option<usize> {
        while left.start < left.end {
            match self.bits[left.start / 64] >> (left.start % 64) {
                0 => left.start = (left.start | 63) + 1,
                bits => return left.nth(bits.trailing_zeros() as usize),
            }
        }
        None
    }

    /// The same from the other end.
    #[inline]
    fn last(&self, left: &mut Range<usize>) -> Option<usize> {
        while left.start < left.end {
            let top: usize = left.end - 1;
            match self.bits[top / 64] << (63 - top % 64) {
                0 => left.end = top & !63,
                bits => return left.nth_back(bits.leading_zeros() as usize),
            }
        }
        None
    }
}

impl fmt::Debug for SetMatches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SetMatches").field(&crate::regex::api::shown(|f| f.debug_set().entries(self).finish())).finish()
    }
}

/// The iterator of [`SetMatches::iter`].
#[derive(Clone, Debug)]
pub struct SetMatchesIter<'a> {
    matches: &'a SetMatches,
    left: Range<usize>,
}

/// The iterator that a [`SetMatches`] turns into.
#[derive(Clone, Debug)]
pub struct SetMatchesIntoIter {
    matches: SetMatches,
    left: Range<usize>,
}

macro_rules! iterators {
    ($([$($lifetime:lifetime)?] $source:ty => $iterator:ident;)*) => {$(
        impl<$($lifetime)?> IntoIterator for $source {
            type Item = usize;
            type IntoIter = $iterator<$($lifetime)?>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                $iterator { left: 0..self.rules, matches: self }
            }
        }

        impl<$($lifetime)?> Iterator for $iterator<$($lifetime)?> {
            type Item = usize;

            #[inline]
            fn next(&mut self) -> Option<usize> {
                self.matches.first(&mut self.left)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (0, Some(self.left.len()))
            }
        }

        impl<$($lifetime)?> DoubleEndedIterator for $iterator<$($lifetime)?> {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.matches.last(&mut self.left)
            }
        }

        impl<$($lifetime)?> FusedIterator for $iterator<$($lifetime)?> {}
    )*};
}

iterators! {
    ['a] &'a SetMatches => SetMatchesIter;
    [] SetMatches => SetMatchesIntoIter;
}
