//! The search loop for a pattern that has no DFA, and for the rules of a set together.
//!
//! The backtracker makes the attempts, at the starts that a prefilter or the multi-literal filter leaves. The lazy DFA and
//! the PikeVM take over as `switch` says.

use core::ops::Range;

use regauto_tables::backtracker::Entry;
use regauto_tables::literals::{Branch, Literals, WHOLE};
use regauto_tables::pikevm::PikeVm;
use regauto_tables::prefilter::{REACH, Segment};
use regauto_tables::search::{Automaton, Fallback, Search};
use regauto_tables::utf8;

use super::cursor::{AnyCursor, Searcher};
use super::strategy::Engine;
use super::switch;
use crate::base::NONE;
use crate::regex::nfa::around::Checker;
use crate::regex::nfa::backtracker::{Backtracking, Verdict};
use crate::regex::nfa::pikevm;
use crate::regex::prefilter::literals;
use crate::regex::query::{Found, Goal, LookAround, Subject};
use crate::regex::rules::Enabled;
use crate::regex::tuning::{FALSE_CANDIDATE_COST, FREE_MATCH_BYTE_COST, FREE_MATCH_COST, SHORT_ANCHORED_INPUT};

pub(super) fn pikevm_alone(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::PikeVm(program) = &cursor.searcher.tables.automaton else { return None };
    next_by(cursor, |cursor, _, at| by_pikevm(program, cursor, at, None))
}

pub(super) fn next(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if cursor.searcher.tables.anchored && !may_match_at_start(cursor.searcher, cursor.subject.bytes()) {
        return cursor.progress.finish();
    }
    next_with(cursor, None)
}

/// Whether the first byte of `input` and the prefilter allow a match of an anchored pattern. Most input fails those in less
/// time than it takes to set up the backtracker.
#[inline(always)]
fn may_match_at_start(searcher: &Searcher, input: &[u8]) -> bool {
    let Search { automaton: Automaton::Fallback(tables), rule, prefilters: [prefilter, ..], .. } = searcher.tables
    else {
        return true;
    };
    if tables.backtracker.entry(rule).first.zip(input.first()).is_some_and(|(first, &byte)| !first.contains(byte)) {
        return false;
    }
    // A short input is shown to the prefilter whole.
    let Some(prefilter) = prefilter.filter(|own| !own.behind && input.len() > SHORT_ANCHORED_INPUT) else {
        return true;
    };
    let lengths = prefilter.segments.iter().flatten().map(|segment| Segment::bound(segment.longest_in_ascii));
    let end: usize = lengths.fold(0, usize::saturating_add).max(prefilter.distance).saturating_add(REACH);
    let Some(near) = input[..SHORT_ANCHORED_INPUT].get(..end) else { return true };
    (searcher.scans[0])(&prefilter.needle, near, prefilter.distance).mask != 0 || !near.is_ascii()
}

pub(super) fn with_look_around(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Fallback(Fallback { backtracker, reversal, arounds, .. }) = &cursor.searcher.tables.automaton else {
        return None;
    };
    let checker: Checker<'_> =
        Checker::new(&backtracker.program, Some(reversal), *arounds, cursor.subject, &mut cursor.memory);
    let start: Option<usize> = next_with(cursor, Some(&|number, at| checker.holds(number, at)));
    checker.finish(&mut cursor.memory);
    start
}

#[inline(never)]
fn next_with(cursor: &mut AnyCursor<'_>, look_around: Option<LookAround<'_>>) -> Option<usize> {
    let Automaton::Fallback(tables) = &cursor.searcher.tables.automaton else { return None };
    next_by(cursor, |cursor, engine, at| match engine {
        Engine::Attempts => by_backtracker(tables, cursor, at, look_around),
        Engine::ReserveDfa => switch::reserve_turn(cursor, at),
        _ => by_pikevm(&tables.backtracker.program, cursor, at, look_around),
    })
}

