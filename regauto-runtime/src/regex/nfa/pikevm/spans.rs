//! Finding where a match starts and ends.
//!
//! A thread that started earlier has the higher priority, so starts ascend along the queue. Each
//! thread is one word: its instruction, and how much later it started than the thread before it.
//!
//! The threads of the failure memo go ahead of a search's own, so that any of those that meets one ends there. Only
//! once a search has read far past its match is it known that its own threads are worth recording, so a second pass up
//! to the end of the match adds them.

use regauto_tables::pikevm::{INSTRUCTION_BITS, PikeVm};
use regauto_tables::utf8;

use crate::base::arch::Skipper;
use crate::base::memo::States;
use crate::base::scratch::more_than;
use crate::base::{NONE, Span};
use crate::regex::nfa::program::{Place, Watched, follow, place};
use crate::regex::nfa::threads::{FEWEST_WORDS, Full, Threads, lend};
use crate::regex::query::{FailureMemo, Found, LookAround};
use crate::regex::rules::Enabled;

const GAP_BITS: u32 = 32 - INSTRUCTION_BITS;
/// The gap that says that the start itself follows, in two more words.
const FAR: u32 = (1 << GAP_BITS) - 1;

/// What the PikeVM keeps from one match to the next.
#[derive(Clone, Copy, Default)]
pub struct State {
    /// The scratch memory that it last needed.
    scratch_words: usize,
}

/// What is to be found.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub input: Skipper<'a>,
    /// The earliest start of a match.
    pub from: usize,
    /// From here on, the search ends where no thread is alive.
    pub limit: usize,
    /// Whether the earliest end will do.
    pub earliest: bool,
    pub look_around: LookAround<'a>,
    pub enabled: Enabled<'a>,
}

/// The first match. A `memo` with no room for states is not used.
pub fn find(program: &PikeVm, query: Query<'_>, state: &mut State, mut memo: FailureMemo<'_>) -> Found {
    let Query { input, from, limit, earliest, look_around, enabled } = query;
    let from: usize = if program.classes.text { utf8::boundary_from(input.bytes(), from) } else { from };
    let (mut best, mut rule, mut reached): (Option<Span>, u32, usize) = (None, 0, from);
    // The end of the match, for the second pass.
    let mut recorded_at: usize = NONE;
    state.scratch_words = state.scratch_words.max(FEWEST_WORDS);
    loop {
        let mut in_vain: usize = 0;
        let outcome: Result<(), Full> = lend(state.scratch_words, program.joins, &mut |threads| {
            let mut search: Search<'_, '_> = Search {
                program,
                look_around,
                enabled,
                threads,
                waiting: recorded_at == NONE && !memo.states.is_empty(),
                memo: States(memo.states.0),
                memo_at: memo.at,
                failing: 0,
                recorded_at,
                in_vain: 0,
                from,
                origin: from,
                best: None,
                rule: 0,
            };
            let last: usize = search.run(input, limit, earliest)?;
            if recorded_at == NONE {
                (reached, best, rule, in_vain) = (last, search.best, search.rule, search.in_vain);
            }
            Ok(())
        });
        match (outcome, best) {
            (Ok(()), Some((_, end))) if !memo.states.0.is_empty() && in_vain > memo.depth + 1 => recorded_at = end,
            (Ok(()), Some(span)) => return Found::Match { span, rule, reached },
            (Ok(()), None) => return Found::NoneBefore(if program.anchored { NONE } else { reached }),
            (Err(Full), _) => {
                // The threads recorded during this pass may stand past the start of the next.
                memo.states.clear();
                state.scratch_words = more_than(state.scratch_words);
            }
        }
    }
}

struct Search<'a, 't> {
    program: &'a PikeVm,
    look_around: LookAround<'a>,
    enabled: Enabled<'a>,
    threads: Threads<'t>,
    /// Empty unless the search is to use and keep one.
    memo: States<&'a mut [u32]>,
    memo_at: &'a mut usize,
    /// Whether the memo holds threads of an earlier search that this one has not picked up.
    waiting: bool,
    /// How many threads at the front of the queue are known to fail. They have no start.
    failing: usize,
    /// In the second pass, the end of the match. Otherwise [`NONE`].
    recorded_at: usize,
    /// The symbols that have been read since the best match.
    in_vain: usize,
    /// The earliest start of a match.
    from: usize,
    /// What the gap of the first other thread counts from.
    origin: usize,
    best: Option<Span>,
    rule: u32,
}

