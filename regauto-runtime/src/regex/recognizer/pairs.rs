//! Two bytes a step: their offsets add up to that of a column of next states.

use regauto_tables::dfa::{DEAD, Table};
use regauto_tables::language::{Pairs, Recognizer, Short};

use super::Validator;
use super::short::in_legs;
use crate::base::arch::Skipper;

/// The length from which it pays to hop over runs.
const MEDIUM: usize = 20;

/// The state after `input`, which is valid if it is text outside ASCII.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn run(validator: &Validator, state: usize, input: &[u8]) -> usize {
    let Recognizer { short: Short::Pairs(pairs), acceptor, .. } = &validator.tables else { return DEAD };
    let end: usize = in_legs(state, input, |state, bytes| walk(pairs, state, bytes), |state| state == DEAD);
    decoded(pairs, end, &acceptor.table, state, input)
}

/// As [`run`], but passes each run of a looping state in one go.
#[inline]
pub(super) fn hop(validator: &Validator, start: usize, input: &[u8]) -> usize {
    /// So many hops over less than this many bytes end the hopping, as they cost more than they save.
    const WORTHWHILE: usize = 4;
    let (Recognizer { short: Short::Pairs(pairs), acceptor, skips, .. }, MEDIUM..) = (&validator.tables, input.len())
    else {
        return run(validator, start, input);
    };
    let (skipper, mut state, mut at, mut wasted): (Skipper<'_>, usize, usize, usize) =
        (Skipper::new(input), start, 0, 0);
    while let Some(&[one, two]) = input.get(at..at + 2) {
        state = step(pairs, state, one, offset(pairs.second, two));
        at += 2;
        if state == DEAD {
            return DEAD;
        }
        let Some(exits) = skips.of(state, true) else { continue };
        let exit: usize = skipper.until(exits, at);
        wasted += usize::from(exit - at < WORTHWHILE);
        at = exit;
        if wasted == WORTHWHILE {
            break;
        }
    }
    decoded(pairs, walk(pairs, state, &input[at..]), &acceptor.table, start, input)
}

#[inline(always)]
fn step(pairs: &Pairs, state: usize, first: u8, second_offset: usize) -> usize {
    // Slicing first keeps the additions off the chain from state to state.
    pairs.next[offset(pairs.first, first) + second_offset..][state].into()
}

#[inline(always)]
fn walk(pairs: &Pairs, mut state: usize, input: &[u8]) -> usize {
    let (whole, odd) = input.as_chunks::<2>();
    for &[one, two] in whole {
        state = step(pairs, state, one, offset(pairs.second, two));
    }
    if let [last] = *odd { step(pairs, state, last, pairs.padding) } else { state }
}

/// `end`, unless it is the escape, in which case the plain table runs `input` again.
#[inline(always)]
fn decoded(pairs: &Pairs, end: usize, table: &Table, start: usize, input: &[u8]) -> usize {
    #[inline(never)]
    fn again(table: &Table, start: usize, input: &[u8]) -> usize {
        table.walk(start, input)
    }
    if Some(end) == pairs.escape { again(table, start, input) } else { end }
}

#[inline(always)]
fn offset(of: &[[u8; 2]; 256], byte: u8) -> usize {
    u16::from_le_bytes(of[usize::from(byte)]).into()
}
