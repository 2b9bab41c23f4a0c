//! The searches of a set, with all its rules or with those of a mask.

use super::definition::SetParts;
use super::matches::SetMatches;
use crate::base::haystack::Haystack;
use crate::regex::api::regex::captures::Captures;
use crate::regex::memory::Memo;
use crate::regex::meta::Searcher;
use crate::regex::meta::set::{Sifting, Wanted};
use crate::regex::query::{Goal, Subject};
use crate::regex::rules::{Enabled, RuleBits};
use crate::regex::tuning::SHORT_SET_INPUT;

impl<H: Haystack + ?Sized> SetParts<H> {
    /// `mask`, unless it has every rule.
    #[inline(always)]
    pub(super) fn narrowing<'m>(&self, mask: Option<&'m RuleBits>) -> Option<&'m RuleBits> {
        mask.filter(|mask| mask.count() < self.rules.len())
    }

    /// What finds the matches of the alternation of the rules in `mask`. A DFA has lost the paths that a better rule hides.
    #[inline(always)]
    pub(super) fn searcher(&self, mask: Option<&RuleBits>) -> &'static Searcher {
        self.dfa.filter(|_| self.narrowing(mask).is_none()).unwrap_or(self.union)
    }

    #[inline(always)]
    fn sift(
        &self,
        mask: Option<&RuleBits>,
        (haystack, start): (&H, usize),
        wanted: Wanted,
        matched: Option<&mut RuleBits>,
        search: &mut dyn FnMut(usize) -> bool,
    ) -> Option<usize> {
        let bytes: &[u8] = haystack.input_bytes();
        assert!(start <= bytes.len(), "a search starts past the end of its haystack");
        Sifting {
            set: &self.tables,
            union: &self.union.tables,
            subject: &Subject::new(bytes, H::IS_TEXT),
            start,
            enabled: mask.map_or(Enabled::All, Enabled::Masked),
            wanted,
            bound: self.rules.len(),
            matched,
            search,
        }
        .run()
    }

    pub(super) fn is_match(&self, mask: Option<&RuleBits>, haystack: &H, start: usize) -> bool {
        let bytes: &[u8] = haystack.input_bytes();
        // The rules that the filter does not serve would each take a pass of their own.
        if bytes.len() > start.saturating_add(SHORT_SET_INPUT) {
            return self
                .searcher(mask)
                .find_among::<Memo>(self.narrowing(mask), bytes, H::IS_TEXT, start, Goal::Any)
                .is_some();
        }
        let search = &mut |rule: usize| self.rules[rule].is_match_at(haystack, start);
        self.sift(mask, (haystack, start), Wanted::Any, None, search).is_some()
    }

    #[inline(always)]
    pub(super) fn matches(&self, mask: Option<&RuleBits>, haystack: &H, start: usize) -> SetMatches {
        let mut matches: SetMatches = SetMatches { rules: self.rules.len(), bits: RuleBits::NONE };
        let search = &mut |rule: usize| self.rules[rule].is_match_at(haystack, start);
        self.sift(mask, (haystack, start), Wanted::All, Some(&mut matches.bits), search);
        matches
    }

    pub(super) fn first_match<'h>(&self, mask: Option<&RuleBits>, haystack: &'h H) -> Option<(usize, Captures<'h, H>)> {
        let with_groups = |rule: usize| Some((rule, self.rules[rule].captures(haystack)?));
        let mut searched: Option<(usize, Captures<'h, H>)> = None;
        let lowest: usize = self.sift(mask, (haystack, 0), Wanted::Lowest, None, &mut |rule| {
            with_groups(rule).map(|found| searched = Some(found)).is_some()
        })?;
        searched.filter(|&(rule, _)| rule == lowest).or_else(|| with_groups(lowest))
    }
}
