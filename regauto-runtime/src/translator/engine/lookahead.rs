//! The kernel for bimachines, which needs no heap.
//!
//! Most symbols settle the state of the look-ahead whatever follows them, so the input falls into
//! stretches. Each is read backwards for its columns, and then forwards. A stretch too long for the
//! window is first cut at checkpoints, which takes one more pass for 64 KB and three for 512 MB.

use super::prefilter::{self, copy};
use super::step::{self, Stop};
use crate::base::arch::staging::Stage;
use crate::base::arch::{LANES, Vector};
use crate::base::steps;
use regauto_tables::machine::Machine;
use regauto_tables::transducer::Transducer;
use regauto_tables::utf8;

/// The bytes whose columns are held at once.
const WINDOW: usize = 256;
/// The checkpoints that cutting shares out. As many again as a length has bits are kept in reserve.
const CHECKPOINTS: usize = 512;
/// The least length of a stretch after a long copy, and after a short one.
const SPARSE_STRETCH: usize = 2;
const DENSE_STRETCH: usize = 192;

/// The bytes at the end that are never skipped: a prefilter's proof assumes that text follows the
/// symbols that it looks at.
const UNFILTERED: usize = 6;

/// A position between symbols, and the state of the look-ahead there.
type Mark = (usize, usize);

/// The last position from `from` on at which the look-ahead is settled.
pub(super) fn last_settled(machine: &Machine, input: &[u8], from: usize) -> Option<Mark> {
    let lookahead = machine.lookahead.as_ref()?;
    let mut at: usize = input.len();
    while at > from {
        at = machine.previous(input, at);
        steps::count(1);
        if let ahead @ 1.. = lookahead.settled.get(machine.classes.at_valid(input, at).0) {
            return Some((at, ahead));
        }
    }
    None
}

/// Translates `input` from `at` on, with the look-ahead in state `last` at its end.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn run<V: Vector>(
    vector: V,
    tables: &Transducer,
    stage: &mut Stage<'_>,
    input: &[u8],
    (mut at, mut state): (usize, usize),
    last: usize,
) -> Result<usize, Stop> {
    let Some(lookahead) = &tables.machine.lookahead else { return Err(Stop::Rejected) };
    let mut columns: [u32; WINDOW] = [0; WINDOW];
    let filtered: usize = tables.boundary(input, input.len().saturating_sub(UNFILTERED));
    // Two events close together may be chance, so only a few in a row make stretches long.
    let mut close_events: usize = 0;
    while at < input.len() {
        let before: usize = at;
        if V::ACCELERATED
            && let Some(prefilter) = tables.prefilter_of(state)
        {
            let mut events: u64 = 0;
            while events == 0 && at < filtered {
                events = prefilter::events(vector, prefilter, &input[at..]);
                let plain: usize = (events.trailing_zeros() as usize).min(filtered - at);
                copy(vector, stage, &input[at..], plain)?;
                at += plain;
            }
        }
        close_events = if at - before < LANES / 8 { close_events + 1 } else { 0 };
        let least: usize = if close_events > 3 || !V::ACCELERATED { DENSE_STRETCH } else { SPARSE_STRETCH };
        let mut end: Mark = (tables.boundary(input, at + least), last);
        while end.0 < input.len() {
            let (class, width) = tables.machine.classes.at_valid(input, end.0);
            if let ahead @ 1.. = lookahead.settled.get(class) {
                end.1 = ahead;
                break;
            }
            end.0 += width;
        }
        steps::count(end.0 - at);
        state = match end.0 - at {
            ..=WINDOW => window(tables, stage, input, (at, state), end, &mut columns)?,
            _ => stage.aside(|stage| long_stretch(tables, stage, input, (at, state), end, &mut columns))?,
        };
        at = end.0;
    }
    Ok(state)
}

/// Translates a stretch that fits in `columns`, and returns the state after it.
#[cfg_attr(not(unoptimised), inline(always))]
fn window(
    tables: &Transducer,
    stage: &mut Stage<'_>,
    input: &[u8],
    (start, mut state): (usize, usize),
    (end, mut ahead): Mark,
    columns: &mut [u32; WINDOW],
) -> Result<usize, Stop> {
    let machine: &Machine = &tables.machine;
    let Some(lookahead) = &machine.lookahead else { return Err(Stop::Rejected) };
    steps::count(2 * (end - start));
    let mut at: usize = end;
    while at > start {
        at = machine.previous(input, at);
        let (before, column) = lookahead.step(ahead, machine.classes.at_valid(input, at).0);
        (ahead, columns[at % WINDOW]) = (before, column as u32);
    }
    while at < end {
        let column: usize = columns[at % WINDOW] as usize;
        if input[at] < 0x80 || !machine.classes.text {
            (state, at) = (step::step(tables, stage, input, (at, 1), state, column)?, at + 1);
        } else {
            let width: usize = utf8::width(input[at]);
            (state, at) = (step::step(tables, stage, input, (at, width), state, column)?, at + width);
        }
    }
    Ok(state)
}

/// Translates a stretch of any length. The nearest checkpoint is on top of the stack.
#[inline(never)]
fn long_stretch(
    tables: &Transducer,
    stage: &mut Stage<'_>,
    input: &[u8],
    (mut start, mut state): (usize, usize),
    end: Mark,
    columns: &mut [u32; WINDOW],
) -> Result<usize, Stop> {
    let machine: &Machine = &tables.machine;
    let Some(lookahead) = &machine.lookahead else { return Err(Stop::Rejected) };
    let mut stack: [Mark; CHECKPOINTS + usize::BITS as usize] = [end; CHECKPOINTS + usize::BITS as usize];
    let mut height: usize = 1;
    while height > 0 {
        let (mut at, mut ahead): Mark = stack[height - 1];
        if at - start <= WINDOW {
            state = window(tables, stage, input, (start, state), (at, ahead), columns)?;
            (start, height) = (at, height - 1);
            continue;
        }
        // A piece may overshoot by the rest of a character.
        let pieces: usize = (CHECKPOINTS.saturating_sub(height) / 2).max(2);
        let piece: usize = (at - start).div_ceil(pieces).max(WINDOW - 3);
        steps::count(at - start);
        while at - start > piece {
            let goal: usize = at - piece;
            while at > goal {
                at = machine.previous(input, at);
                ahead = lookahead.step(ahead, machine.classes.at_valid(input, at).0).0;
            }
            (stack[height], height) = ((at, ahead), height + 1);
        }
    }
    Ok(state)
}
