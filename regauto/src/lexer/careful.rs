//! The longest match with every kind of context, in linear time over a whole input and with no heap.
//!
//! Whether a state leads to a match depends only on the state and the position, and its successors
//! share the answer. So what one scan finds out is a set of states that can be carried along the
//! input, and a later scan stops on meeting it: no state is followed twice from one position.
//!
//! Only the set just past each token is kept. What was learnt of conditions further on is not lost:
//! a state that leads to no match implies that every condition on its way fails.

use super::scan::{END, NO_MATCH};
use super::tables::{Behind, Tables};
use crate::tables::{DEAD, Source};
use crate::{steps, utf8};

/// What a lexer remembers between tokens, whatever its size.
pub trait Recall: Copy {
    /// The memory at the start of the input.
    const BLANK: Self;

    /// Whether something is known of the input ahead, which a quick try would read again.
    fn is_wary(&self) -> bool;

    /// The rule that wins at `start`, [`NO_MATCH`] or [`END`], and where its token ends.
    fn longest(&mut self, tables: impl Source<Tables>, input: &[u8], start: usize, mode: usize) -> (usize, usize);
}

/// The memory of a lexer whose tracked states fit in `WORDS` words.
#[derive(Clone, Copy, Debug)]
pub struct Memory<const WORDS: usize> {
    ahead: Outcomes<WORDS>,
    /// A position, and the state there of the automaton behind tokens, counted from its first.
    behind: (usize, usize),
}

impl<const WORDS: usize> Recall for Memory<WORDS> {
    const BLANK: Self =
        Memory { ahead: Outcomes { at: 0, any: false, failing: [0; WORDS], holding: [0; WORDS] }, behind: (0, 0) };

    #[inline(always)]
    fn is_wary(&self) -> bool {
        WORDS > 0 && self.ahead.any
    }

    #[inline(never)]
    fn longest(&mut self, tables: impl Source<Tables>, input: &[u8], start: usize, mode: usize) -> (usize, usize) {
        let tables: &Tables = tables.get();
        if start >= input.len() {
            return (END, start);
        }
        if let Some(behind) = &tables.behind {
            self.behind = (start, state_behind(tables, behind, input, self.behind, start));
        }
        let mut known: Outcomes<WORDS> = self.ahead;
        let mut state: usize = tables.entries.get(self.behind.1 * tables.mode_count + mode);
        let mut found: (usize, usize) = (NO_MATCH, start + tables.table.classes.at_valid(input, start).1);
        // The first state that no match is known to come from.
        let mut doubtful: Option<usize> = None;
        let mut at: usize = start;
        while at < input.len() {
            (state, at) = step(tables, input, state, at);
            known.catch_up(tables, input, at);
            if doubtful.is_none() {
                (self.ahead, doubtful) = (known, Some(state));
            }
            if state == DEAD || has(&known.failing, state) {
                break;
            }
            if let Some(rule) = known.winner(tables, input, state) {
                (found, doubtful) = ((rule, at), None);
            }
        }
        if let Some(state) = doubtful {
            self.ahead.fail(tables, state);
        }
        found
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn step(tables: &Tables, input: &[u8], state: usize, at: usize) -> (usize, usize) {
    let (class, length): (usize, usize) = tables.table.classes.at_valid(input, at);
    steps::count(length);
    (tables.table.step(state, class), at + length)
}

/// The state at `goal`, given that at an earlier position. It reads from the last symbol that makes
/// all before it irrelevant, which for anchors and word boundaries is the very last.
#[cfg_attr(not(debug_assertions), inline(always))]
fn state_behind(tables: &Tables, behind: &Behind, input: &[u8], known: (usize, usize), goal: usize) -> usize {
    let (mut at, mut state): (usize, usize) = (known.0, behind.first + known.1);
    for back in (known.0..goal).rev() {
        steps::count(1);
        if tables.table.classes.text && utf8::is_continuation(input[back]) {
            continue;
        }
        let (class, length): (usize, usize) = tables.table.classes.at_valid(input, back);
        if behind.resets.get(class) != DEAD {
            (at, state) = (back + length, behind.resets.get(class));
            break;
        }
    }
    while at < goal {
        (state, at) = step(tables, input, state, at);
    }
    state - behind.first
}

/// The tracked states whose outcome is known at one position.
#[derive(Clone, Copy, Debug)]
struct Outcomes<const WORDS: usize> {
    at: usize,
    /// Whether either set has a member.
    any: bool,
    /// States of tokens with no match here or further on, and states of conditions that fail.
    failing: [u64; WORDS],
    /// States of conditions that hold.
    holding: [u64; WORDS],
}

#[inline(always)]
fn has(set: &[u64], state: usize) -> bool {
    state / 64 < set.len() && set[state / 64] >> (state % 64) & 1 != 0
}

impl<const WORDS: usize> Outcomes<WORDS> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn record(&mut self, tables: &Tables, state: usize, holds: bool) {
        if WORDS > 0 && state != DEAD && state <= tables.last_tracked {
            (if holds { &mut self.holding } else { &mut self.failing })[state / 64] |= 1 << (state % 64);
            self.any = true;
        }
    }

    /// Records that `state` fails, and with it the conditions under which it would match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fail(&mut self, tables: &Tables, state: usize) {
        self.record(tables, state, false);
        let (verdict, mut number): (usize, usize) = (tables.verdicts.get(state), 0);
        while verdict > tables.last_rule
            && let Some((_, condition)) = tables.choice(verdict, number)
        {
            self.record(tables, condition, false);
            number += 1;
        }
    }

    /// Carries both sets on to `goal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn catch_up(&mut self, tables: &Tables, input: &[u8], goal: usize) {
        while self.any && self.at < goal {
            let (class, length): (usize, usize) = tables.table.classes.at_valid(input, self.at);
            let before: Outcomes<WORDS> = *self;
            *self = Outcomes { at: self.at + length, any: false, failing: [0; WORDS], holding: [0; WORDS] };
            let mut word: usize = 0;
            while word < WORDS {
                let mut members: u64 = before.failing[word] | before.holding[word];
                while members != 0 {
                    steps::count(1);
                    let state: usize = 64 * word + members.trailing_zeros() as usize;
                    let next: usize = tables.table.step(state, class);
                    if has(&before.holding, state) {
                        self.record(tables, next, true)
                    } else {
                        self.fail(tables, next)
                    }
                    members &= members - 1;
                }
                word += 1;
            }
        }
        self.at = goal;
    }

    /// The first rule that matches in `state`, here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn winner(&mut self, tables: &Tables, input: &[u8], state: usize) -> Option<usize> {
        let (verdict, mut number): (usize, usize) = (tables.verdicts.get(state), 0);
        if verdict <= tables.last_rule {
            return verdict.checked_sub(1);
        }
        while let Some((rule, condition)) = tables.choice(verdict, number) {
            let holds: bool = self.decide(tables, input, condition);
            self.record(tables, condition, holds);
            if holds {
                return Some(rule);
            }
            number += 1;
        }
        None
    }

    /// Whether the condition that starts in `state` holds here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(mut self, tables: &Tables, input: &[u8], mut state: usize) -> bool {
        loop {
            if state == tables.always || has(&self.holding, state) {
                return true;
            }
            if state == DEAD || has(&self.failing, state) {
                return false;
            }
            if self.at == input.len() {
                return tables.verdicts.get(state) != 0;
            }
            let (next, at): (usize, usize) = step(tables, input, state, self.at);
            self.catch_up(tables, input, at);
            state = next;
        }
    }
}
