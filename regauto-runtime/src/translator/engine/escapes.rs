//! Decodes escapes of one length, such as `%C3`, without a test for each of their bytes.
//!
//! In batches each look-up of a machine with many states waits for the one before. Here only those of one
//! escape do, and the text between escapes is copied.

use regauto_tables::machine::Machine;
use regauto_tables::transducer::{Events, UNFIT};

use super::batches::next_state;
use super::prefilter::{self, copy, copy_few};
use super::step::put_entry;
use crate::base::arch::staging::{Refused, Stage};
use crate::base::arch::{LANES, Vector};
use crate::base::steps;

/// Translates `input` from `at` on, in the state of `prefilter`, and returns the first event that is no
/// such escape, or the end.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn run<V: Vector>(
    vector: V,
    (machine, rows, prefilter): (&Machine, &[[u8; 8]], &Events),
    stage: &mut Stage<'_>,
    input: &[u8],
    mut at: usize,
) -> Result<usize, Refused> {
    while at < input.len() {
        let rest: &[u8] = &input[at..];
        let (mut events, mut done): (u64, usize) = (prefilter::events(vector, prefilter, rest), 0);
        while events != 0 {
            let event: usize = events.trailing_zeros() as usize;
            copy_few(vector, stage, &rest[done..], event - done)?;
            let escape: Option<&[u8]> = rest.get(event..event + prefilter.escape);
            let Some(entry) = escape.and_then(|escape| last_entry(machine, rows, escape, prefilter.state)) else {
                return Ok(at + event);
            };
            put_entry(stage, entry)?;
            done = event + prefilter.escape;
            events &= u64::MAX << prefilter.escape << event;
        }
        let end: usize = rest.len().min(LANES).max(done);
        copy(vector, stage, &rest[done..], end - done)?;
        at += end;
    }
    Ok(at)
}

/// The entry of the last byte of `escape`, if the others write nothing and it leads back `home`.
#[cfg_attr(not(unoptimised), inline(always))]
fn last_entry(machine: &Machine, rows: &[[u8; 8]], escape: &[u8], home: usize) -> Option<u64> {
    steps::count(escape.len());
    let (mut state, mut entry, mut earlier): (usize, u64, u64) = (home, 0, 0);
    for &byte in escape {
        earlier |= entry;
        // Text has no rows past ASCII.
        entry = u64::from_le_bytes(*rows.get(usize::from(byte) * machine.states + state)?);
        state = next_state(entry);
    }
    (earlier >> 56 == 0 && entry & UNFIT == 0 && state == home).then_some(entry)
}
