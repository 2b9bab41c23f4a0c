//! The state of one search: how far it has come, which engine is active, and what each engine keeps between matches.

use core::ops::Range;

use regauto_tables::prefilter::MOST_PREFILTERS;
use regauto_tables::search::{Automaton, Search};

use super::strategy::Strategy;
use crate::base::memo::States;
use crate::base::{NONE, Span};
use crate::regex::dfa::conditional::Behind;
use crate::regex::dfa::{forward, reverse, runs, unanchored};
use crate::regex::memory::Memory;
use crate::regex::nfa::{lazy, pikevm};
use crate::regex::prefilter::{self, Candidates};
use crate::regex::query::{Attempt, Batch, FailureMemo, Found, Goal, Progress, Subject};
use crate::regex::rules::{Enabled, RuleBits};
use crate::regex::tuning::{SHORT_ANCHORED_INPUT, VERY_SHORT_INPUT};

/// A cursor whatever its memory, as the search loops take it.
pub type AnyCursor<'h> = Cursor<'h, dyn Memory>;

/// Gives the start of the next match, whose end goes into the cursor. A span would be stored in parts and copied whole,
/// which stalls the processor on every match.
pub(super) type Next = fn(&mut AnyCursor<'_>) -> Option<usize>;

/// The tables that find the spans of one item's matches, and the kernels that were chosen for them.
#[derive(Clone)]
pub struct Searcher {
    /// What the compiler wrote.
    pub tables: Search,
    pub(super) next: Next,
    /// The same as `next`, unless that begins at the end of the input.
    pub(super) forwards: Next,
    pub(super) attempt: forward::Kernel,
    /// The lengths of the inputs that are shown to the prefilters before there is a cursor.
    pub(super) short: Range<usize>,
    pub(super) scans: [prefilter::Kernel; MOST_PREFILTERS],
    pub(super) reverse: reverse::Kernel,
    /// Runs the unanchored DFA.
    pub(super) pass: unanchored::Kernel,
    /// Runs the DFA that is held in reserve from a position, if there is one.
    pub(super) reserve: Option<fn(&mut AnyCursor<'_>, usize) -> Found>,
    /// Makes an attempt beside the failure memo.
    pub(super) memoized: fn(&mut AnyCursor<'_>, usize) -> Attempt,
}

impl Searcher {
    /// The first match in `bytes` from `start` on, as far as `goal` needs it. `valid` says that they are
    /// known to be UTF-8.
    #[inline(always)]
    pub fn find<M: Memory + Default + 'static>(
        &'static self,
        bytes: &[u8],
        valid: bool,
        start: usize,
        goal: Goal,
    ) -> Option<Span> {
        #[inline(never)]
        fn by_cursor<M: Memory + Default + 'static>(
            searcher: &'static Searcher,
            bytes: &[u8],
            valid: bool,
            (start, candidates): (usize, Candidates),
            goal: Goal,
        ) -> Option<Span> {
            Cursor::<M> { candidates, ..Cursor::new(searcher, bytes, valid, start, goal) }.advance()
        }
        let candidates: Candidates = self.first_candidates(bytes, start)?;
        let subject = || Subject::new(bytes, valid | self.tables.always_valid);
        match &self.tables.automaton {
            Automaton::Dfa(_) if self.tables.anchored && start > 0 => None,
            Automaton::Dfa(forward) if self.tables.anchored => {
                let end: usize = (self.attempt)(forward, &subject(), 0, goal.is_earliest()).end;
                (end != NONE).then_some((0, end))
            }
            Automaton::Reverse(dfa) => Some(((self.reverse)(dfa, &subject(), start, goal.is_earliest())?, bytes.len())),
            _ => by_cursor::<M>(self, bytes, valid, (start, candidates), goal),
        }
    }

    /// The same among the rules of a `mask`, if there is one.
    pub fn find_among<M: Memory + Default + 'static>(
        &'static self,
        mask: Option<&RuleBits>,
        bytes: &[u8],
        valid: bool,
        start: usize,
        goal: Goal,
    ) -> Option<Span> {
        Cursor::<M> { mask, ..Cursor::new(self, bytes, valid, start, goal) }.advance()
    }

    /// Whether there is such a match.
    #[inline(always)]
    pub fn is_match<M: Memory + Default + 'static>(&'static self, bytes: &[u8], valid: bool, start: usize) -> bool {
        self.find::<M>(bytes, valid, start, Goal::Any).is_some()
    }

    /// Whether the last `length` bytes of an input have room for a match, and no more than a whole one takes.
    #[inline(always)]
    pub(super) fn fits(&self, length: usize) -> bool {
        let Search { shortest, longest, anchored, anchored_at_end, .. } = self.tables;
        shortest <= length && !(anchored && anchored_at_end && longest.is_some_and(|longest| longest < length))
    }

    /// Whether there is a prefilter that is of use on `input`.
    #[inline(always)]
    pub(super) fn prefilters(&self, input: &[u8]) -> bool {
        self.tables.prefilters[0].is_some() && (!self.tables.anchored || input.len() <= SHORT_ANCHORED_INPUT)
    }

    /// The first candidates from `start` on, unless the length or the prefilter rules out a match. Most short haystacks need
    /// no more, and so no cursor.
    #[inline(always)]
    pub fn first_candidates(&self, input: &[u8], start: usize) -> Option<Candidates> {
        let length: usize = input.len().wrapping_sub(start);
        let (Some(first), true) = (&self.tables.prefilters[0], self.short.contains(&length)) else {
            check_start(input, start);
            return self.fits(length).then(Candidates::default);
        };
        let found: Candidates = (self.scans[0])(&first.needle, input, start + first.distance);
        (found.mask != 0 && (length > VERY_SHORT_INPUT || self.others_agree(input, start))).then_some(found)
    }

    /// Whether the other prefilters have candidates too. Every match holds each needle, and a false candidate costs more than
    /// their scans.
    #[inline(never)]
    fn others_agree(&self, input: &[u8], start: usize) -> bool {
        self.tables.prefilters.iter().zip(self.scans).skip(1).all(|(prefilter, kernel)| match prefilter {
            Some(other) if !other.behind => kernel(&other.needle, input, start + other.distance).mask != 0,
            _ => true,
        })
    }
}