/// The start of the next match, where `find` runs an engine from a position.
#[cfg_attr(not(unoptimised), inline(always))]
fn next_by(
    cursor: &mut AnyCursor<'_>,
    mut find: impl FnMut(&mut AnyCursor<'_>, Engine, usize) -> Found,
) -> Option<usize> {
    let (input, tables): (&[u8], &Search) = (cursor.subject.bytes(), &cursor.searcher.tables);
    while cursor.progress.at <= if tables.anchored { 0 } else { input.len() } {
        let at: usize =
            if tables.always_valid { utf8::boundary_from(input, cursor.progress.at) } else { cursor.progress.at };
        let engine: Engine = switch::engine_at(cursor, at);
        match find(cursor, engine, at) {
            Found::NoneBefore(at) => cursor.progress.at = at,
            Found::Match { span: span @ (start, end), rule, reached } => {
                switch::after_match(cursor, end, reached.saturating_sub(end + tables.depth));
                if cursor.progress.pass(span) {
                    cursor.rule = rule;
                    return Some(start);
                }
            }
        }
    }
    cursor.progress.finish()
}

fn by_pikevm(program: &PikeVm, cursor: &mut AnyCursor<'_>, from: usize, look_around: Option<LookAround<'_>>) -> Found {
    let engine: Engine = cursor.strategy.engine;
    let query: pikevm::Query<'_> = pikevm::Query {
        input: cursor.subject.input,
        from,
        limit: if engine == Engine::PikeVm { cursor.strategy.turn_end } else { NONE },
        earliest: cursor.goal.is_earliest(),
        look_around: look_around.unwrap_or(&|_, _| false),
        enabled: cursor.enabled(),
    };
    let (memo, state) = cursor.memo(engine == Engine::Memoized);
    pikevm::find(program, query, state, memo)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn by_backtracker(
    tables: &Fallback,
    cursor: &mut AnyCursor<'_>,
    at: usize,
    look_around: Option<LookAround<'_>>,
) -> Found {
    let subject: Subject<'_> = cursor.subject;
    let backtracking: &mut Backtracking<'_> =
        &mut Backtracking::new(tables.backtracker, &subject, cursor.strategy.cost, switch::budget(cursor, at));
    (backtracking.look_around, backtracking.any_will_do) = (look_around, cursor.goal == Goal::Any);
    let found: Found = match (tables.literals, cursor.searcher.tables.prefilters[0]) {
        (Some(literals), None) if !cursor.searcher.tables.anchored => by_literals(literals, backtracking, cursor, at),
        _ => by_prefilter(backtracking, cursor, at),
    };
    if let Found::Match { span: (start, end), .. } = found {
        cursor.strategy.cost = backtracking.cost.saturating_sub(FREE_MATCH_COST + FREE_MATCH_BYTE_COST * (end - start));
        if cursor.strategy.cost > end + backtracking.budget {
            switch::give_way(cursor, end, end);
        }
    }
    found
}

#[cfg_attr(not(unoptimised), inline(always))]
fn by_prefilter(backtracking: &mut Backtracking<'_>, cursor: &mut AnyCursor<'_>, mut at: usize) -> Found {
    let input: &[u8] = cursor.subject.bytes();
    let end: usize = if cursor.searcher.tables.anchored { 1 } else { input.len() + 1 };
    let entry: Entry = backtracking.tables.entry(cursor.searcher.tables.rule);
    while at < end {
        if at >= cursor.starts_end {
            let starts: Option<Range<usize>> =
                if cursor.searcher.prefilters(input) { switch::next_starts(cursor, at) } else { Some(at..end) };
            let Some(starts) = starts else { break };
            (at, cursor.starts_end) = (starts.start, starts.end.min(end));
        }
        let verdict: Verdict;
        (at, verdict) = match cursor.mask {
            None => backtracking.first_of(entry, at..cursor.starts_end.max(at)),
            Some(mask) => backtracking.first_of_rules(Enabled::Masked(mask), at..cursor.starts_end.max(at)),
        };
        match verdict {
            Verdict::Match(end, rule) => return Found::Match { span: (at, end), rule, reached: backtracking.reached },
            Verdict::Fail if !backtracking.is_over_budget(at) || at >= end => {
                backtracking.cost = backtracking.cost.max(at) + FALSE_CANDIDATE_COST;
                switch::after_false_candidate(cursor, at);
            }
            Verdict::Fail | Verdict::GaveUp => {
                let read: usize = backtracking.reached.max(cursor.starts_end);
                switch::give_way(cursor, at, read);
                return Found::NoneBefore(at);
            }
        }
    }
    Found::NoneBefore(NONE)
}

/// Tries `branch` at the `starts` that its factor at `candidate` leaves.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn try_branch(
    backtracking: &mut Backtracking<'_>,
    branch: &Branch,
    starts: Range<usize>,
    candidate: usize,
) -> (usize, Verdict) {
    let entry: Entry = backtracking.tables.entry((branch.entry != WHOLE).then_some(branch.entry as usize));
    backtracking.cost = backtracking.cost.max(candidate) + FALSE_CANDIDATE_COST + starts.len() / 16;
    // The cost is counted from the candidate, so a start before it gets the difference.
    let way_back: usize = candidate.saturating_sub(starts.start);
    backtracking.budget += way_back;
    let (start, verdict): (usize, Verdict) = backtracking.with_factor(entry, starts, candidate);
    backtracking.budget -= way_back;
    (start, if verdict == Verdict::Fail && backtracking.is_over_budget(candidate) { Verdict::GaveUp } else { verdict })
}

