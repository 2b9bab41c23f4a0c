//! Which rules of a set are switched on.

use core::fmt;

use super::matches::SetMatchesIter;
use crate::regex::api::shown;
use crate::regex::rules::RuleBits;

/// Some rules of a set, by number, for [`RegexSet::only`](crate::RegexSet::only). It begins as
/// [`all`](crate::RegexSet::all) or [`none`](crate::RegexSet::none), and uses no heap.
///
/// ```
/// regauto::regauto! { set UNITS = ["km", "kg", "kW"]; }
///
/// const METRIC: regauto::RuleMask = UNITS.all().without(1);
/// assert!(METRIC.contains(2) && !METRIC.contains(1));
/// assert_eq!(METRIC, UNITS.none().with(0).with(2));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RuleMask {
    /// How many rules the set has.
    pub(super) rules: usize,
    pub(super) bits: RuleBits,
}

impl RuleMask {
    #[track_caller]
    const fn check(&self, rule: usize) {
        assert!(rule < self.rules, "the set of this mask has no rule with this number");
    }

    /// The same rules, and the one with this number.
    ///
    /// # Panics
    /// If the set has no such rule.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn with(mut self, rule: usize) -> RuleMask {
        self.check(rule);
        self.bits.insert(rule);
        self
    }

    /// The same rules but the one with this number.
    ///
    /// # Panics
    /// If the set has no such rule.
    #[inline]
    #[must_use]
    #[track_caller]
    pub const fn without(mut self, rule: usize) -> RuleMask {
        self.check(rule);
        self.bits.remove(rule);
        self
    }

    /// Whether the rule with this number is among them. One that the set lacks is not.
    #[inline]
    #[must_use]
    pub const fn contains(&self, rule: usize) -> bool {
        rule < self.rules && self.bits.contains(rule)
    }

    /// Their numbers, in order.
    #[inline]
    #[must_use]
    pub fn iter(&self) -> SetMatchesIter<'_> {
        SetMatchesIter::new(&self.bits, self.rules)
    }
}

impl<'a> IntoIterator for &'a RuleMask {
    type Item = usize;
    type IntoIter = SetMatchesIter<'a>;

    fn into_iter(self) -> SetMatchesIter<'a> {
        self.iter()
    }
}

impl fmt::Debug for RuleMask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RuleMask").field(&shown(|f| f.debug_set().entries(self).finish())).finish()
    }
}

/// The rules that an iterator runs: a [`RuleMask`], or `()` for all. Only this crate implements this.
pub trait Selection: Copy {
    #[doc(hidden)]
    fn bits(&self) -> Option<&RuleBits>;
}

impl Selection for () {
    #[inline(always)]
    fn bits(&self) -> Option<&RuleBits> {
        None
    }
}

impl Selection for RuleMask {
    #[inline(always)]
    fn bits(&self) -> Option<&RuleBits> {
        Some(&self.bits)
    }
}