#[inline(always)]
fn check_start(bytes: &[u8], start: usize) {
    assert!(start <= bytes.len(), "a search starts past the end of its haystack");
}

/// One search.
#[derive(Clone)]
pub struct Cursor<'h, M: ?Sized> {
    pub(super) searcher: &'static Searcher,
    pub(super) subject: Subject<'h>,
    pub(super) goal: Goal,
    pub(super) progress: Progress,
    /// Of a set, the rule that matched last.
    pub rule: u32,
    /// The rules that are run, if not all of a set.
    pub(in crate::regex) mask: Option<&'h RuleBits>,
    pub(super) strategy: Strategy,
    /// The end of the starts that the prefilter has given, and the candidates that it has found ahead.
    pub(super) starts_end: usize,
    pub(super) candidates: Candidates,
    pub(super) runs: runs::State,
    pub(super) behind: Behind,
    pub(super) lazy: lazy::State,
    pub(super) pikevm: pikevm::State,
    /// The position of the failure memo, whose states are in `memory`.
    memo_at: usize,
    pub(in crate::regex) memory: M,
}

impl<'h, M: Memory + Default + 'static> Cursor<'h, M> {
    /// A search for `goal` among the matches that start at `start` or later.
    ///
    /// # Panics
    /// If `start` is past the end.
    #[inline(always)]
    pub fn new(searcher: &'static Searcher, bytes: &'h [u8], valid: bool, start: usize, goal: Goal) -> Cursor<'h, M> {
        check_start(bytes, start);
        let at: usize = if searcher.fits(bytes.len() - start) { start } else { NONE };
        Cursor {
            searcher,
            subject: Subject::new(bytes, valid | searcher.tables.always_valid),
            goal,
            progress: Progress { at, last_end: NONE, batch: Batch::default() },
            rule: 0,
            mask: None,
            strategy: Strategy::default(),
            starts_end: 0,
            candidates: Candidates::default(),
            runs: runs::State::default(),
            behind: Behind::default(),
            lazy: lazy::State::default(),
            pikevm: pikevm::State::default(),
            memo_at: 0,
            memory: M::default(),
        }
    }

    /// The next span.
    #[inline(always)]
    pub fn advance(&mut self) -> Option<Span> {
        AnyCursor::next_span(self)
    }

    /// The same among the rules of a `mask`, which must be the same for each call. An iterator owns its mask, so its cursor
    /// can only borrow that for a while.
    #[inline(never)]
    pub fn advance_among(&mut self, mask: &RuleBits) -> Option<Span> {
        let memory: M = core::mem::take(&mut self.memory);
        let mut masked: Cursor<'_, M> = Cursor { mask: Some(mask), memory, ..*self };
        let span: Option<Span> = masked.advance();
        *self = Cursor { mask: None, subject: self.subject, ..masked };
        span
    }
}

impl<'h, M: ?Sized> Cursor<'h, M> {
    /// The rules that are run.
    #[inline(always)]
    pub(in crate::regex) fn enabled(&self) -> Enabled<'h> {
        Enabled::new(self.searcher.tables.rule, self.mask)
    }

    /// What the states of its lazy DFA are known by.
    #[inline(always)]
    pub(super) fn owner(&self) -> usize {
        if self.mask.is_some() { lazy::NO_OWNER } else { core::ptr::from_ref(self.searcher).addr() }
    }

    /// Whether the search is known to have no more matches.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.progress.at == NONE
    }

    /// Has a search that has not begun go on from an earlier one: a match may have ended where it starts, and the
    /// look-behind DFA is in the state `behind` there.
    #[cfg(feature = "std")]
    pub fn resume(&mut self, is_after_match: bool, behind: usize) {
        self.behind = Behind { at: self.progress.at, state: behind };
        self.progress.last_end = if is_after_match { self.progress.at } else { NONE };
    }
}

impl AnyCursor<'_> {
    #[inline(always)]
    pub(super) fn next_span(&mut self) -> Option<Span> {
        if let Some(span) = self.progress.batch.pop() {
            return Some(span);
        }
        Some((if self.is_over() { None } else { (self.searcher.next)(self) }?, self.progress.last_end))
    }

    /// The failure memo, which has room for no state unless it is `wanted`, and the PikeVM's state beside it.
    pub(super) fn memo(&mut self, wanted: bool) -> (FailureMemo<'_>, &mut pikevm::State) {
        let Search { memo_states, depth, .. } = self.searcher.tables;
        let states: States<&mut [u32]> = if wanted { self.memory.states(memo_states) } else { States(&mut []) };
        (FailureMemo { states, at: &mut self.memo_at, depth }, &mut self.pikevm)
    }

    /// The lazy DFA, if the item has one.
    #[inline(always)]
    pub(super) fn lazy_dfa(&mut self) -> Option<lazy::LazyDfa<'_>> {
        let (nfa, owner, enabled) = (self.searcher.tables.lazy()?, self.owner(), self.enabled());
        Some(lazy::LazyDfa {
            nfa,
            owner,
            enabled,
            subject: self.subject,
            state: &mut self.lazy,
            store: &mut self.memory,
        })
    }
}
