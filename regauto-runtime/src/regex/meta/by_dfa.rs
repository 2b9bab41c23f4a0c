//! The search loop for an item that has a DFA: the prefilter narrows down the starts, and an attempt is made at each that
//! is left, in order. The first to succeed is the leftmost match.
//!
//! The loop is the same for the forward DFA, the tagged DFA and the DFA with look-around. Each is a [`Verifier`].

use core::ops::Range;

use regauto_tables::conditional::{Conditional, MEMO_WORDS};
use regauto_tables::dfa::{DEAD, Exits, exits_in};
use regauto_tables::groups::Endings;
use regauto_tables::search::{Automaton, Dfa, Forward, Search, Unanchored};
use regauto_tables::{ANY_WIDTH, ByteSet, utf8};

use super::cursor::{AnyCursor, Next};
use super::strategy::Engine;
use super::switch;
use crate::base::{NONE, Span, look, steps};
use crate::regex::dfa::dense::Trail;
use crate::regex::dfa::{self, conditional, dense, forward, tagged};
use crate::regex::query::{Attempt, Batch, Found, Goal, Subject};
use crate::regex::tuning::{
    FAILURE_SKIP, FEW_STARTS, FREE_CONDITIONAL_BYTES, MEMOIZED_BYTE_COST, MEMOIZED_CONDITIONAL_BYTE_COST,
    WORTH_A_SWITCH,
};

