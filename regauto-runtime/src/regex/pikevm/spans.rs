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

use super::program::{Place, Watched, follow, place};
use super::threads::{FEWEST_WORDS, Full, Threads, lend};
use crate::base::arch::Skipper;
use crate::base::memo::States;
use crate::base::scratch::more_than;
use crate::base::{NONE, Span};
use crate::regex::around::Asks;
use crate::regex::lazy::Found;
use crate::regex::search::AnyCursor;
use crate::regex::subject::Goal;

const GAP_BITS: u32 = 32 - INSTRUCTION_BITS;
/// The gap that says that the start itself follows, in two more words.
const FAR: u32 = (1 << GAP_BITS) - 1;

/// The first match of `cursor` that starts at `start` or later. Its rule goes into the cursor. From `limit`
/// on, the search ends where nothing is under way.
pub fn find(program: &PikeVm, cursor: &mut AnyCursor<'_>, start: usize, limit: usize, asks: Asks<'_>) -> Found {
    let (input, earliest): (Skipper<'_>, bool) = (cursor.subject.input, cursor.goal < Goal::First);
    let from: usize = if program.classes.text { utf8::boundary_from(input.bytes(), start) } else { start };
    let states: usize =
        if cursor.needs_memo(cursor.searcher, 0, from) { cursor.searcher.tables.memo_states } else { 0 };
    let mut memo: States<&mut [u32]> = if states > 0 { cursor.memory.states(states) } else { States(&mut []) };
    let (mut found, mut reached): (Option<Span>, usize) = (None, from);
    // The end of the match, for the second pass.
    let mut recorded_at: usize = NONE;
    cursor.scratch_words = cursor.scratch_words.max(FEWEST_WORDS);
    loop {
        let mut in_vain: usize = 0;
        let outcome: Result<(), Full> = lend(cursor.scratch_words, program.joins, &mut |threads| {
            let waiting: bool = recorded_at == NONE && !memo.is_empty();
            let (memo, memo_at) = (States(&mut *memo.0), &mut cursor.memo_at);
            let mut search: Search<'_, '_> = Search {
                program,
                asks,
                threads,
                memo,
                memo_at,
                waiting,
                doomed: 0,
                recorded_at,
                in_vain: 0,
                from,
                origin: from,
                best: None,
                rule: 0,
            };
            let last: usize = search.run(input, limit, earliest)?;
            if recorded_at == NONE {
                (reached, found, cursor.rule, in_vain) = (last, search.best, search.rule, search.in_vain);
            }
            Ok(())
        });
        match (outcome, found) {
            (Ok(()), Some((_, end))) if states > 0 && in_vain > cursor.searcher.tables.depth + 1 => recorded_at = end,
            (Ok(()), _) => break,
            (Err(Full), _) => {
                // The threads put down during this attempt may stand past the start of the next.
                memo.clear();
                cursor.scratch_words = more_than(cursor.scratch_words);
            }
        }
    }
    cursor.overshoot(cursor.searcher, reached.saturating_sub(found.map_or(NONE, |(_, end)| end)));
    found.map_or(Found::NoneBefore(if program.anchored { NONE } else { reached }), Found::Match)
}

struct Search<'a, 't> {
    program: &'a PikeVm,
    asks: Asks<'a>,
    threads: Threads<'t>,
    /// Empty unless the search is to use and keep one.
    memo: States<&'a mut [u32]>,
    memo_at: &'a mut usize,
    /// Whether the memo holds threads of an earlier search that this one has not picked up.
    waiting: bool,
    /// How many threads at the front of the queue are known to fail. They have no start.
    doomed: usize,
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
        self.doomed = self.threads.queue().len();
        let mut credit: usize = input.len() - at;
        while at <= input.len() {
            if self.best.is_some() && self.doomed > 0 {
                credit = credit.saturating_sub(self.doomed);
                self.threads.discard(if credit == 0 { core::mem::take(&mut self.doomed) } else { 0 });
            }
            if self.threads.queue().len() == self.doomed && (self.best.is_some() || self.program.anchored && at > 0) {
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
                (self.best, self.in_vain, credit) = (Some((start, at)), 0, input.len() - at);
                if at == self.recorded_at {
                    self.record_own(place.end);
                }
                if earliest || at == self.recorded_at {
                    break;
                }
                self.keep_doomed(place.end);
            }
            at = place.end;
        }
        Ok(at)
    }

    /// Moves every thread over one symbol, and returns the start of the match that ends before it.
    #[inline(always)]
    fn step(&mut self, place: &Place, at: usize) -> Result<Option<usize>, Full> {
        let (program, asks): (&PikeVm, Asks<'_>) = (self.program, self.asks);
        let asks = |number: usize| asks(number, at);
        self.threads.marks.clear();
        let mut left: usize = self.threads.queue().len() - self.doomed;
        for _ in 0..self.doomed {
            let thread: u32 = self.threads.dequeue() >> GAP_BITS;
            let arrive = |threads: &mut Threads<'_>, next: u32, _| threads.enqueue(next << GAP_BITS);
            follow(program, &mut self.threads, place, thread, Watched::NONE, asks, arrive)?;
        }
        self.pick_up(place.end)?;
        let threads: &mut Threads<'_> = &mut self.threads;
        self.doomed = threads.queue().len() - left;

        let (mut start, mut written): (usize, Option<usize>) = (self.origin, None);
        let mut may_begin: bool = self.best.is_none() && at >= self.from;
        loop {
            let thread: u32 = if left > 0 {
                let word: u32 = threads.dequeue();
                (start, left) = match word & FAR {
                    FAR => (threads.dequeue_offset(), left - 3),
                    gap => (start + gap as usize, left - 1),
                };
                word >> GAP_BITS
            } else if core::mem::take(&mut may_begin) {
                start = at;
                program.start as u32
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
            if let Some(rule) = follow(program, threads, place, thread, Watched::NONE, asks, arrive)? {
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

    /// Puts down the doomed threads, which stand at `at`, for the search after this match.
    fn keep_doomed(&mut self, at: usize) {
        if self.memo.0.is_empty() || self.recorded_at != NONE {
            return;
        }
        self.memo.clear();
        (*self.memo_at, self.waiting) = (at, false);
        self.threads.queue()[..self.doomed].iter().for_each(|word| self.memo.insert((word >> GAP_BITS) as usize));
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
