//! The search for a pattern that has no DFA, and for the rules of a set together.
//!
//! The backtracker tries the starts that the prefilters leave. When its steps outrun the input, the lazy
//! DFA takes over for a stretch. When matches overshoot so far that neither would be linear, the PikeVM
//! does, with the failure memo.

use core::ops::Range;

use regauto_tables::backtracker::START;
use regauto_tables::literals::Literals;
use regauto_tables::pikevm::PikeVm;
use regauto_tables::search::{Automaton, Fallback};
use regauto_tables::utf8;

use super::{AnyCursor, Searcher, choice, literals, prefilter};
use crate::base::NONE;
use crate::regex::around::{Asks, Oracle};
use crate::regex::backtracker::{Attempts, Verdict};
use crate::regex::lazy::Found;
use crate::regex::subject::{Goal, Subject};
use crate::regex::{lazy, pikevm};

/// What a match may cost for nothing, as the lazy DFA also has its overhead for each.
const MATCH_COST: usize = 40;

pub(super) fn plain(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::PikeVm(program) = &cursor.searcher.tables.automaton else { return None };
    next_by(cursor, |cursor, at| pikevm::find(program, cursor, at, NONE, &|_, _| false))
}

pub(super) fn next(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    next_with(cursor, None)
}

/// The same with look-around, where the PikeVM also takes the place of the lazy DFA.
pub(super) fn asking(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Fallback(Fallback { backtracker, reversal, arounds, .. }) = &cursor.searcher.tables.automaton else {
        return None;
    };
    let oracle: Oracle<'_> =
        Oracle::new(&backtracker.program, Some(reversal), *arounds, cursor.subject, &mut cursor.memory);
    let start: Option<usize> = next_with(cursor, Some(&|number, at| oracle.holds(number, at)));
    oracle.finish(&mut cursor.memory);
    start
}

#[inline(never)]
fn next_with(cursor: &mut AnyCursor<'_>, asks: Option<Asks<'_>>) -> Option<usize> {
    let Automaton::Fallback(Fallback { backtracker, reversal, literals, .. }) = &cursor.searcher.tables.automaton
    else {
        return None;
    };
    let program: &PikeVm = &backtracker.program;
    next_by(cursor, |cursor, at| {
        let remembers: bool = cursor.needs_memo(cursor.searcher, 0, at);
        if remembers || at < cursor.aside_until {
            let limit: usize = if remembers { NONE } else { cursor.aside_until };
            let lazily =
                (!remembers && asks.is_none()).then(|| lazy::find(program, reversal, cursor, at).ok()).flatten();
            return lazily.unwrap_or_else(|| pikevm::find(program, cursor, at, limit, asks.unwrap_or(&|_, _| false)));
        }
        let subject: Subject<'_> = cursor.subject;
        let attempts: &mut Attempts<'_> =
            &mut Attempts::new(backtracker, &subject, cursor.cost, choice::patience_before_lazy(program, cursor, at));
        attempts.asks = asks;
        let found: Found = match literals {
            Some(literals) => by_literals(literals, program, attempts, cursor, at),
            None => by_prefilter(program, attempts, cursor, at),
        };
        cursor.cost = attempts.cost;
        if let Found::Match((start, end)) = found {
            // Without a heap the lazy DFA would start afresh for each match.
            let free: usize = MATCH_COST + if cfg!(feature = "alloc") { 2 } else { 64 } * (end - start);
            cursor.cost = attempts.cost.saturating_sub(free);
            cursor.overshoot(cursor.searcher, attempts.reached.saturating_sub(end));
            if cursor.cost > end + attempts.patience {
                choice::make_way_for_lazy(cursor, end, end);
            }
        }
        found
    })
}

/// The start of the next match, where `find` makes some way from a position.
#[inline(always)]
fn next_by(cursor: &mut AnyCursor<'_>, mut find: impl FnMut(&mut AnyCursor<'_>, usize) -> Found) -> Option<usize> {
    let (input, searcher): (&[u8], &Searcher) = (cursor.subject.bytes(), cursor.searcher);
    while cursor.at <= if searcher.tables.anchored { 0 } else { input.len() } {
        let at: usize = if searcher.tables.always_valid { utf8::boundary_from(input, cursor.at) } else { cursor.at };
        match find(cursor, at) {
            Found::NoneBefore(at) => cursor.at = at,
            Found::Match((start, end)) => {
                cursor.at = end + usize::from(start == end);
                if core::mem::replace(&mut cursor.last_end, end) != end {
                    return Some(start);
                }
            }
        }
    }
    cursor.finish()
}

