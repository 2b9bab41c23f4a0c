//! The search loop: narrow down the starts, and try those that are left in order.
//!
//! Two accounts keep it quick whatever the input. A filter whose finds cost more than the bytes
//! that it passes steps aside for the scanner. Walks that waste more than a few steps for each byte
//! of input go on with a memory of hopeless states, which makes the whole iteration linear.

use core::ops::Range;

use super::filter::Filter;
use super::finds::Finds;
use super::hopeless;
use super::memory::Memory;
use super::runs::Runs;
use super::scanner::Scanner;
use super::walker::{Attempt, Subject, Walker};
use crate::simd::{Scalar, Vector};
use crate::tables::{Reader, Source};
use crate::utf8;

/// What a find in vain costs beside its walk, in bytes that the scanner reads in the same time.
const FIND_COST: usize = 8;
/// How far the cost of a filter may run ahead of the position: a few finds at first, and more the
/// more of the input it has served.
const PATIENCE: Range<usize> = 24..512;
/// The bytes for which a filter steps aside, which grow likewise.
const ASIDE: Range<usize> = 128..8 << 10;

/// An automaton and the aids that its plan chose.
#[derive(Debug)]
pub(super) struct Walks {
    pub walker: Walker,
    /// Whether every match starts where the input does.
    pub at_edge: bool,
    /// Whether to do without vector code.
    pub compact: bool,
    /// Whether every subject is known to be made of whole symbols.
    always_valid: bool,
    pub runs: Option<Runs>,
    filter: Option<Filter>,
    scanner: Option<Scanner>,
    pub memory_words: usize,
}

/// How far a search has come.
#[derive(Clone, Debug)]
pub(super) struct Progress {
    /// The next start, and the end of those that are worth trying without another look.
    pub starts: Range<usize>,
    /// Where the last match ended, so that no empty one follows there; at first past any input.
    pub last_end: usize,
    finds: Finds,
    /// The position that the scanner would have reached for what the filter has cost.
    filter_cost: usize,
    aside_until: usize,
    /// The bytes that walks have read past the ends of their matches.
    wasted: usize,
    hopeless_at: usize,
}

impl Progress {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(start: usize) -> Progress {
        Progress {
            starts: start..start,
            last_end: usize::MAX,
            finds: Finds::default(),
            filter_cost: 0,
            aside_until: 0,
            wasted: 0,
            hopeless_at: 0,
        }
    }

    /// Charges the filter for a find at `at` that came to nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn charge(&mut self, at: usize, walked: usize) {
        self.filter_cost = self.filter_cost.max(at) + FIND_COST + walked;
        if self.filter_cost > at + (at / 4).clamp(PATIENCE.start, PATIENCE.end) {
            (self.filter_cost, self.aside_until) = (0, at + at.clamp(ASIDE.start, ASIDE.end));
        }
    }
}

impl Walks {
    pub const fn read(reader: &mut Reader) -> Walks {
        Walks {
            walker: Walker::read(reader),
            at_edge: reader.flag(),
            compact: reader.flag(),
            always_valid: reader.flag(),
            runs: if reader.flag() { Some(Runs::read(reader)) } else { None },
            filter: if reader.flag() { Some(Filter::read(reader)) } else { None },
            scanner: if reader.flag() { Some(Scanner::read(reader)) } else { None },
            memory_words: reader.number(),
        }
    }

    /// A subject with what is known of all subjects, which the optimiser can see.
    #[inline(always)]
    pub fn subject<'h>(&self, bytes: &'h [u8], valid: bool) -> Subject<'h> {
        Subject { bytes, valid: self.always_valid || valid }
    }

    /// The start of the next match, whose end goes into `progress`. With `earliest`, only whether
    /// there is one can be trusted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<V: Vector>(
        &self,
        vector: V,
        subject: Subject<'_>,
        progress: &mut Progress,
        memory: &mut dyn Memory,
        earliest: bool,
        source: impl Source<Walks>,
    ) -> Option<usize> {
        let subject: Subject<'_> = self.subject(subject.bytes, subject.valid);
        let (walker, length): (&Walker, usize) = (&self.walker, subject.bytes.len());
        let Range { start: mut at, end: mut until } = progress.starts;
        while at <= length {
            if at >= until {
                // A weak filter pays only by saving the scanner's pass over a match that is then walked.
                let filter: Option<&Filter> =
                    self.filter.as_ref().filter(|filter| !(earliest && filter.weak && self.scanner.is_some()));
                let scans: bool = self.scanner.is_some() && (filter.is_none() || at < progress.aside_until);
                Range { start: at, end: until } = match filter {
                    _ if scans => scan(
                        source,
                        subject.bytes,
                        subject.valid,
                        at,
                        if filter.is_some() { progress.aside_until } else { usize::MAX },
                    ),
                    Some(filter) => {
                        let Some(starts) = filter.starts(vector, subject.bytes, at, &mut progress.finds) else { break };
                        starts
                    }
                    None => at..length + 1,
                };
                if scans && earliest && subject.valid && at < until {
                    return Some(at);
                }
                if at >= until {
                    progress.charge(at, 0);
                    continue;
                }
            }
            if !walker.may_start(subject, at) {
                at += 1;
                if at == until {
                    progress.charge(at, 0);
                }
                continue;
            }
            let Attempt { end, reached } = if self.memory_words > 0 && progress.wasted > length + 2 * at {
                hopeless::attempt(walker, subject, at, memory.words(), &mut progress.hopeless_at)
            } else if walker.table.classes.trie.is_some() && !walker.has_skips() && walker.literal.is_empty() {
                let (end, reached): (usize, usize) = plain_attempt(source, subject.bytes, subject.valid, at, earliest);
                Attempt { end: (end != usize::MAX).then_some(end), reached }
            } else {
                walker.attempt(vector, subject, at, earliest)
            };
            if self.memory_words > 0 {
                progress.wasted += reached - end.unwrap_or(at);
            }
            match end {
                None => {
                    progress.charge(at, reached - at);
                    at = walker.after_failure(vector, subject, at);
                }
                Some(end) if walker.matches_empty && end == progress.last_end => at += 1,
                Some(end) => {
                    (progress.starts, progress.last_end) = (end + usize::from(end == at)..until, end);
                    return Some(at);
                }
            }
        }
        progress.starts.start = length + 1;
        None
    }
}

// These need no vector code, so they stand outside it and a program has one copy of each.

/// A walk that decodes characters and has no skips: its end, or `usize::MAX`, and how far it went.
#[inline(never)]
fn plain_attempt(
    source: impl Source<Walks>,
    bytes: &[u8],
    valid: bool,
    start: usize,
    earliest: bool,
) -> (usize, usize) {
    let walks: &Walks = source.get();
    let Attempt { end, reached } = walks.walker.attempt(Scalar, walks.subject(bytes, valid), start, earliest);
    (end.unwrap_or(usize::MAX), reached)
}

/// What the scanner makes of the input from `from` on.
#[inline(never)]
fn scan(source: impl Source<Walks>, bytes: &[u8], valid: bool, from: usize, limit: usize) -> Range<usize> {
    let walks: &Walks = source.get();
    let subject: Subject<'_> = walks.subject(bytes, valid);
    let Some(scanner) = &walks.scanner else { return from..bytes.len() + 1 };
    // The scanner must begin between characters.
    let boundary: usize = if walks.walker.table.classes.text { utf8::boundary_from(bytes, from) } else { from };
    if boundary > from && !subject.valid {
        return from..boundary;
    }
    scanner.starts(&walks.walker, subject, boundary, limit)
}
