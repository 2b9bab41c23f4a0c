//! The search loop: narrow down the starts, and try those that are left in order.
//!
//! Two accounts keep it quick whatever the input. A prefilter whose finds cost more than the bytes
//! that it passes makes way for another, or for the scanner or the lazy DFA. Walks that waste more than
//! a few steps for each byte of input go on with the failure memo, which makes the whole iteration linear.

use core::ops::Range;

use regauto_tables::dfa::exits_in;
use regauto_tables::prefilter::Prefilter;
use regauto_tables::search::{Reserve, Walks};

use super::choice::{charge, make_way_for_lazy};
use super::dfa::{self, Attempt};
use super::{AnyCursor, Searcher, beyond_memo, prefilter, scanner};
use crate::base::{NONE, Span, look, steps};
use crate::regex::lazy;
use crate::regex::lazy::Found;
use crate::regex::subject::{Goal, Subject};

/// The most starts that are quicker to look at one by one than by vector.
const FEW_STARTS: usize = 16;

/// How far past a walk the starts that fail with it are skipped.
const LONG_SKIP: usize = 256;

/// What the loop does at a start.
pub trait Walker {
    /// Walks from `start`.
    fn attempt(&mut self, subject: &Subject<'_>, start: usize) -> Attempt;

    /// Takes note of a match that the DFA found in its place.
    fn found(&mut self, _subject: &Subject<'_>, _span: Span) {}
}

pub(super) struct ByDfa(dfa::Kernel, &'static Walks, bool);

impl Walker for ByDfa {
    #[inline(always)]
    fn attempt(&mut self, subject: &Subject<'_>, start: usize) -> Attempt {
        (self.0)(self.1, subject, start, self.2)
    }
}

#[inline(always)]
pub(super) fn by_dfa(searcher: &'static Searcher, cursor: &AnyCursor<'_>) -> ByDfa {
    ByDfa(searcher.attempt, searcher.tables.walks(), cursor.goal < Goal::First)
}

pub(super) fn anchored(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    anchored_with(&mut by_dfa(cursor.searcher, cursor), cursor)
}

pub(super) fn next(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    next_with(None, &mut by_dfa(cursor.searcher, cursor), cursor)
}

/// The only match of a pattern that is anchored at the start of the input.
#[inline(always)]
pub fn anchored_with(walker: &mut impl Walker, cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if core::mem::replace(&mut cursor.at, NONE) != 0 {
        return None;
    }
    cursor.last_end = walker.attempt(&cursor.subject, 0).end;
    (cursor.last_end != NONE).then_some(0)
}

/// The start of the next match, whose end goes into the cursor. An item may give its `own` tables.
#[inline(always)]
pub fn next_with(
    own: Option<&'static Searcher>,
    walker: &mut impl Walker,
    cursor: &mut AnyCursor<'_>,
) -> Option<usize> {
    let length: usize = cursor.subject.bytes().len();
    let (mut at, mut until): (usize, usize) = (cursor.at, cursor.until);
    while at <= length {
        // Read here, fields are not all copied to the stack for a loop that seldom goes round.
        let searcher: &'static Searcher = own.unwrap_or(cursor.searcher);
        let walks: &'static Walks = searcher.tables.walks();
        if at >= until {
            // A weak prefilter pays only by saving the scanner's pass over a match that is then walked.
            let is_needless = |prefilter: &Prefilter| cursor.goal == Goal::Any && prefilter.weak;
            Range { start: at, end: until } = match (&searcher.tables.prefilters[0], &walks.scanner) {
                (Some(prefilter), scanner)
                    if at >= cursor.aside_until && (scanner.is_none() || !is_needless(prefilter)) =>
                {
                    let Some(starts) = prefilter::starts(searcher, cursor, at) else { break };
                    starts
                }
                (_, scanner) if at < cursor.aside_until && (cursor.choice.is_lazy || scanner.is_none()) => {
                    match (searcher.reserve)(cursor, at) {
                        Some(Found::NoneBefore(next)) => next..next,
                        Some(Found::Match((start, end))) if end != cursor.last_end => {
                            walker.found(&cursor.subject, (start, end));
                            (cursor.at, cursor.until, cursor.last_end) = (end + usize::from(end == start), 0, end);
                            return Some(start);
                        }
                        Some(Found::Match(_)) => at..at + 1,
                        None => at..cursor.aside_until,
                    }
                }
                (_, Some(scanner)) => {
                    let limit: usize = if at < cursor.aside_until { cursor.aside_until } else { NONE };
                    let may_give_up: bool = walks.reserve.is_some() && cursor.goal != Goal::Any;
                    let starts: Range<usize> =
                        scanner::starts(scanner, &walks.dfa, &cursor.subject, at, limit, may_give_up);
                    if starts.end == NONE {
                        (at, until) = (starts.start, 0);
                        make_way_for_lazy(cursor, at, at);
                        continue;
                    }
                    if cursor.goal == Goal::Any && cursor.subject.valid && !starts.is_empty() {
                        return Some(starts.start);
                    }
                    // It stops one symbol after a match. No account may send it over the same input again.
                    let earliest: usize =
                        searcher.tables.longest.map_or(0, |longest| starts.end.saturating_sub(longest + 4));
                    (cursor.aside_until, cursor.choice.is_lazy) = (cursor.aside_until.max(starts.end), false);
                    starts.start.max(earliest)..starts.end
                }
                _ => at..length + 1,
            };
            if at >= until {
                charge(cursor, at, at, until);
                continue;
            }
        }
        if !may_start(walks, &cursor.subject, at) {
            at += 1;
            if at + FEW_STARTS < until && at < length && !walks.matches_empty {
                at = cursor.subject.input.within(walks.first, at, until - at);
            }
            if at == until {
                charge(cursor, at, at, until);
            }
            continue;
        }
        let (remembers, earliest): (bool, bool) =
            (cursor.needs_memo(searcher, cursor.failed, at), cursor.goal < Goal::First);
        let Attempt { end, reached } = match remembers {
            true => dfa::attempt_with_memo(&walks.dfa, cursor, at, earliest),
            false => walker.attempt(&cursor.subject, at),
        };
        if end == NONE {
            cursor.failed += beyond_memo(searcher, reached - at);
            if charge(cursor, at, reached, until) {
                until = 0;
            }
            if let Some(exits) = walks.ends_failures {
                // Further on, the prefilter may be quicker.
                at = cursor.subject.input.within(exits_in(exits, cursor.subject.valid), at, reached - at + LONG_SKIP);
            }
            at += 1;
            continue;
        }
        cursor.overshoot(searcher, reached - end);
        if end == cursor.last_end {
            at += 1;
            continue;
        }
        if remembers {
            walker.found(&cursor.subject, (at, end));
        }
        (cursor.at, cursor.until, cursor.last_end) = (end + usize::from(end == at), until, end);
        return Some(at);
    }
    cursor.finish()
}

/// What the lazy DFA finds from `at` on, unless it has no room or would not be linear.
pub(super) fn by_lazy(cursor: &mut AnyCursor<'_>, at: usize) -> Option<Found> {
    let searcher: &'static Searcher = cursor.searcher;
    let Reserve { program, reversal } = searcher.tables.walks().reserve.as_ref()?;
    if cursor.needs_memo(searcher, 0, at) { None } else { lazy::find(program, reversal, cursor, at).ok() }
}

/// Whether the byte at `at` allows a match to start there. None starts inside a character.
#[inline(always)]
fn may_start(walks: &Walks, subject: &Subject<'_>, at: usize) -> bool {
    let Some(&byte) = subject.bytes().get(at) else { return walks.matches_empty };
    steps::count(1);
    walks.first.contains(byte)
        || walks.matches_empty && !subject.valid && !look::is_inside_character(subject.bytes(), at)
}