/// The first of `starts` at which `entry` does not fail, and what came of it.
#[inline(always)]
pub fn first_of(
    program: &PikeVm,
    attempts: &mut Attempts<'_>,
    subject: &Subject<'_>,
    entry: usize,
    starts: Range<usize>,
) -> (usize, Verdict) {
    let (input, mut at): (&[u8], usize) = (subject.bytes(), starts.start);
    while at < starts.end {
        if let Some(first) = program.first.filter(|first| input.get(at).is_some_and(|&byte| !first.contains(byte))) {
            at = subject.input.within(first, at, starts.end - at);
            continue;
        }
        if !(program.classes.text && input.get(at).is_some_and(|&byte| utf8::is_continuation(byte))) {
            match if attempts.is_tired(at) { Verdict::GaveUp } else { attempts.attempt(entry, at, &mut []) } {
                Verdict::Fail => {}
                verdict => return (at, verdict),
            }
        }
        at += 1;
    }
    (starts.end, Verdict::Fail)
}

#[inline(always)]
fn by_prefilter(program: &PikeVm, attempts: &mut Attempts<'_>, cursor: &mut AnyCursor<'_>, mut at: usize) -> Found {
    let (searcher, subject): (&Searcher, Subject<'_>) = (cursor.searcher, cursor.subject);
    let end: usize = if program.anchored { 1 } else { subject.bytes().len() + 1 };
    while at < end {
        if at >= cursor.until {
            let starts: Option<Range<usize>> = match prefilter::serves(searcher, subject.bytes()) {
                true => prefilter::starts(searcher, cursor, at),
                false => Some(at..end),
            };
            let Some(starts) = starts else { break };
            (at, cursor.until) = (starts.start, starts.end.min(end));
        }
        let verdict: Verdict;
        (at, verdict) = first_of(program, attempts, &subject, START, at..cursor.until.max(at));
        match verdict {
            Verdict::Match(end, rule) => {
                cursor.rule = rule;
                return Found::Match((at, end));
            }
            Verdict::GaveUp => {
                let read: usize = attempts.reached.max(cursor.until);
                choice::make_way_for_lazy(cursor, at, read);
                attempts.cost = 0;
                return Found::NoneBefore(at);
            }
            Verdict::Fail => {
                attempts.cost = attempts.cost.max(at) + choice::FIND_COST;
                if choice::count_vain(cursor) {
                    choice::choose_again(cursor, at, at);
                }
            }
        }
    }
    Found::NoneBefore(NONE)
}

/// Atoms do not come in the order of their matches' starts, so the scan goes on past a match to its horizon.
#[inline(always)]
fn by_literals(
    literals: &Literals,
    program: &PikeVm,
    attempts: &mut Attempts<'_>,
    cursor: &mut AnyCursor<'_>,
    from: usize,
) -> Found {
    let (subject, any_will_do): (Subject<'_>, bool) = (cursor.subject, cursor.goal == Goal::Any);
    let (mut best, mut end, mut limit, mut stuck): ((usize, usize), usize, usize, usize) =
        ((NONE, 0), NONE, NONE, NONE);
    let tired: Option<usize> =
        literals::scan(literals, subject.bytes(), from, 0, attempts.patience, &mut |branch, found| {
            let (entry, starts): (usize, Range<usize>) = literals::starts(literals, branch, subject.input, from, found);
            attempts.cost = attempts.cost.max(found) + choice::FIND_COST + starts.len() / 16;
            let rival: usize = best.0.saturating_add((branch < best.1).into());
            // The account is kept at the atom, so the way back to a start is no debt.
            attempts.patience += found - starts.start.min(found);
            let (start, verdict): (usize, Verdict) =
                first_of(program, attempts, &subject, entry, starts.start..starts.end.min(rival));
            attempts.patience -= found - starts.start.min(found);
            match verdict {
                Verdict::Match(own_end, rule) => {
                    (best, end, cursor.rule) = ((start, branch), own_end, rule);
                    limit = if any_will_do { 0 } else { literals::horizon(literals, subject.input, from, start) + 1 };
                }
                Verdict::Fail if !attempts.is_tired(found) => {}
                _ => (stuck, limit) = (found, 0),
            }
            limit
        });
    let stuck: usize = tired.unwrap_or(stuck);
    if stuck != NONE {
        let at: usize = literals::earliest(literals, subject.input, from, stuck).min(best.0);
        choice::make_way_for_lazy(cursor, stuck, attempts.reached);
        attempts.cost = 0;
        return Found::NoneBefore(at);
    }
    if end == NONE {
        return Found::NoneBefore(NONE);
    }
    // The next search scans this again.
    attempts.cost += limit.saturating_sub(end) / 4;
    Found::Match((best.0, end))
}
