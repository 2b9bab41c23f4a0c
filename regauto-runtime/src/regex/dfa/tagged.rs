//! An attempt with a tagged DFA, in which some transitions also move offsets between registers, and so find the groups.
//!
//! Invariant: the registers hold the groups only if the walk stops where its match ends. A walk that goes further and
//! fails is run again to stop there, so that the common one need not save its registers at each accepting position.
//!
//! For `([a-z]+)=([0-9]*)`, the transition on `=` sets the end of group 1, and the first on a digit the start of group 2.
//!
//! An item's code, if it has any, goes first and leaves characters outside ASCII to the table.

#![allow(missing_docs, reason = "only generated code sees these from outside")]

use regauto_tables::classes::{Classes, Neighbours};
use regauto_tables::dfa::DEAD;
use regauto_tables::groups::{Automaton, ENDS, Groups, MATCHED, SKIPS, STOPS_SHORT, Tdfa};
use regauto_tables::{ByteSet, utf8};

use crate::base::arch::{Skip, Skipper};
use crate::base::{NONE, Span, look, steps};
use crate::regex::query::{Attempt, Subject};

/// States as code: from a position and a state to [`MATCHED`] or the state in which it stopped, and where.
pub type Code = fn(&Skipper<'_>, usize, usize, &mut [usize]) -> (usize, usize);

/// Walks from `start`. If there is a match, its slots are in the first registers.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn attempt(
    tables: &Groups,
    code: Option<Code>,
    subject: &Subject<'_>,
    start: usize,
    registers: &mut [usize],
) -> Attempt {
    let Automaton::Tdfa(tdfa) = &tables.automaton else { return Attempt { end: NONE, reached: start } };
    let input: &[u8] = subject.bytes();
    let (mut state, mut at, mut last): (usize, usize, usize) = (entry(tdfa, input, start), start, NONE);
    if let Some(code) = code
        && state != DEAD
    {
        registers[tables.slots] = NONE;
        (state, at) = code(&subject.input, at, state, registers);
        if state == MATCHED {
            return Attempt { end: at, reached: at };
        }
        last = registers[tables.slots];
        if !tdfa.table.classes.text || input.get(at).is_none_or(u8::is_ascii) {
            state = DEAD;
        }
    }
    if state != DEAD {
        let rest: Attempt = walk(tdfa, tables.slots, subject, subject.input, (state, at), registers);
        if rest.end == rest.reached {
            return rest;
        }
        (at, last) = (rest.reached, if rest.end == NONE { last } else { rest.end });
    }
    if last != NONE {
        resolve(tables, subject, (start, last), registers);
    }
    Attempt { end: last, reached: at }
}

/// Finds the slots of the match at a known span.
#[inline(never)]
pub fn resolve(tables: &Groups, subject: &Subject<'_>, (start, end): Span, registers: &mut [usize]) {
    let Automaton::Tdfa(tdfa) = &tables.automaton else { return };
    registers[..tables.slots].fill(NONE);
    walk(
        tdfa,
        tables.slots,
        subject,
        subject.input.up_to(end),
        (entry(tdfa, subject.bytes(), start), start),
        registers,
    );
}

#[inline(always)]
fn entry(tdfa: &Tdfa, input: &[u8], at: usize) -> usize {
    match &tdfa.neighbours {
        Some(Neighbours { classes, look }) if !tdfa.one_start => tdfa.starts[look::before(classes, look, input, at)],
        _ => tdfa.starts[0],
    }
}

