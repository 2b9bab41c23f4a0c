//! The multi-literal filter, for an alternation of many branches or the rules of a set. Each branch has *factors*:
//! literals of up to eight bytes, of which each of its matches holds one.
//!
//! The factors are spread over eight buckets. A shift-or over pairs of bytes says which buckets may have one at a position,
//! and a hash table says which it is. Invariant: candidates come in order, which their matches' starts need not.
//!
//! For `\w+@host|key=\d+`, the factors are `@host` and `key=`. Only the branch whose factor was found is tried.

use core::ops::Range;

use regauto_tables::ByteSet;
use regauto_tables::literals::{Branch, FAR, Literals, PAIRS, WIDTH, codes, slot};
use regauto_tables::prefilter::Segment;

use super::segments::reach_back;
use crate::base::arch::Skipper;
use crate::base::steps;
use crate::regex::tuning::BUCKET_COST;

/// How far the verdict on a position lags behind the bytes that are read.
const LAG: usize = WIDTH - 2;

/// Shows `visit` each branch that has a factor at a position from `from` on, with that position, in their
/// order. `visit` returns the position at which to stop. The buckets in `ignored` are left out. If the scan's own
/// cost runs more than `budget` ahead of the position, it gives up and returns where.
#[inline(never)]
pub fn scan(
    literals: &Literals,
    input: &[u8],
    from: usize,
    ignored: u8,
    budget: usize,
    visit: &mut dyn FnMut(usize, usize) -> usize,
) -> Option<usize> {
    let mut cost: usize = 0;
    let ignored: u64 = u64::from_le_bytes([ignored; 8]);
    let (mut at, mut carry, mut limit): (usize, u64, usize) = (from, (1 << (8 * LAG)) - 1, input.len());
    while at < limit + LAG {
        let began: usize = at;
        let mut passed: u64 = match literals.thorough {
            true => shift_or::<true>(literals.pairs, input, limit, ignored, &mut at, &mut carry),
            false => shift_or::<false>(literals.pairs, input, limit, ignored, &mut at, &mut carry),
        };
        steps::count(at - began);
        while passed != 0 {
            let bit: usize = passed.trailing_zeros() as usize;
            let (start, bucket): (usize, usize) = (at + bit / 8 - WIDTH - LAG, bit % 8);
            if start >= limit {
                return None;
            }
            cost = cost.max(start) + BUCKET_COST;
            if cost - start > budget {
                return Some(start);
            }
            let word: u64 = word_at(input, start);
            let slot: usize =
                slot(word & u64::from_le_bytes(literals.keys[bucket]), bucket, literals.slots.count() - 1);
            for factor in &literals.factors[literals.slots.get(slot)..literals.slots.get(slot + 1)] {
                let ([mask, value], &[a, b, c, d]) = factor.as_chunks() else { continue };
                if word & u64::from_le_bytes(*mask) == u64::from_le_bytes(*value) && start < limit {
                    limit = limit.min(visit(u32::from_le_bytes([a, b, c, d]) as usize, start));
                }
            }
            passed &= passed - 1;
        }
    }
    None
}

/// Moves `at` past the next word in which some buckets pass, and returns those, a byte for each start.
#[inline(always)]
fn shift_or<const THOROUGH: bool>(
    pairs: &[[u8; 8]; PAIRS],
    input: &[u8],
    limit: usize,
    ignored: u64,
    at: &mut usize,
    carry: &mut u64,
) -> u64 {
    let misses = |word: u64| {
        let codes: u64 = codes(word);
        let joined: u64 = codes & 0x003F_003F_003F_003F | codes >> 2 & 0x0FC0_0FC0_0FC0_0FC0;
        let of_pair = |number: usize| {
            u128::from(u64::from_le_bytes(pairs[(joined >> (16 * number)) as usize % PAIRS])) << (16 * number)
        };
        of_pair(0) | of_pair(1) | of_pair(2) | of_pair(3)
    };
    let mut step = |even: u64, odd: u64| {
        let all: u128 = misses(even) | if THOROUGH { misses(odd) << 8 } else { 0 };
        !(all as u64 | core::mem::replace(carry, (all >> 64) as u64) | ignored)
    };
    let near: &[u8] = &input[..input.len().min(limit + LAG + WIDTH)];
    let mut rest: &[u8] = near.get(*at..).unwrap_or_default();
    while let Some(&[ref even @ .., last]) = rest.first_chunk::<{ WIDTH + 1 }>() {
        let even: u64 = u64::from_le_bytes(*even);
        (rest, *at) = (&rest[WIDTH..], *at + WIDTH);
        if let passed @ 1.. = step(even, even >> 8 | u64::from(last) << 56) {
            return passed;
        }
    }
    *at += WIDTH;
    step(word_at(input, *at - WIDTH), word_at(input, *at - WIDTH + 1))
}

/// The eight bytes at `at`. Past the input, bytes are zero.
#[inline(always)]
pub(super) fn word_at(input: &[u8], at: usize) -> u64 {
    let rest: &[u8] = input.get(at..).unwrap_or_default();
    match (rest.first_chunk(), input.last_chunk()) {
        (Some(&word), _) => u64::from_le_bytes(word),
        (_, Some(&last)) => u64::from_le_bytes(last).unbounded_shr(8 * (WIDTH - rest.len()) as u32),
        _ => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The entry of `branch`, and the starts from `from` on of its matches that have a factor at `candidate`.
#[inline(always)]
pub fn starts(
    literals: &Literals,
    branch: usize,
    input: Skipper<'_>,
    from: usize,
    candidate: usize,
) -> (usize, Range<usize>) {
    let Branch { entry, anchored, distance, segment_count, segments } = Branch::unpack(&literals.branches[branch]);
    let Some(last) = candidate.checked_sub(distance as usize).filter(|&last| last >= from) else { return (0, 0..0) };
    let segment = |&[set, longest]: &[u32; 2]| Segment {
        excluded: ByteSet(&literals.sets[set as usize]),
        longest: (longest != FAR).then_some(longest as usize),
    };
    let first: usize = match &segments[..segment_count as usize] {
        [] => last,
        segments => reach_back(segments.iter().map(segment), input, from, candidate),
    };
    (entry as usize, first..if anchored { 1 } else { last + 1 })
}

/// The last position at which a match that starts from `from` to `start` may have its factor.
pub fn last_candidate(literals: &Literals, input: Skipper<'_>, from: usize, start: usize) -> usize {
    let reach =
        |segment: &Segment, start: usize| input.within(segment.excluded, start, segment.longest.unwrap_or(usize::MAX));
    let anchored = literals.anchored_before.iter().filter(|_| from == 0).map(|segment| reach(segment, 0));
    literals.before.iter().flatten().map(|segment| reach(segment, start)).chain(anchored).fold(start, usize::max)
}

/// The first start from `from` on of a match that has its factor at `candidate` or later.
pub fn first_start(literals: &Literals, input: Skipper<'_>, from: usize, candidate: usize) -> usize {
    let each = literals.before.iter().chain([&literals.anchored_before]).flatten();
    each.map(|segment| reach_back([*segment], input, from, candidate)).fold(candidate, usize::min)
}
