//! Finds the positions from which some number of symbols in a row are in one set.

use regauto_tables::prefilter::{Hashes, Sought, Stretch, hash};
use regauto_tables::utf8;

use super::prefilter::{Finds, Kernel};
use crate::base::arch::{LANES, Vector, in_a_row_of_bytes, with_vector};
use crate::base::steps;

/// How far the cost of hashing may run ahead of the position.
const PATIENCE: usize = 512;

shapes! {
    (sought: &Sought, input: &[u8], at: usize) -> Finds {
        of_bytes = shaped::<false>;
        of_characters = shaped::<true>;
    }
}

pub(super) const fn kernel(sought: &Sought) -> Kernel {
    if is_wide(sought) { of_characters } else { of_bytes }
}

/// Whether characters must be counted, and not just bytes.
pub(super) const fn is_wide(sought: &Sought) -> bool {
    matches!(sought, Sought::Stretch(Stretch { wide: true, length: 2.., .. }))
}

#[inline(always)]
fn shaped<const WIDE: bool>(sought: &Sought, input: &[u8], at: usize) -> Finds {
    find(
        #[inline(always)]
        move || (sought, WIDE),
        input,
        at,
    )
}

/// The first finds of what `get` gives. Whether that is wide must be a constant.
#[inline(always)]
pub(super) fn find<'s>(get: impl Fn() -> (&'s Sought, bool), input: &[u8], at: usize) -> Finds {
    with_vector!(|vector| match get() {
        (Sought::Stretch(stretch), wide) => next(vector, stretch, wide, input, at),
        _ => Finds::default(),
    })
}

#[inline(always)]
fn next<V: Vector>(vector: V, stretch: &Stretch, wide: bool, input: &[u8], mut at: usize) -> Finds {
    if !V::ACCELERATED {
        return Finds::one(next_plainly(stretch, input, at));
    }
    // Blocks overlap, so that a stretch from the lanes that count is seen whole, or nearly.
    let stride: usize = LANES - (stretch.length - 1) * if wide { 2 } else { 1 };
    let mut cost: usize = 0;
    while at < input.len() {
        let rest: &[u8] = &input[at..];
        steps::count(rest.len().min(stride));
        let (block, past_end): (V::Block, u64) = match rest.first_chunk() {
            Some(whole) => (vector.load(whole), 0),
            None => (vector.load_partial(rest), u64::MAX << rest.len()),
        };
        let strangers: u64 = !vector.members(stretch.set, block) | past_end;
        if strangers == u64::MAX {
            at += LANES;
            while let Some(whole) = input.get(at..).and_then(<[u8]>::first_chunk)
                && vector.members(stretch.set, vector.load(whole)) == 0
            {
                steps::count(LANES);
                at += LANES;
            }
            continue;
        }
        let starts: u64 = match wide {
            true => vector.in_a_row(!strangers, !vector.continuations(block), stretch.length),
            false => in_a_row_of_bytes(!strangers, stretch.length),
        };
        let mut mask: u64 = starts & u64::MAX >> (LANES - stride);
        if mask != 0 {
            if let (Some(hashes), Some(window)) = (&stretch.hashes, rest.first_chunk()) {
                // Where nearly every position must be hashed, finds in vain make the search choose again.
                cost = cost.max(at) + 2 * mask.count_ones() as usize;
                mask = if cost > at + PATIENCE { mask } else { weed(hashes, window, mask) };
            }
            if mask != 0 {
                return Finds { base: at, mask };
            }
        }
        at += stride;
    }
    Finds::default()
}

/// Whether a match may begin at `at`.
#[cfg_attr(not(unoptimised), inline(always))]
fn allows(hashes: &Hashes, input: &[u8], at: usize) -> bool {
    let Some(&bytes) = input.get(at..).and_then(<[u8]>::first_chunk) else { return true };
    let bit: usize = hash(u64::from_le_bytes(bytes), hashes.length, hashes.bits.len());
    hashes.bits[bit / 8] >> (bit % 8) & 1 != 0
}

/// Those of `finds` that are allowed, without a branch on each.
#[cfg_attr(not(unoptimised), inline(always))]
fn weed(hashes: &Hashes, window: &[u8; LANES + 8], mut finds: u64) -> u64 {
    let mut kept: u64 = 0;
    while finds != 0 {
        let lane: usize = finds.trailing_zeros() as usize;
        kept |= u64::from(allows(hashes, window, lane)) << lane;
        finds &= finds - 1;
    }
    kept
}

/// The scalar twin.
#[inline(never)]
fn next_plainly(stretch: &Stretch, input: &[u8], from: usize) -> Option<usize> {
    let (mut start, mut at, mut count): (usize, usize, usize) = (from, from, 0);
    while at < input.len() {
        let byte: u8 = input[at];
        at += 1;
        steps::count(1);
        if stretch.set.contains(byte) {
            (start, count) = (if count == 0 { at - 1 } else { start }, count + 1);
        } else if !(stretch.wide && utf8::is_continuation(byte)) {
            count = 0;
        }
        if count == stretch.length {
            if stretch.hashes.as_ref().is_none_or(|hashes| allows(hashes, input, start)) {
                return Some(start);
            }
            (start, count) = (if stretch.wide { utf8::boundary_from(input, start + 1) } else { start + 1 }, count - 1);
        }
    }
    None
}