/// Walks the table as far as `reach` goes. The slots are complete if it stops at the end of a match.
#[inline(never)]
fn walk(
    tdfa: &Tdfa,
    position: usize,
    subject: &Subject<'_>,
    reach: Skipper<'_>,
    (mut state, mut at): (usize, usize),
    registers: &mut [usize],
) -> Attempt {
    let (input, classes, states): (&[u8], &Classes, usize) = (reach.bytes(), &tdfa.table.classes, tdfa.table.states);
    let mut last: usize = NONE;
    loop {
        let mut ending: usize = 0;
        let flags: u8 = tdfa.flags[state];
        if flags != 0 {
            if flags & SKIPS != 0
                && let Some(exits) = tdfa.skips.of(state, subject.valid)
                && input.get(at).is_some_and(|&byte| !exits.contains(byte))
            {
                at = reach.until(exits, at);
                if flags & STOPS_SHORT != 0 {
                    at = if classes.text { look::lead_before(input, at) } else { at - 1 };
                }
            }
            if flags & ENDS != 0 {
                ending = ending_at(tdfa, state, subject.bytes(), at);
                last = if ending != 0 { at } else { last };
            }
        }
        steps::count(1);
        let (class, length): (usize, usize) =
            if at < input.len() { look::symbol(classes, input, at, subject.valid) } else { (classes.count, 0) };
        state = tdfa.table.step(state, class);
        if state == DEAD {
            if ending != 0 {
                apply(tdfa, ending - 1, position, at, registers);
            }
            return Attempt { end: last, reached: at };
        }
        if let Some(number) = state.checked_sub(states) {
            apply(tdfa, tdfa.moves.get(2 * number + 1), position, at, registers);
            state = tdfa.moves.get(2 * number);
        }
        at += length;
    }
}

/// Zero, or one more than the effect that completes a match that ends at `at` in `state`.
#[inline(always)]
fn ending_at(tdfa: &Tdfa, state: usize, input: &[u8], at: usize) -> usize {
    let entry: usize = tdfa.endings.get(state);
    match &tdfa.neighbours {
        Some(Neighbours { classes, look }) if entry % 2 == 1 => {
            tdfa.endings_by_side.get(entry / 2 * 8 + look::after(classes, look, input, at))
        }
        _ => entry / 2,
    }
}

/// Carries out `effect` at `at`, which goes into the register `position`.
#[inline(always)]
fn apply(tdfa: &Tdfa, effect: usize, position: usize, at: usize, registers: &mut [usize]) {
    registers[position] = at;
    let (mut cell, end): (usize, usize) = (tdfa.effects.get(effect), tdfa.effects.get(effect + 1));
    while cell < end {
        registers[tdfa.assignments.get(cell)] = registers[tdfa.assignments.get(cell + 1)];
        cell += 2;
    }
}

/// The moves that a tagged DFA's code is written in. The register for the position, which code has no
/// use for, holds where a match last ended.
pub struct Walk<'a> {
    input: Skipper<'a>,
    at: usize,
    registers: &'a mut [usize],
    position: usize,
}

impl<'a> Walk<'a> {
    /// A walk with so many `registers`, of which one is for the `position`.
    #[inline(always)]
    pub fn new(input: &Skipper<'a>, at: usize, registers: &'a mut [usize], count: usize, position: usize) -> Walk<'a> {
        Walk { input: *input, at, registers: &mut registers[..count], position }
    }

    /// The next byte, or 256 at the end.
    #[inline(always)]
    pub fn byte(&self) -> u32 {
        let bytes: &[u8] = self.input.bytes();
        if self.at < bytes.len() { bytes[self.at] as u32 } else { 256 }
    }

    /// Whether `byte` is in the set with these `rows`.
    #[inline(always)]
    pub fn is_in(&self, byte: u32, rows: &'static [u8; 32]) -> bool {
        byte < 256 && ByteSet(rows).contains(byte as u8)
    }

    /// One if `word` comes next.
    #[inline(always)]
    pub fn word(&self, word: &[u8]) -> u32 {
        self.input.bytes().get(self.at..).is_some_and(|rest| rest.starts_with(word)).into()
    }

    #[inline(always)]
    pub fn step(&mut self, length: usize) {
        steps::count(length);
        self.at += length;
    }

    #[inline(always)]
    pub fn skip(&mut self, skip: &'static Skip) {
        self.at = self.input.pass(skip, self.at);
    }

    /// Passes all but the last symbol of a run.
    #[inline(always)]
    pub fn skip_short(&mut self, skip: &'static Skip, text: bool) {
        let end: usize = self.input.pass(skip, self.at);
        if end > self.at {
            self.at = end - 1;
            while text && utf8::is_continuation(self.input.bytes()[self.at]) {
                self.at -= 1;
            }
        }
    }

    #[inline(always)]
    pub fn mark(&mut self, _rule: usize) {
        self.registers[self.position] = self.at;
    }

    #[inline(always)]
    pub fn assign(&mut self, target: usize, source: usize) {
        self.registers[target] = if source == self.position { self.at } else { self.registers[source] };
    }

    #[inline(always)]
    pub fn done(&self, result: usize) -> (usize, usize) {
        (result, self.at)
    }
}
