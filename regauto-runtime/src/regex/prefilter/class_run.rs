//! A class run: the candidates are the positions from which some number of symbols in a row are in one set.
//!
//! For `[0-9]{4}-[0-9]{2}`, that is four digits. For a list of words it is as many letters as the shortest has, and a bit
//! for the hash of each word's beginning then drops most false candidates.

use regauto_tables::prefilter::{ClassRun, Hashes, Needle, hash};
use regauto_tables::utf8;

use super::candidates::{Candidates, Kernel};
use crate::base::arch::{LANES, Vector, in_a_row_of_bytes, with_vector};
use crate::base::steps;
use crate::base::word_at;
use crate::regex::tuning::HASH_BUDGET;

shapes! {
    (needle: &Needle, input: &[u8], at: usize) -> Candidates {
        of_bytes = shaped::<false>;
        of_characters = shaped::<true>;
    }
}

pub(super) const fn kernel(run: &ClassRun) -> Kernel {
    if run.wide && run.length > 1 { of_characters } else { of_bytes }
}

#[inline(always)]
fn shaped<const WIDE: bool>(needle: &Needle, input: &[u8], at: usize) -> Candidates {
    let Needle::ClassRun(run) = needle else { return Candidates::default() };
    with_vector!(|vector| next(vector, run, WIDE, input, at))
}

#[inline(always)]
fn next<V: Vector>(vector: V, run: &ClassRun, wide: bool, input: &[u8], mut at: usize) -> Candidates {
    if !V::ACCELERATED {
        return Candidates::one(next_plainly(run, input, at));
    }
    // Blocks overlap, so that a run from the lanes that count is seen whole, or nearly.
    let stride: usize = LANES - (run.length - 1) * if wide { 2 } else { 1 };
    let mut cost: usize = 0;
    while at < input.len() {
        let rest: &[u8] = &input[at..];
        steps::count(rest.len().min(stride));
        let (block, past_end): (V::Block, u64) = match rest.first_chunk() {
            Some(whole) => (vector.load(whole), 0),
            None => (vector.load_partial(rest), u64::MAX << rest.len()),
        };
        let outside: u64 = !vector.members(run.set, block) | past_end;
        if outside == u64::MAX {
            at += LANES;
            while let Some(whole) = input.get(at..).and_then(<[u8]>::first_chunk)
                && vector.members(run.set, vector.load(whole)) == 0
            {
                steps::count(LANES);
                at += LANES;
            }
            continue;
        }
        let starts: u64 = match wide {
            true => vector.in_a_row(!outside, !vector.continuations(block), run.length),
            false => in_a_row_of_bytes(!outside, run.length),
        };
        let mut mask: u64 = starts & u64::MAX >> (LANES - stride);
        if mask != 0 {
            if let Some(hashes) = &run.hashes {
                // Where nearly every position must be hashed, the false candidates make the search change its prefilter.
                cost = cost.max(at) + 2 * mask.count_ones() as usize;
                mask = match rest.first_chunk::<{ LANES + 8 }>() {
                    _ if cost > at + HASH_BUDGET => mask,
                    Some(window) => keep_allowed(
                        mask,
                        #[inline(always)]
                        |lane| allows(hashes, window, lane),
                    ),
                    None => keep_allowed(
                        mask,
                        #[inline(always)]
                        |lane| allows(hashes, input, at + lane),
                    ),
                };
            }
            if mask != 0 {
                return Candidates { base: at, mask };
            }
        }
        at += stride;
    }
    Candidates::default()
}

/// Whether a match may begin at `at`.
#[cfg_attr(not(unoptimised), inline(always))]
fn allows(hashes: &Hashes, input: &[u8], at: usize) -> bool {
    let bit: usize = hash(word_at(input, at), hashes.length, hashes.bits.len());
    hashes.bits[bit / 8] >> (bit % 8) & 1 != 0
}

/// Those of `candidates` that are allowed, without a branch on each.
#[cfg_attr(not(unoptimised), inline(always))]
fn keep_allowed(mut candidates: u64, allows: impl Fn(usize) -> bool) -> u64 {
    let mut kept: u64 = 0;
    while candidates != 0 {
        let lane: usize = candidates.trailing_zeros() as usize;
        kept |= u64::from(allows(lane)) << lane;
        candidates &= candidates - 1;
    }
    kept
}

/// The scalar twin.
#[inline(never)]
fn next_plainly(run: &ClassRun, input: &[u8], from: usize) -> Option<usize> {
    let (mut start, mut at, mut count): (usize, usize, usize) = (from, from, 0);
    while at < input.len() {
        let byte: u8 = input[at];
        at += 1;
        steps::count(1);
        if run.set.contains(byte) {
            (start, count) = (if count == 0 { at - 1 } else { start }, count + 1);
        } else if !(run.wide && utf8::is_continuation(byte)) {
            count = 0;
        }
        if count == run.length {
            if run.hashes.as_ref().is_none_or(|hashes| allows(hashes, input, start)) {
                return Some(start);
            }
            (start, count) = (if run.wide { utf8::boundary_from(input, start + 1) } else { start + 1 }, count - 1);
        }
    }
    None
}
