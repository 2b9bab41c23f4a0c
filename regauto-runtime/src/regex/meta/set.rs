//! Tells which rules of a set match, in one pass of the filter that they share.
//!
//! The backtracker tries a rule around each of its factors. A rule is left to its own search if that costs too much, or if
//! the filter does not serve it.

use core::ops::Range;

use regauto_tables::literals::{Branch, Literals};
use regauto_tables::search::{Automaton, Fallback, Search};
use regauto_tables::set::{ENDING, ENDING_ROWS, Set};

use super::by_nfa::try_branch;
use super::switch;
use crate::base::NONE;
use crate::regex::nfa::backtracker::{Backtracking, Verdict};
use crate::regex::prefilter::literals;
use crate::regex::query::Subject;
use crate::regex::rules::{Enabled, RuleBits, members};
use crate::regex::tuning::{FALSE_CANDIDATE_COST, FEW_RULES, FILTER_BYTES_A_COST, PREFILTER_BYTES_A_COST, SEARCH_COST};

/// Which of the rules that match must be found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Any,
    Lowest,
    All,
}

/// One question to a set.
pub struct Sifting<'a> {
    pub set: &'a Set,
    /// The search for the alternation of the rules, by their NFA.
    pub union: &'a Search,
    pub subject: &'a Subject<'a>,
    /// The earliest start of a match.
    pub start: usize,
    pub enabled: Enabled<'a>,
    pub wanted: Wanted,
    /// Only the rules below this are still of interest.
    pub bound: usize,
    /// Where the rules that match go, if all are wanted.
    pub matched: Option<&'a mut RuleBits>,
    /// Whether a rule has a match, by its own search.
    pub search: &'a mut dyn FnMut(usize) -> bool,
}

impl Sifting<'_> {
    /// The rule that was last found to match.
    #[inline(never)]
    pub fn run(&mut self) -> Option<usize> {
        let (set, words): (&Set, usize) = (self.set, self.bound.div_ceil(64));
        let is_allowed = |word: usize| self.allowed(word).count_ones();
        if !set.endings.is_empty() && (0..words).map(is_allowed).sum::<u32>() <= FEW_RULES {
            return self.search_each(None, |_| u64::MAX);
        }
        let mut last: Option<usize> = None;
        if let (Some(literals), Automaton::Fallback(fallback)) = (set.literals, self.union.automaton) {
            let mut refuted: Option<RuleBits> = None;
            if !self.by_filter(literals, fallback, &mut refuted, &mut last) {
                return self.search_each(last, |word| !refuted.as_ref().map_or(0, |rules| rules.word(word)));
            }
        }
        if set.unfiltered.is_empty() {
            last
        } else {
            self.search_each(last, |word| u64::from_le_bytes(set.unfiltered[word]))
        }
    }

    /// Among the 64 rules of a `word`, those that are enabled and that the last bytes of the input allow.
    #[inline(always)]
    fn allowed(&self, word: usize) -> u64 {
        let Set { endings, rules, .. } = *self.set;
        let mut allowed: u64 = self.enabled.word(word) & !u64::MAX.unbounded_shl((rules - 64 * word) as u32);
        if !endings.is_empty() {
            for (place, &byte) in self.subject.bytes().iter().rev().take(ENDING).enumerate() {
                let row: usize = place * ENDING_ROWS + usize::from(byte) % ENDING_ROWS;
                allowed &= u64::from_le_bytes(endings[row * rules.div_ceil(64) + word]);
            }
        }
        allowed
    }

    /// Whether `rule` may yet add to the answer.
    #[inline(always)]
    fn is_open(&self, rule: usize) -> bool {
        rule < self.bound && self.matched.as_ref().is_none_or(|matched| !matched.contains(rule))
    }

    #[inline(always)]
    fn accept(&mut self, rule: usize) -> Option<usize> {
        match (self.wanted, &mut self.matched) {
            (Wanted::All, Some(matched)) => matched.insert(rule),
            (Wanted::Lowest, _) => self.bound = rule,
            _ => self.bound = 0,
        }
        Some(rule)
    }

    /// Runs the searches of the open rules `among` some, which are given by words, and returns the `last` that has matched.
    #[inline(always)]
    fn search_each(&mut self, mut last: Option<usize>, among: impl Fn(usize) -> u64) -> Option<usize> {
        for word in 0..self.bound.div_ceil(64) {
            for rule in members(word, among(word) & self.allowed(word)) {
                if self.is_open(rule) && (self.search)(rule) {
                    last = self.accept(rule);
                }
            }
        }
        last
    }

    /// Tries the rules that the filter serves, and notes those that their own search has `refuted`. Returns `false` if it
    /// has stopped because the rules that are left are quicker each by itself.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn by_filter(
        &mut self,
        literals: &Literals,
        fallback: &Fallback,
        refuted: &mut Option<RuleBits>,
        last: &mut Option<usize>,
    ) -> bool {
        let (subject, start): (&Subject<'_>, usize) = (self.subject, self.start);
        let length: usize = subject.bytes().len() - start;
        let own_search: usize = SEARCH_COST + length / PREFILTER_BYTES_A_COST;
        let budget: usize = switch::budget_of(length) + own_search;
        let mut backtracking: Option<Backtracking<'_>> = None;
        // The rules that have been settled, and the candidates of those.
        let (mut settled, mut needless, mut is_complete): (usize, usize, bool) = (0, 0, true);
        literals::scan(literals, subject.bytes(), start, literals.common, NONE, |branch, candidate| {
            let branch: Branch = Branch::unpack(&literals.branches[branch]);
            let rule: usize = branch.entry as usize;
            let is_refuted: bool = refuted.as_ref().is_some_and(|rules| rules.contains(rule));
            if !self.is_open(rule) || is_refuted || self.allowed(rule / 64) >> (rule % 64) & 1 == 0 {
                needless += 1;
            } else {
                let starts: Range<usize> = literals::starts(literals, &branch, subject.input, start, candidate);
                let backtracking: &mut Backtracking<'_> =
                    backtracking.get_or_insert_with(|| Backtracking::new(fallback.backtracker, subject, 0, budget));
                backtracking.any_will_do = true;
                let has_match: bool = match try_branch(backtracking, &branch, starts, candidate).1 {
                    Verdict::Fail => return NONE,
                    Verdict::Match(..) => true,
                    Verdict::GaveUp => {
                        backtracking.cost = 0;
                        (self.search)(rule)
                    }
                };
                if has_match {
                    *last = self.accept(rule)
                } else {
                    refuted.get_or_insert_default().insert(rule)
                }
                settled += 1;
            }
            let open: usize = self.bound.min(self.enabled.count(self.set.rules).saturating_sub(settled));
            let rest: usize = (subject.bytes().len() - candidate) / FILTER_BYTES_A_COST;
            is_complete = open.saturating_mul(own_search) > needless.saturating_mul(FALSE_CANDIDATE_COST) + rest;
            if is_complete { NONE } else { 0 }
        });
        is_complete
    }
}