/// Factors do not come in the order of their matches' starts, so the scan goes on past a match, as far as the factor of a
/// better one can lie.
#[cfg_attr(not(unoptimised), inline(always))]
fn by_literals(
    literals: &Literals,
    backtracking: &mut Backtracking<'_>,
    cursor: &mut AnyCursor<'_>,
    from: usize,
) -> Found {
    let (subject, any_will_do): (Subject<'_>, bool) = (cursor.subject, backtracking.any_will_do);
    let enabled: Enabled<'_> = cursor.enabled();
    // The start and the branch of the best match so far, and its end and its rule.
    let (mut best, mut end, mut rule): ((usize, usize), usize, u32) = ((NONE, 0), NONE, 0);
    let (mut limit, mut gave_up_at): (usize, Option<usize>) = (NONE, None);
    let over_budget_at: Option<usize> =
        literals::scan(literals, subject.bytes(), from, 0, backtracking.budget, |branch, candidate| {
            let own: Branch = Branch::unpack(&literals.branches[branch]);
            if !enabled.contains(own.entry as usize) {
                return limit;
            }
            let starts: Range<usize> = literals::starts(literals, &own, subject.input, from, candidate);
            let better: Range<usize> = starts.start..starts.end.min(best.0.saturating_add((branch < best.1).into()));
            match try_branch(backtracking, &own, better, candidate) {
                (start, Verdict::Match(own_end, own_rule)) => {
                    (best, end, rule) = ((start, branch), own_end, own_rule);
                    limit = if any_will_do {
                        0
                    } else {
                        literals::last_candidate(literals, subject.input, from, start) + 1
                    };
                }
                (_, Verdict::Fail) => {}
                (_, Verdict::GaveUp) => (gave_up_at, limit) = (Some(candidate), 0),
            }
            limit
        });
    if let Some(candidate) = over_budget_at.or(gave_up_at) {
        switch::give_way(cursor, candidate, backtracking.reached);
        return Found::NoneBefore(literals::first_start(literals, subject.input, from, candidate).min(best.0));
    }
    if end == NONE {
        return Found::NoneBefore(NONE);
    }
    // The next search scans this again.
    backtracking.cost += limit.saturating_sub(end) / 4;
    Found::Match { span: (best.0, end), rule, reached: backtracking.reached }
}