impl Search<'_, '_> {
    /// Returns how far it read.
    fn run(&mut self, skipper: Skipper<'_>, limit: usize, earliest: bool) -> Result<usize, Full> {
        let input: &[u8] = skipper.bytes();
        // Failing threads that stand further back must be walked up to here.
        let mut at: usize = if self.waiting { self.from.min(*self.memo_at) } else { self.from };
        self.pick_up(at)?;
        self.failing = self.threads.queue().len();
        let mut budget: usize = input.len() - at;
        while at <= input.len() {
            if self.best.is_some() && self.failing > 0 {
                budget = budget.saturating_sub(self.failing);
                self.threads.discard(if budget == 0 { core::mem::take(&mut self.failing) } else { 0 });
            }
            if self.threads.queue().len() == self.failing && (self.best.is_some() || self.program.anchored && at > 0) {
                break;
            }
            if self.threads.queue().is_empty() && !self.waiting {
                if at >= limit && at > self.from {
                    break;
                }
                at = at.max(self.from);
                if let Some(first) = self.program.first
                    && !self.program.anchored
                    && input.get(at).is_some_and(|&byte| !first.contains(byte))
                {
                    at = skipper.until(first, at);
                }
            }
            let place: Place = place(self.program, input, at);
            self.in_vain += 1;
            if let Some(start) = self.step(&place, at)? {
                (self.best, self.in_vain, budget) = (Some((start, at)), 0, input.len() - at);
                if at == self.recorded_at {
                    self.record_own(place.end);
                }
                if earliest || at == self.recorded_at {
                    break;
                }
                self.keep_failing(place.end);
            }
            at = place.end;
        }
        Ok(at)
    }

    /// Moves every thread over one symbol, and returns the start of the match that ends before it.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn step(&mut self, place: &Place, at: usize) -> Result<Option<usize>, Full> {
        let (program, look_around): (&PikeVm, LookAround<'_>) = (self.program, self.look_around);
        let look_around = |number: usize| look_around(number, at);
        self.threads.visited.clear();
        let mut left: usize = self.threads.queue().len() - self.failing;
        for _ in 0..self.failing {
            let thread: u32 = self.threads.dequeue() >> GAP_BITS;
            let arrive = |threads: &mut Threads<'_>, next: u32, _| threads.enqueue(next << GAP_BITS);
            follow(program, &mut self.threads, place, thread, Watched::NONE, look_around, arrive)?;
        }
        self.pick_up(place.end)?;
        let threads: &mut Threads<'_> = &mut self.threads;
        self.failing = threads.queue().len() - left;

        let (mut start, mut written): (usize, Option<usize>) = (self.origin, None);
        let (may_begin, mut entries) = (self.best.is_none() && at >= self.from, self.enabled.starts(program));
        loop {
            let thread: u32 = if left > 0 {
                let word: u32 = threads.dequeue();
                (start, left) = match word & FAR {
                    FAR => (threads.dequeue_offset(), left - 3),
                    gap => (start + gap as usize, left - 1),
                };
                word >> GAP_BITS
            } else if may_begin && let Some(entry) = entries.next() {
                start = at;
                entry
            } else {
                return Ok(None);
            };
            let arrive = |threads: &mut Threads<'_>, next: u32, _| {
                let previous: usize = written.replace(start).unwrap_or_else(|| {
                    self.origin = start;
                    start
                });
                let gap: u32 = (start - previous).min(FAR as usize) as u32;
                threads.enqueue(next << GAP_BITS | gap)?;
                if gap == FAR { threads.enqueue_offset(start) } else { Ok(()) }
            };
            if let Some(rule) = follow(program, threads, place, thread, Watched::NONE, look_around, arrive)? {
                threads.discard(left);
                self.rule = rule;
                return Ok(Some(start));
            }
        }
    }

    /// Takes in the threads of the earlier search, once this one has come to where they stand.
    #[inline(always)]
    fn pick_up(&mut self, at: usize) -> Result<(), Full> {
        if !self.waiting || *self.memo_at > at {
            return Ok(());
        }
        self.waiting = false;
        let mut threads = self.memo.iter().filter(|_| *self.memo_at == at);
        threads.try_for_each(|thread| self.threads.enqueue((thread as u32) << GAP_BITS))
    }

    /// Records the failing threads, which stand at `at`, for the search after this match.
    fn keep_failing(&mut self, at: usize) {
        if self.memo.0.is_empty() || self.recorded_at != NONE {
            return;
        }
        self.memo.clear();
        (*self.memo_at, self.waiting) = (at, false);
        self.threads.queue()[..self.failing].iter().for_each(|word| self.memo.insert((word >> GAP_BITS) as usize));
    }

    /// Adds the threads that stand at `at`, just past the last match, and so all fail.
    fn record_own(&mut self, at: usize) {
        *self.memo_at = at;
        let mut rest: &[u32] = self.threads.queue();
        while let [word, ..] = rest {
            self.memo.insert((word >> GAP_BITS) as usize);
            rest = &rest[if word & FAR == FAR { 3 } else { 1 }..];
        }
    }
}
