//! Runs a small machine on several symbols at once: all their entries are looked up, and then all
//! are stored. Each function stops before a batch in which some symbol has no entry.

use core::hint::select_unpredictable;

use crate::base::arch::staging::{BATCH, Refused, Stage};
use crate::base::arch::{LANES, Vector};
use regauto_tables::machine::Machine;
use regauto_tables::transducer::{PACKED_STATES, UNFIT};
use regauto_tables::utf8;
use regauto_tables::walk::Place;

/// The entry of the character that starts with these bytes.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn of_character(entries: &[[u8; 8]; 0x800], [lead, second]: [u8; 2]) -> u64 {
    if lead >= 0xE0 {
        return UNFIT;
    }
    let wide: usize = usize::from(lead & 0x1F) << 6 | usize::from(second & 0x3F);
    // Words and the spaces between them would defeat a branch.
    u64::from_le_bytes(entries[select_unpredictable(lead < 0x80, usize::from(lead), wide)])
}

#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn next_state(entry: u64) -> usize {
    usize::from((entry >> 48) as u8)
}

/// Translates characters of the block at `at`, and returns where it stopped.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn by_characters<V: Vector>(
    vector: V,
    entries: &[[u8; 8]; 0x800],
    stage: &mut Stage<'_>,
    input: &[u8],
    at: usize,
) -> Result<usize, Refused> {
    let Some(window) = input[at..].first_chunk::<{ LANES + 2 }>() else { return Ok(at) };
    // With the starts of characters known ahead, no look-up waits for the one before.
    let mut starts: u64 = !vector.continuations(vector.load(window.first_chunk().expect("the window holds a block")));
    'batches: for _ in 0..starts.count_ones() as usize / BATCH {
        let (mut batch, mut later): ([u64; BATCH], u64) = ([0; BATCH], starts);
        for entry in &mut batch {
            let start: usize = later.trailing_zeros() as usize;
            (*entry, later) =
                (of_character(entries, [window[start], window[start + 1]]), later & later.wrapping_sub(1));
            // Testing each entry also keeps the optimiser from using a gather, which is slower.
            if *entry & UNFIT != 0 {
                break 'batches;
            }
        }
        stage.put_entries(batch)?;
        starts = later;
    }
    Ok(utf8::boundary_from(input, at + starts.trailing_zeros() as usize))
}

/// Translates `input` from `place` on, and returns where it stopped.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn by_rows(
    machine: &Machine,
    rows: &[[u8; 8]],
    stage: &mut Stage<'_>,
    input: &[u8],
    (mut at, mut state): Place,
) -> Result<Place, Refused> {
    while let Some(&bytes) = input[at..].first_chunk::<BATCH>() {
        let Some(next) = row_batch(machine, rows, stage, u64::from_le_bytes(bytes), state, BATCH)? else {
            return Ok((at, state));
        };
        (at, state) = (at + BATCH, next);
    }
    // The last few bytes go as one batch too, so that no branch depends on how many they are.
    let count: usize = input.len() - at;
    let last: u64 = match (input.last_chunk::<BATCH>(), &input[at..]) {
        (_, []) => return Ok((at, state)),
        (Some(&last), _) => u64::from_le_bytes(last) >> (8 * (BATCH - count)),
        (None, rest) => {
            (0..BATCH - 1).fold(0, |bytes, place| bytes | u64::from(rest[place.min(count - 1)]) << (8 * place))
        }
    };
    if let Some(next) = row_batch(machine, rows, stage, last, state, count)? {
        return Ok((input.len(), next));
    }
    Ok((at, state))
}

/// Translates the first `count` of `bytes` and returns the next state, unless one has no entry.
#[cfg_attr(not(unoptimised), inline(always))]
fn row_batch(
    machine: &Machine,
    rows: &[[u8; 8]],
    stage: &mut Stage<'_>,
    bytes: u64,
    mut state: usize,
    count: usize,
) -> Result<Option<usize>, Refused> {
    if machine.classes.text && bytes & u64::from_ne_bytes([0x80; 8]) != 0 {
        return Ok(None);
    }
    let (mut batch, mut packed): ([u64; BATCH], u64) = ([0; BATCH], 8 * state as u64);
    let mut walker: usize = state;
    for (number, slot) in batch.iter_mut().enumerate() {
        let byte: u8 = (bytes >> (8 * number)) as u8 & if machine.classes.text { 0x7F } else { 0xFF };
        let row: &[[u8; 8]] = &rows[usize::from(byte) * machine.states..][..machine.states];
        let entry: u64 = u64::from_le_bytes(row[walker]);
        // Packed, the chain from state to state is one shift and not a load.
        packed = u64::from_le_bytes(row[0]).wrapping_shr(packed as u32);
        walker = if machine.states <= PACKED_STATES { packed as usize % 64 / 8 } else { next_state(entry) };
        *slot = select_unpredictable(number < count, entry, 0);
        state = select_unpredictable(number < count, walker, state);
        if *slot & UNFIT != 0 {
            return Ok(None);
        }
    }
    stage.put_entries(batch).map(|()| Some(state))
}
