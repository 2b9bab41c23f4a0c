//! Finding where a match starts and ends.
//!
//! A thread that started earlier has the higher priority, so starts ascend along the queue. Each
//! thread is one word: its instruction, and how much later it started than the thread before it.

use super::hopeless::Hopeless;
use super::program::{Place, Simulation, Watched};
use super::scratch::{Full, Scratch, Size};
use crate::simd::{Vector, with_vector};
use crate::utf8;

const GAP_BITS: u32 = 10;
/// The gap that says that the start itself follows, in two more words.
const FAR: u32 = (1 << GAP_BITS) - 1;

type Span = (usize, usize);

impl Simulation {
    /// Whether a match starts at `start` or later.
    pub fn is_match(&self, input: &[u8], start: usize) -> bool {
        self.search(input, start, true, None).is_some()
    }

    /// The first match that starts at `start` or later.
    ///
    /// An iteration stays linear if each search starts where the last match ended, or later, and
    /// gets the same `memory`: as many words as the compiler said, at first all zero. A single search
    /// needs none.
    pub fn find(&self, input: &[u8], start: usize, memory: &mut [u32]) -> Option<Span> {
        let mut hopeless: Option<Hopeless<'_>> = Hopeless::open(memory);
        let found: Option<Span> = self.search(input, start, false, hopeless.as_mut());
        hopeless.into_iter().for_each(Hopeless::close);
        found
    }

    fn search(
        &self,
        input: &[u8],
        start: usize,
        earliest: bool,
        mut hopeless: Option<&mut Hopeless<'_>>,
    ) -> Option<Span> {
        if start > input.len() {
            return None;
        }
        let start: usize = if self.classes.text { utf8::boundary_from(input, start) } else { start };
        let mut size: Size = hopeless.as_ref().map_or(Size::SMALLEST, |hopeless| hopeless.size);
        let mut found: Option<Span> = None;
        loop {
            let outcome: Result<(), Full> = size.lend(self.joins, &mut |scratch| {
                let hopeless: Option<&mut Hopeless<'_>> = hopeless.as_deref_mut();
                let mut search: Search<'_, '_, '_> =
                    Search { program: self, scratch, hopeless, doomed: 0, from: start, origin: start, best: None };
                search.run(input, earliest).map(|()| found = search.best)
            });
            if outcome.is_ok() {
                return found;
            }
            size = size.larger();
            if let Some(hopeless) = &mut hopeless {
                // The threads put down during this attempt may yet have found a longer match.
                hopeless.restart(0);
                hopeless.size = size;
            }
        }
    }
}

struct Search<'a, 's, 'm> {
    program: &'a Simulation,
    scratch: Scratch<'s>,
    hopeless: Option<&'a mut Hopeless<'m>>,
    /// How many threads at the front of the queue are known to fail. They have no start.
    doomed: usize,
    /// The earliest start of a match.
    from: usize,
    /// What the gap of the first other thread counts from.
    origin: usize,
    best: Option<Span>,
}

impl Search<'_, '_, '_> {
    fn run(&mut self, input: &[u8], earliest: bool) -> Result<(), Full> {
        // Hopeless threads that stand further back must be walked up to here.
        let mut at: usize = self.waiting_at().map_or(self.from, |waiting| waiting.min(self.from));
        self.pick_up(at)?;
        self.doomed = self.scratch.queue().len();
        while at <= input.len() {
            if self.scratch.queue().len() == self.doomed && (self.best.is_some() || self.program.anchored && at > 0) {
                break;
            }
            if self.scratch.queue().is_empty() && self.waiting_at().is_none() {
                at = at.max(self.from);
                if let Some(first) = self.program.first
                    && !self.program.anchored
                    && input.get(at).is_some_and(|&byte| !first.contains(byte))
                {
                    at = with_vector!(|vector| vector.find(first, input, at));
                }
            }
            let place: Place = self.program.place(input, at);
            if let Some(start) = self.step(&place, at)? {
                self.best = Some((start, at));
                if earliest {
                    break;
                }
                self.remember(place.end);
            }
            at = place.end;
        }
        Ok(())
    }

    /// Moves every thread over one symbol, and returns the start of the match that ends before it.
    #[inline(always)]
    fn step(&mut self, place: &Place, at: usize) -> Result<Option<usize>, Full> {
        let program: &Simulation = self.program;
        self.scratch.marks.clear();
        let mut left: usize = self.scratch.queue().len() - self.doomed;
        for _ in 0..self.doomed {
            let thread: u32 = self.scratch.dequeue() >> GAP_BITS;
            let arrive = |scratch: &mut Scratch<'_>, next: u32, _| scratch.enqueue(next << GAP_BITS);
            program.follow(&mut self.scratch, place, thread, Watched::NONE, arrive)?;
        }
        self.pick_up(place.end)?;
        let scratch: &mut Scratch<'_> = &mut self.scratch;
        self.doomed = scratch.queue().len() - left;

        let (mut start, mut written): (usize, Option<usize>) = (self.origin, None);
        let mut may_begin: bool = self.best.is_none() && at >= self.from;
        loop {
            let thread: u32 = if left > 0 {
                let word: u32 = scratch.dequeue();
                (start, left) = match word & FAR {
                    FAR => (scratch.dequeue_offset(), left - 3),
                    gap => (start + gap as usize, left - 1),
                };
                word >> GAP_BITS
            } else if core::mem::take(&mut may_begin) {
                start = at;
                program.start
            } else {
                return Ok(None);
            };
            let arrive = |scratch: &mut Scratch<'_>, next: u32, _| {
                let previous: usize = written.replace(start).unwrap_or_else(|| {
                    self.origin = start;
                    start
                });
                let gap: u32 = (start - previous).min(FAR as usize) as u32;
                scratch.enqueue(next << GAP_BITS | gap)?;
                if gap == FAR { scratch.enqueue_offset(start) } else { Ok(()) }
            };
            if program.follow(scratch, place, thread, Watched::NONE, arrive)?.is_some() {
                scratch.discard(left);
                return Ok(Some(start));
            }
        }
    }

    #[inline(always)]
    fn waiting_at(&self) -> Option<usize> {
        self.hopeless.as_ref()?.waiting_at()
    }

    #[inline(always)]
    fn pick_up(&mut self, at: usize) -> Result<(), Full> {
        let Some(mut threads) = self.hopeless.as_mut().and_then(|hopeless| hopeless.pick_up(at)) else { return Ok(()) };
        threads.try_for_each(|thread| self.scratch.enqueue(thread << GAP_BITS))
    }

    /// Puts down the threads that stand at `at`. If no later match is found, they all failed.
    fn remember(&mut self, at: usize) {
        let Some(hopeless) = &mut self.hopeless else { return };
        hopeless.restart(at);
        let mut rest: &[u32] = self.scratch.queue();
        while let [word, ..] = rest {
            hopeless.insert(word >> GAP_BITS);
            rest = &rest[if word & FAR == FAR { 3 } else { 1 }..];
        }
    }
}
