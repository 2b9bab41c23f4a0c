//! The kernels for translators in which every byte has an output of its own: escapers and maps.

use super::filter::{Filter, block_of, copy};
use crate::simd::staging::{Refused, Stage};
use crate::simd::{LANES, Vector};
use crate::steps;

/// The events in a block from which storing every byte's entry is quicker than copying between them.
const DENSE: u32 = 20;

/// Replaces each byte by its entry in `map`.
#[inline(always)]
pub(super) fn map<V: Vector>(vector: V, stage: &mut Stage<'_>, map: &[u8; 256], input: &[u8]) -> Result<(), Refused> {
    steps::count(input.len());
    for chunk in input.chunks(LANES) {
        if V::ACCELERATED || chunk.len() == LANES {
            stage.put(vector.store(vector.lookup(map, block_of(vector, chunk))), chunk.len())?;
        } else {
            for &byte in chunk {
                stage.put([map[usize::from(byte)]], 1)?;
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn put<const N: usize>(stage: &mut Stage<'_>, entries: &[[u8; N]; 256], byte: u8) -> Result<(), Refused> {
    let entry: &[u8; N] = &entries[usize::from(byte)];
    stage.put(*entry, usize::from(entry[N - 1]) & (N - 1))
}

#[inline(always)]
fn put_each<const N: usize>(stage: &mut Stage<'_>, entries: &[[u8; N]; 256], bytes: &[u8]) -> Result<(), Refused> {
    steps::count(bytes.len());
    for &byte in bytes {
        put(stage, entries, byte)?;
    }
    Ok(())
}

/// Replaces each byte by its entry, where `filter` holds those that change.
#[inline(always)]
pub(super) fn expand<V: Vector, const N: usize>(
    vector: V,
    stage: &mut Stage<'_>,
    entries: &[[u8; N]; 256],
    filter: &Filter,
    mut rest: &[u8],
) -> Result<(), Refused> {
    // A copy that starts anywhere in a block reads into the next.
    while V::ACCELERATED
        && let Some(window) = rest.first_chunk::<{ 2 * LANES }>()
    {
        let mut events: u64 = filter.events(vector, window);
        if events.count_ones() < DENSE {
            let mut at: usize = 0;
            while events != 0 {
                let event: usize = events.trailing_zeros() as usize;
                copy(vector, stage, &window[at..], (event - at) % LANES)?;
                put(stage, entries, window[event])?;
                (at, events) = (event + 1, events & (events - 1));
            }
            copy(vector, stage, &window[at..], LANES - at)?;
        } else {
            put_each(stage, entries, &window[..LANES])?;
        }
        rest = &rest[LANES..];
    }
    while V::ACCELERATED && filter.rare && !rest.is_empty() {
        let (chunk, later) = rest.split_at(rest.len().min(LANES));
        let plain: usize = (filter.events(vector, chunk).trailing_zeros() as usize).min(chunk.len());
        copy(vector, stage, chunk, plain)?;
        put_each(stage, entries, &chunk[plain..])?;
        rest = later;
    }
    put_each(stage, entries, rest)
}
