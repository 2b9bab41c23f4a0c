//! Keeps an iteration linear when walks run far past their last accepting position.
//!
//! What a walk met after that position is hopeless: those states, there, never accept again. The
//! set of them is stepped beside each later walk, which stops on meeting it. So no state is walked
//! twice in vain at one position (Reps's memo, kept for one position and not for all).

use super::walker::{Attempt, Subject, Walker};
use crate::steps;
use crate::tables::DEAD;

/// Tries `start`. `memory` holds three sets of states, of which the first is hopeless at
/// `hopeless_at`. No later call may start before this one's match ends.
#[cold]
#[inline(never)]
pub(super) fn attempt(
    walker: &Walker,
    subject: Subject<'_>,
    start: usize,
    memory: &mut [u32],
    hopeless_at: &mut usize,
) -> Attempt {
    let (known, rest): (&mut [u32], &mut [u32]) = memory.split_at_mut(memory.len() / 3);
    let (carried, spare): (&mut [u32], &mut [u32]) = rest.split_at_mut(known.len());
    advance(walker, subject, known, spare, *hopeless_at, start);
    carried.copy_from_slice(known);

    let entry: usize = walker.start(subject, start);
    let (mut state, mut at): (usize, usize) = (entry, start);
    let mut accepted: Option<(usize, usize)> = None;
    while state != DEAD {
        let symbol: Option<(usize, usize)> = (at < subject.bytes.len()).then(|| symbol_at(walker, subject, at));
        if symbol.map_or(walker.accepts_at_end(state), |(class, _)| walker.accepts(state, class)) {
            accepted = Some((state, at));
        }
        let Some((class, length)) = symbol.filter(|_| carried[state / 32] >> (state % 32) & 1 == 0) else { break };
        steps::count(length);
        step(walker, carried, spare, class);
        (state, at) = (next_state(walker, state, class), at + length);
    }

    let (last_state, last_at): (usize, usize) = accepted.unwrap_or((entry, start));
    advance(walker, subject, known, spare, start, last_at);
    known[last_state / 32] |= 1 << (last_state % 32);
    *hopeless_at = last_at;
    Attempt { end: accepted.map(|(_, end)| end), reached: at }
}

/// Moves `states` from one position to a later one.
#[inline(never)]
fn advance(walker: &Walker, subject: Subject<'_>, states: &mut [u32], spare: &mut [u32], mut at: usize, to: usize) {
    while at < to && states.iter().any(|&word| word != 0) {
        let (class, length): (usize, usize) = symbol_at(walker, subject, at);
        step(walker, states, spare, class);
        at += length;
    }
}

#[inline(never)]
fn step(walker: &Walker, states: &mut [u32], spare: &mut [u32], class: usize) {
    spare.swap_with_slice(states);
    states.fill(0);
    for (number, &word) in spare.iter().enumerate() {
        let mut bits: u32 = word;
        while bits != 0 {
            let next: usize = next_state(walker, 32 * number + bits.trailing_zeros() as usize, class);
            states[next / 32] |= u32::from(next != DEAD) << (next % 32);
            bits &= bits - 1;
            steps::count(1);
        }
    }
}

// This module serves every item, so it holds the code for every layout of tables. Once is enough.

#[inline(never)]
fn symbol_at(walker: &Walker, subject: Subject<'_>, at: usize) -> (usize, usize) {
    walker.table.classes.at(subject.bytes, at)
}

#[inline(never)]
fn next_state(walker: &Walker, state: usize, class: usize) -> usize {
    walker.table.step(state, class)
}
