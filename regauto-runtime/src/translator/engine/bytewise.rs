//! The kernels for translators in which every byte has an output of its own: escapers and maps.

use regauto_tables::transducer::Events;

use super::prefilter::{self, copy};
use crate::base::arch::staging::{BATCH, Refused, Stage, Weave};
use crate::base::arch::{LANES, Vector};
use crate::base::steps;

/// The events in a block from which expanding all of it is quicker than copying between them.
const DENSE: u32 = 12;
const DENSE_IF_WOVEN: u32 = 4;

type Planes = &'static [[u8; 256]];

/// Replaces each byte by its entry in `map`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn map<V: Vector>(vector: V, stage: &mut Stage<'_>, map: &[u8; 256], input: &[u8]) -> Result<(), Refused> {
    steps::count(input.len());
    for chunk in input.chunks(LANES) {
        if V::ACCELERATED || chunk.len() == LANES {
            stage.put(vector.store(vector.lookup(map, vector.load_partial(chunk))), chunk.len())?;
        } else {
            for &byte in chunk {
                stage.put([map[usize::from(byte)]], 1)?;
            }
        }
    }
    Ok(())
}

/// An output for each byte.
pub(super) trait Outputs: Copy {
    /// The same outputs as planes, if none is longer than four bytes.
    fn planes(self) -> Planes;
    fn put(self, stage: &mut Stage<'_>, byte: u8) -> Result<(), Refused>;
    fn put_batch(self, stage: &mut Stage<'_>, bytes: &[u8; BATCH], skipped: usize) -> Result<(), Refused>;
}

impl Outputs for (&'static [[u8; 8]; 256], Planes) {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn planes(self) -> Planes {
        self.1
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn put(self, stage: &mut Stage<'_>, byte: u8) -> Result<(), Refused> {
        stage.put_entries([u64::from_le_bytes(self.0[usize::from(byte)])])
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn put_batch(self, stage: &mut Stage<'_>, bytes: &[u8; BATCH], skipped: usize) -> Result<(), Refused> {
        let mut entries: [u64; BATCH] = [0; BATCH];
        for at in 0..BATCH {
            entries[at] =
                core::hint::select_unpredictable(at < skipped, 0, u64::from_le_bytes(self.0[usize::from(bytes[at])]));
        }
        stage.put_entries(entries)
    }
}

impl Outputs for &'static [[u8; 16]; 256] {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn planes(self) -> Planes {
        &[]
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn put(self, stage: &mut Stage<'_>, byte: u8) -> Result<(), Refused> {
        let entry: u128 = u128::from_le_bytes(self[usize::from(byte)]);
        stage.put(entry.to_le_bytes(), (entry >> 124) as usize)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn put_batch(self, stage: &mut Stage<'_>, bytes: &[u8; BATCH], skipped: usize) -> Result<(), Refused> {
        for &byte in &bytes[skipped..] {
            self.put(stage, byte)?;
        }
        Ok(())
    }
}

/// Writes the output of the first `count` bytes of `block`.
#[cfg_attr(not(unoptimised), inline(always))]
fn weave<V: Weave, const ASCII: bool>(
    vector: V,
    stage: &mut Stage<'_>,
    tables: Planes,
    block: V::Block,
    count: usize,
) -> Result<(), Refused> {
    let mut found: [V::Block; 5] = [block; 5];
    for (plane, table) in found.iter_mut().zip(tables) {
        *plane = if ASCII { vector.lookup_ascii(table, block) } else { vector.lookup(table, block) };
    }
    let [kept, planes @ ..] = found;
    for (part, length) in vector.weave(planes, kept, count) {
        stage.put(vector.store(part), length)?;
    }
    Ok(())
}

/// Writes the output of every one of `bytes`.
#[cfg_attr(not(unoptimised), inline(always))]
fn put_each<V: Weave>(vector: V, stage: &mut Stage<'_>, outputs: impl Outputs, bytes: &[u8]) -> Result<(), Refused> {
    steps::count(bytes.len());
    if V::WEAVES && !outputs.planes().is_empty() {
        // For one line of ASCII, loading the other half of each table would be much of the work.
        let first: V::Block = vector.load_partial(bytes);
        if bytes.len() <= LANES && vector.top_bits(first) == 0 {
            return weave::<V, true>(vector, stage, outputs.planes(), first, bytes.len());
        }
        for chunk in bytes.chunks(LANES) {
            weave::<V, false>(vector, stage, outputs.planes(), vector.load_partial(chunk), chunk.len())?;
        }
        return Ok(());
    }
    let (batches, tail) = bytes.as_chunks::<BATCH>();
    for batch in batches {
        outputs.put_batch(stage, batch, 0)?;
    }
    match bytes.last_chunk() {
        Some(_) if tail.is_empty() => {}
        Some(last) => outputs.put_batch(stage, last, BATCH - tail.len())?,
        None => {
            for &byte in tail {
                outputs.put(stage, byte)?;
            }
        }
    }
    Ok(())
}

/// Replaces each byte by its output, where `prefilter` holds those that change.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn expand<V: Weave>(
    vector: V,
    stage: &mut Stage<'_>,
    outputs: impl Outputs,
    prefilter: &Events,
    mut rest: &[u8],
) -> Result<(), Refused> {
    let dense: u32 = if V::WEAVES && !outputs.planes().is_empty() { DENSE_IF_WOVEN } else { DENSE };
    let mut coming: u64 =
        if V::ACCELERATED && rest.len() >= 2 * LANES { prefilter::events(vector, prefilter, rest) } else { 0 };
    // A copy that starts anywhere in a block reads into the next. That block's events are found
    // first, so that a wrong guess at the number of this one's does not hold them up.
    while V::ACCELERATED
        && let Some(window) = rest.first_chunk::<{ 2 * LANES }>()
    {
        let mut events: u64 = core::mem::replace(&mut coming, prefilter::events(vector, prefilter, &window[LANES..]));
        if events.count_ones() < dense {
            let mut at: usize = 0;
            while events != 0 {
                let event: usize = events.trailing_zeros() as usize;
                copy(vector, stage, &window[at..], (event - at) % LANES)?;
                outputs.put(stage, window[event])?;
                (at, events) = (event + 1, events & (events - 1));
            }
            copy(vector, stage, &window[at..], LANES - at)?;
        } else {
            put_each(vector, stage, outputs, &window[..LANES])?;
        }
        rest = &rest[LANES..];
    }
    while V::ACCELERATED && prefilter.rare && !rest.is_empty() {
        let plain: usize = (prefilter::events(vector, prefilter, rest).trailing_zeros() as usize).min(rest.len());
        copy(vector, stage, rest, plain)?;
        rest = &rest[plain..];
        if plain < LANES {
            break;
        }
    }
    put_each(vector, stage, outputs, rest)
}
