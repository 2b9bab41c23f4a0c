//! An attempt with a tagged DFA, in which some transitions also move offsets between registers, and so find the groups.
//!
//! Invariant: the registers hold the groups only if the walk stops where its match ends. A walk that goes further and
//! fails is run again to stop there, so that the common one need not save its registers at each accepting position.
//!
//! For `([a-z]+)=([0-9]*)`, the transition on `=` sets the end of group 1, and the first on a digit the start of group 2.
//!
//! An item's code, if it has any, goes first and the table begins again where that defers.

use regauto_tables::Cells;
use regauto_tables::classes::{Classes, Neighbours};
use regauto_tables::dfa::DEAD;
use regauto_tables::groups::{Automaton, ENDS, Endings, FAILED, Groups, MATCHED, SKIPS, STOPS_SHORT, Tdfa};

use super::code::Code;
use crate::base::arch::Skipper;
use crate::base::{NONE, Span, look, steps};
use crate::regex::query::{Attempt, Subject};

/// Walks from `start`. If there is a match, its slots are in the first registers.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn attempt(
    tables: &Groups,
    code: Option<Code>,
    input: &[u8],
    valid: bool,
    start: usize,
    registers: &mut [usize],
) -> Attempt {
    let Automaton::Tdfa(tdfa) = &tables.automaton else { return Attempt { end: NONE, reached: start } };
    let state: usize = entry(tdfa, input, start);
    let by_code: Option<Attempt> = match code {
        Some(code) if state != DEAD => by_code(code, input, (state, start), registers, tables.slots),
        _ => None,
    };
    let attempt @ Attempt { end, reached } = match by_code {
        Some(attempt) => attempt,
        None => {
            if code.is_some() {
                registers[..tables.slots].fill(NONE);
            }
            let subject: Subject<'_> = Subject::new(input, valid);
            walk(tdfa, tables.slots, &subject, subject.input, (state, start), registers)
        }
    };
    if end != NONE && end != reached {
        resolve(tables, &Subject::new(input, valid), (start, end), registers);
    }
    attempt
}

/// What [`walk`] would give, unless `code` defers.
#[inline(always)]
pub fn by_code(
    code: Code,
    input: &[u8],
    (state, start): (usize, usize),
    registers: &mut [usize],
    position: usize,
) -> Option<Attempt> {
    registers[position] = NONE;
    match code(input, start, state, registers) {
        (MATCHED, end) => Some(Attempt { end, reached: end }),
        (FAILED, reached) => Some(Attempt { end: registers[position], reached }),
        _ => None,
    }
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
    match tdfa.endings.neighbours {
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
            if !cfg!(for_size)
                && flags & SKIPS != 0
                && let Some(exits) = tdfa.skips.of(state, subject.valid)
                && input.get(at).is_some_and(|&byte| !exits.contains(byte))
            {
                at = reach.until(exits, at);
                if flags & STOPS_SHORT != 0 {
                    at = if classes.text { look::lead_before(input, at) } else { at - 1 };
                }
            }
            if flags & ENDS != 0 {
                ending = ending_at(&tdfa.endings, state, subject.bytes(), at);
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
            apply(tdfa, cell(&tdfa.moves, 2 * number + 1), position, at, registers);
            state = cell(&tdfa.moves, 2 * number);
        }
        at += length;
    }
}

/// The ending of a match that ends at `at` in `state`.
#[inline(always)]
pub fn ending_at(endings: &Endings, state: usize, input: &[u8], at: usize) -> usize {
    let entry: usize = cell(&endings.of_state, state);
    match endings.neighbours {
        Some(Neighbours { classes, look }) if entry % 2 == 1 => {
            cell(&endings.by_side, entry / 2 * 8 + look::after(classes, look, input, at))
        }
        _ => entry / 2,
    }
}

/// Carries out `effect` at `at`, which goes into the register `position`.
#[inline(always)]
fn apply(tdfa: &Tdfa, effect: usize, position: usize, at: usize, registers: &mut [usize]) {
    registers[position] = at;
    let (mut place, end): (usize, usize) = (cell(&tdfa.effects, effect), cell(&tdfa.effects, effect + 1));
    while place < end {
        registers[cell(&tdfa.assignments, place)] = registers[cell(&tdfa.assignments, place + 1)];
        place += 2;
    }
}

#[cfg_attr(not(for_size), inline(always))]
#[cfg_attr(for_size, inline(never))]
fn cell(cells: &Cells, index: usize) -> usize {
    cells.get(index)
}