/// What makes the attempts. The provided methods are for an item with a forward DFA.
pub trait Verifier {
    fn attempt(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt;

    /// Takes note of a match that another engine has found.
    fn found(&mut self, _subject: &Subject<'_>, _span: Span) {}

    /// An attempt beside the failure memo.
    #[inline(always)]
    fn memoized(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
        let attempt: Attempt = (cursor.searcher.memoized)(cursor, start);
        if attempt.end != NONE {
            self.found(&cursor.subject, (start, attempt.end));
        }
        attempt
    }

    /// What the last attempt counts for towards the failure memo, if it read so many `bytes` in vain.
    #[inline(always)]
    fn in_vain(&self, tables: &Search, bytes: usize) -> usize {
        bytes.saturating_sub(tables.depth)
    }

    /// The bytes before which a match can begin, and whether the symbols are characters.
    #[inline(always)]
    fn first(&self, tables: &'static Search) -> (ByteSet, &'static bool) {
        (tables.forward().first, &tables.forward().dfa.table.classes.text)
    }

    /// If a start fails, so does each later one up to and including the first on such a byte.
    #[inline(always)]
    fn ends_failures(&self, tables: &'static Search) -> Option<&'static Exits> {
        tables.forward().ends_failures
    }
}

/// The only match of a pattern that is anchored at the start of the input.
#[inline(always)]
pub fn anchored_with(verifier: &mut impl Verifier, cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if core::mem::replace(&mut cursor.progress.at, NONE) != 0 {
        return None;
    }
    let end: usize = verifier.attempt(cursor, 0).end;
    (end != NONE && core::mem::replace(&mut cursor.progress.last_end, end) != end).then_some(0)
}

/// The start of the next match, whose end goes into the cursor.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn next_with(verifier: &mut impl Verifier, cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let length: usize = cursor.subject.bytes().len();
    let (mut at, mut starts_end): (usize, usize) = (cursor.progress.at, cursor.starts_end);
    while at <= length {
        // Read before the loop, the fields of the tables would all be copied to the stack for each match.
        let tables: &'static Search = &cursor.searcher.tables;
        if at >= starts_end {
            if cursor.strategy.engine == Engine::ReserveDfa && switch::engine_at(cursor, at) == Engine::ReserveDfa {
                match switch::reserve_turn(cursor, at) {
                    Found::NoneBefore(next) => at = next,
                    Found::Match { span: span @ (start, end), reached, .. } => {
                        // The NFA may have paths that never match, and so overshoot where the DFA has no need of a memo.
                        let depth: usize = tables.depth.min(tables.forward().dfa.table.states);
                        switch::after_match(cursor, end, (reached - end).saturating_sub(depth));
                        if cursor.progress.pass(span) {
                            verifier.found(&cursor.subject, span);
                            cursor.starts_end = 0;
                            return Some(start);
                        }
                        at += 1;
                    }
                }
                continue;
            }
            let starts: Option<Range<usize>> =
                if tables.prefilters[0].is_some() { switch::next_starts(cursor, at) } else { Some(at..length + 1) };
            let Some(starts) = starts else { break };
            (at, starts_end) = (starts.start, starts.end);
            if at >= starts_end {
                switch::after_failure(cursor, at..at, 0, starts_end);
                continue;
            }
        }
        let (first, is_text): (ByteSet, &bool) = verifier.first(tables);
        if !may_start(first, is_text, &cursor.subject, at) {
            at += 1;
            if at + FEW_STARTS < starts_end && cursor.subject.bytes().get(at).is_some_and(|&byte| !first.contains(byte))
            {
                at = cursor.subject.input.within(first, at, starts_end - at);
            }
            if at == starts_end {
                switch::after_failure(cursor, at..at, 0, starts_end);
            }
            continue;
        }
        let is_memoized: bool =
            cursor.strategy.engine == Engine::Memoized && switch::engine_at(cursor, at) == Engine::Memoized;
        let Attempt { end, reached } =
            if is_memoized { verifier.memoized(cursor, at) } else { verifier.attempt(cursor, at) };
        if end != NONE {
            switch::after_match(cursor, end, verifier.in_vain(tables, reached - end));
            if cursor.progress.pass((at, end)) {
                cursor.starts_end = starts_end;
                return Some(at);
            }
        } else {
            if switch::after_failure(cursor, at..reached, verifier.in_vain(tables, reached - at), starts_end) {
                starts_end = 0;
            }
            if let Some(exits) = verifier.ends_failures(tables) {
                at =
                    cursor.subject.input.within(exits_in(exits, cursor.subject.valid), at, reached - at + FAILURE_SKIP);
            }
        }
        at += 1;
    }
    cursor.progress.finish()
}

/// Whether the byte at `at` is one of the `first`, if there is one. No match starts inside a character.
#[inline(always)]
fn may_start(first: ByteSet, is_text: &bool, subject: &Subject<'_>, at: usize) -> bool {
    let Some(&byte) = subject.bytes().get(at) else { return true };
    steps::count(1);
    first.contains(byte)
        && (!utf8::is_continuation(byte)
            || !is_text
            || !subject.valid && !look::is_inside_character(subject.bytes(), at))
}

struct ByForward;

impl Verifier for ByForward {
    #[inline(always)]
    fn attempt(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
        (cursor.searcher.attempt)(cursor.searcher.tables.forward(), &cursor.subject, start, cursor.goal.is_earliest())
    }
}

#[cold]
#[inline(never)]
pub(super) fn memoized(cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
    let (tables, input): (&Forward, &[u8]) = (cursor.searcher.tables.forward(), cursor.subject.bytes());
    let earliest: bool = cursor.goal.is_earliest();
    let attempt: Attempt = forward::memoized(&tables.dfa, input, start, earliest, cursor.memo(true).0);
    cursor.strategy.cost += (attempt.reached - start + 1) * MEMOIZED_BYTE_COST + tables.dfa.table.states / 32;
    attempt
}

pub(super) fn anchored(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    anchored_with(&mut ByForward, cursor)
}

#[inline(never)]
pub(super) fn next(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    next_with(&mut ByForward, cursor)
}

/// The same as [`next_or_unanchored`] where matches may be dense.
pub(super) fn next_of_many(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if cursor.progress.at >= WORTH_A_SWITCH && switch::is_dense(cursor) {
        fill_batch(cursor, &mut [0; _]);
    }
    match cursor.progress.batch.pop() {
        Some((start, end)) => {
            cursor.progress.last_end = end;
            Some(start)
        }
        None if cursor.searcher.tables.forward().unanchored.is_some() => next_or_unanchored(cursor),
        None => next(cursor),
    }
}

/// Moves on over the matches that the walk for dense ones finds in the next block, and leaves them in the batch.
#[inline(never)]
fn fill_batch(cursor: &mut AnyCursor<'_>, trail: &mut Trail) {
    let (dfa, input, from): (&Dfa, &[u8], usize) =
        (&cursor.searcher.tables.forward().dfa, cursor.subject.bytes(), cursor.progress.at);
    let batch: Batch = match dfa.table.layout.width() {
        1 => dense::batch::<1>(dfa, input, from, trail),
        _ => dense::batch::<2>(dfa, input, from, trail),
    };
    (cursor.progress.batch, cursor.progress.at) = (batch, from + (batch.ends | 1).ilog2() as usize);
    switch::after_block(cursor, batch.ends.count_ones());
}

/// The next match of a set's DFA with the `rules` of its states, whose matches may be dense. The `trail` is kept between calls.
#[inline(always)]
pub fn next_in_set(cursor: &mut AnyCursor<'_>, rules: &Endings, trail: &mut Trail) -> Option<Span> {
    if cursor.progress.batch.ends == 0 && switch::is_dense(cursor) {
        fill_batch(cursor, trail);
    }
    let Some(span @ (_, end)) = cursor.progress.batch.pop() else { return cursor.next_span() };
    let state: usize = trail[(end - cursor.progress.batch.base) % trail.len()].into();
    cursor.rule = tagged::ending_at(rules, state, cursor.subject.bytes(), end) as u32 - 1;
    Some(span)
}

/// The same as [`next`], but the unanchored DFA answers whether there is a match.
pub(super) fn next_or_unanchored(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    if cursor.goal != Goal::Any {
        return next(cursor);
    }
    let from: usize = core::mem::replace(&mut cursor.progress.at, NONE);
    (by_unanchored(cursor, from..NONE).end != NONE).then_some(from)
}

#[inline(always)]
fn by_unanchored(cursor: &AnyCursor<'_>, starts: Range<usize>) -> Attempt {
    let Forward { dfa, unanchored, .. } = cursor.searcher.tables.forward();
    let tables: &Unanchored = unanchored.as_ref().expect("its kernel is chosen only with an unanchored DFA");
    (cursor.searcher.pass)(tables, (&dfa.table.classes, dfa.look.as_ref()), &cursor.subject, starts)
}

/// What the unanchored DFA finds from `at` on in its turn. The leftmost match is no longer than the longest, and ends no
/// sooner than the first end that the DFA sees, so only a few starts are left for attempts.
pub(super) fn unanchored_turn(cursor: &mut AnyCursor<'_>, at: usize) -> Found {
    let tables: &'static Search = &cursor.searcher.tables;
    let first: Attempt = by_unanchored(cursor, at..cursor.strategy.turn_end);
    if first.end == NONE {
        return Found::NoneBefore(first.reached);
    }
    let (bytes, is_text): (ByteSet, &bool) = ByForward.first(tables);
    for start in at.max(first.end.saturating_sub(tables.longest.unwrap_or(NONE)))..=first.end {
        if may_start(bytes, is_text, &cursor.subject, start)
            && let Attempt { end: end @ ..NONE, reached } = ByForward.attempt(cursor, start)
        {
            return Found::Match { span: (start, end), rule: 0, reached };
        }
    }
    unreachable!("the two DFAs have the same matches")
}

pub(super) fn runs(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let tables: &Forward = cursor.searcher.tables.forward();
    dfa::runs::next(tables, &cursor.subject, cursor.goal, &mut cursor.progress, &mut cursor.runs)
}

/// For the DFA of a set, whose cells have this `WIDTH`, and which `LOOKS` at neighbours or does not.
struct ByRules<const WIDTH: usize, const LOOKS: bool> {
    tables: &'static Forward,
    /// The state in which the last match has ended.
    state: usize,
}

impl<const WIDTH: usize, const LOOKS: bool> Verifier for ByRules<WIDTH, LOOKS> {
    #[inline(always)]
    fn attempt(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
        let attempt: Attempt;
        (attempt, self.state) =
            forward::walk::<WIDTH, LOOKS>(&self.tables.dfa, &cursor.subject, start, cursor.goal.is_earliest());
        attempt
    }

    #[inline(always)]
    fn found(&mut self, subject: &Subject<'_>, span: Span) {
        self.state = forward::state_after(&self.tables.dfa, subject.bytes(), span);
    }
}

shapes! {
    (cursor: &mut AnyCursor<'_>) -> Option<usize> {
        small_set = by_rules::<1, false>;
        large_set = by_rules::<ANY_WIDTH, false>;
        small_looking_set = by_rules::<1, true>;
        large_looking_set = by_rules::<ANY_WIDTH, true>;
    }
}

pub(super) const fn set_kernel(dfa: &Dfa) -> Next {
    match (dfa.table.layout.width(), dfa.look) {
        (1, None) => small_set,
        (_, None) => large_set,
        (1, Some(_)) => small_looking_set,
        (_, Some(_)) => large_looking_set,
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn by_rules<const WIDTH: usize, const LOOKS: bool>(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let tables: &'static Forward = cursor.searcher.tables.forward();
    let verifier: &mut ByRules<WIDTH, LOOKS> = &mut ByRules { tables, state: DEAD };
    let start: usize =
        if cursor.searcher.tables.anchored { anchored_with(verifier, cursor) } else { next_with(verifier, cursor) }?;
    let ending: usize =
        tagged::ending_at(tables.rules?, verifier.state, cursor.subject.bytes(), cursor.progress.last_end);
    cursor.rule = ending.saturating_sub(1) as u32;
    Some(start)
}

/// For a failure memo of so many `WORDS`.
struct ByConditional<const WORDS: usize> {
    tables: &'static Conditional,
    /// The bytes that the conditions of the last attempt have read beyond their depth.
    spent: usize,
}

impl<const WORDS: usize> Verifier for ByConditional<WORDS> {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn attempt(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
        let subject: &Subject<'_> = &cursor.subject;
        cursor.behind.advance(self.tables, subject, start);
        let budget: usize = MEMOIZED_CONDITIONAL_BYTE_COST * subject.bytes().len();
        let attempt: Attempt;
        (attempt, self.spent) =
            conditional::attempt(self.tables, subject, cursor.behind, cursor.goal.is_earliest(), budget);
        if self.spent <= budget {
            return attempt;
        }
        switch::enter(&mut cursor.strategy, Engine::Memoized);
        self.memoized(cursor, start)
    }

    #[inline(always)]
    fn memoized(&mut self, cursor: &mut AnyCursor<'_>, start: usize) -> Attempt {
        #[cold]
        #[inline(never)]
        fn end<const WORDS: usize>(tables: &Conditional, cursor: &mut AnyCursor<'_>, start: usize) -> usize {
            cursor.behind.advance(tables, &cursor.subject, start);
            conditional::memoized::<WORDS>(tables, cursor.subject.bytes(), cursor.behind, cursor.memo(true).0)
        }
        let end: usize = end::<WORDS>(self.tables, cursor, start);
        self.spent = 0;
        Attempt { end, reached: if end == NONE { start } else { end } }
    }

    #[inline(always)]
    fn in_vain(&self, _: &Search, bytes: usize) -> usize {
        let Some(charged) = (self.spent + bytes).checked_sub(FREE_CONDITIONAL_BYTES) else { return 0 };
        // Only a necessary condition lets the memo cut short a walk that is no longer than the automaton is deep.
        let unavoidable: usize = if self.tables.lexer.necessary.count() == 0 { self.tables.lexer.depth } else { 0 };
        charged.saturating_sub(unavoidable) / MEMOIZED_CONDITIONAL_BYTE_COST
    }

    #[inline(always)]
    fn first(&self, _: &Search) -> (ByteSet, &'static bool) {
        (self.tables.first, &self.tables.lexer.table.classes.text)
    }

    #[inline(always)]
    fn ends_failures(&self, _: &Search) -> Option<&'static Exits> {
        None
    }
}

shapes! {
    (cursor: &mut AnyCursor<'_>) -> Option<usize> {
        small = by_conditional::<{ MEMO_WORDS[0] }>;
        medium = by_conditional::<{ MEMO_WORDS[1] }>;
        large = by_conditional::<{ MEMO_WORDS[2] }>;
    }
}

pub(super) const fn conditional_kernel(tables: &Conditional) -> Next {
    match tables.lexer.last_tracked / 32 {
        words if words < MEMO_WORDS[0] => small,
        words if words < MEMO_WORDS[1] => medium,
        _ => large,
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn by_conditional<const WORDS: usize>(cursor: &mut AnyCursor<'_>) -> Option<usize> {
    let Automaton::Conditional(tables) = &cursor.searcher.tables.automaton else { return None };
    let verifier: &mut ByConditional<WORDS> = &mut ByConditional { tables, spent: 0 };
    if cursor.searcher.tables.anchored || cursor.goal == Goal::Prefix {
        return anchored_with(verifier, cursor);
    }
    if !tables.dense.is_empty()
        && (cursor.goal, cursor.strategy.engine) == (Goal::Each, Engine::Attempts)
        && let start @ Some(_) = dense::next(tables, &cursor.subject, &mut cursor.progress)
    {
        return start;
    }
    next_with(verifier, cursor)
}
