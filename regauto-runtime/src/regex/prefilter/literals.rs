//! The multi-literal filter, for an alternation of many branches or the rules of a set. Each branch has *factors*:
//! literals of up to eight bytes, of which each of its matches holds one.
//!
//! The factors are spread over eight buckets. A shift-or over pairs of bytes says which buckets may have one at each
//! position of a block: first by every second pair, and by the others only if that leaves some. A bit for each hash then
//! rules out nearly all that are false, and a hash table names the factor. Invariant: candidates come in order, which
//! their matches' starts need not.
//!
//! For `\w+@host|key=\d+`, the factors are `@host` and `key=`. Only the branch whose factor was found is tried.

use core::ops::Range;

use regauto_tables::literals::{Branch, CODES, HASHES_A_SLOT, Literals, PAIRS, WIDTH, codes, hash};
use regauto_tables::prefilter::Segment;

use super::segments::reach_back;
use crate::base::arch::{LANES, Skipper, Vector, with_vector};
use crate::base::{steps, word_at};
use crate::regex::tuning::{BUCKET_COST, CROWDED_LANES, FEW_POSITIONS};

/// How far the verdict on a position lags behind the bytes that are read.
const LAG: usize = WIDTH - 2;
/// The positions that one block decides.
const STRIDE: usize = LANES - LAG;

type Pairs = [[u8; WIDTH]; PAIRS];

/// The positions of one block at which some bucket may have a factor.
struct Block {
    base: usize,
    /// Bit `n` stands for the position `base + n`.
    lanes: u64,
    /// [`LAG`] lanes later, a bit for each bucket that has none there.
    misses: [u8; LANES],
}

impl Block {
    /// The position of the first of the lanes, and its buckets.
    #[inline(always)]
    fn first(&self) -> (usize, u8) {
        let lane: usize = self.lanes.trailing_zeros() as usize;
        (self.base + lane, !self.misses[(lane + LAG) % LANES])
    }
}

/// Shows `visit` each branch that has a factor at a position from `from` on, with that position, in their
/// order. `visit` returns the position at which to stop. The buckets in `ignored` are left out. If the scan's own
/// cost runs more than `budget` ahead of the position, it gives up and returns where.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn scan(
    literals: &Literals,
    input: &[u8],
    from: usize,
    ignored: u8,
    budget: usize,
    mut visit: impl FnMut(usize, usize) -> usize,
) -> Option<usize> {
    let (mut cost, mut limit): (usize, usize) = (0, input.len());
    let block: &mut Block = &mut Block { base: from, lanes: 0, misses: [0; LANES] };
    while block.base < limit && next_block(literals, input, limit, ignored, block) {
        while block.lanes != 0 {
            let (start, mut buckets): (usize, u8) = block.first();
            let word: u64 = word_at(input, start);
            while buckets != 0 && start < limit {
                cost = cost.max(start) + BUCKET_COST;
                if cost - start > budget {
                    return Some(start);
                }
                let slot: Option<usize> = slot_of(literals, word, buckets);
                let factors: Range<usize> =
                    slot.map_or(0..0, |slot| literals.slots.get(slot)..literals.slots.get(slot + 1));
                for factor in &literals.factors[factors] {
                    let ([mask, value], &[a, b, c, d]) = factor.as_chunks() else { continue };
                    if word & u64::from_le_bytes(*mask) == u64::from_le_bytes(*value) && start < limit {
                        limit = limit.min(visit(u32::from_le_bytes([a, b, c, d]) as usize, start));
                    }
                }
                buckets &= buckets - 1;
            }
            block.lanes &= if start < limit { block.lanes - 1 } else { 0 };
        }
        block.base += STRIDE;
    }
    None
}

/// The slot in which the first of the `buckets` may have a factor that `word` begins with.
#[inline(always)]
fn slot_of(literals: &Literals, word: u64, buckets: u8) -> Option<usize> {
    let bucket: usize = buckets.trailing_zeros() as usize % WIDTH;
    let hash: usize = hash(word & u64::from_le_bytes(literals.keys[bucket]), bucket, literals.hashes.len());
    let slot: usize = hash / HASHES_A_SLOT;
    (u32::from_le_bytes(literals.hashes[slot]) >> (hash % HASHES_A_SLOT) & 1 != 0).then_some(slot)
}

/// Moves `block` on to the first that may have a factor before `limit`, or is crowded, and returns whether there is one.
#[inline(never)]
fn next_block(literals: &Literals, input: &[u8], limit: usize, ignored: u8, block: &mut Block) -> bool {
    with_vector!(|vector| next_block_by(vector, literals, input, limit, ignored, block))
}

#[cfg_attr(not(unoptimised), inline(always))]
fn next_block_by<V: Vector>(
    vector: V,
    literals: &Literals,
    input: &[u8],
    limit: usize,
    ignored: u8,
    block: &mut Block,
) -> bool {
    let mut base: usize = block.base;
    while base < limit {
        steps::count(STRIDE.min(limit - base));
        let Some(lanes) = shift_or(vector, literals.pairs, &input[base..], ignored, &mut block.misses) else {
            base += STRIDE;
            continue;
        };
        (block.base, block.lanes) = (base, lanes & !(u64::MAX << STRIDE.min(limit - base)));
        // The caller keeps the account of what those cost.
        if block.lanes.count_ones() > CROWDED_LANES {
            return true;
        }
        while block.lanes != 0 {
            let (start, buckets): (usize, u8) = block.first();
            if !buckets.is_power_of_two() || slot_of(literals, word_at(input, start), buckets).is_some() {
                return true;
            }
            block.lanes &= block.lanes - 1;
        }
        base += STRIDE;
    }
    false
}

/// The first positions of `rest` that some bucket passes, with the `misses` of all, unless every second pair leaves none.
#[cfg_attr(not(unoptimised), inline(always))]
fn shift_or<V: Vector>(vector: V, pairs: &Pairs, rest: &[u8], ignored: u8, misses: &mut [u8; LANES]) -> Option<u64> {
    if !V::ACCELERATED || rest.len() < FEW_POSITIONS {
        return shift_or_plainly(pairs, rest, ignored, misses);
    }
    let even: V::Block = vector.or(misses_of(vector, pairs, rest), vector.splat(ignored));
    if !vector.equal(even, vector.splat(0xFF)) >> LAG == 0 {
        return None;
    }
    let all: V::Block = vector.or(even, vector.shift_up(misses_of(vector, pairs, &rest[1..]), 1));
    *misses = vector.store(all);
    Some(!vector.equal(all, vector.splat(0xFF)) >> LAG)
}

/// The buckets that the pairs at the even positions of a block rule out.
#[inline(always)]
fn misses_of<V: Vector>(vector: V, pairs: &Pairs, rest: &[u8]) -> V::Block {
    /// For each high nibble, the bits of a byte that its code keeps, and those that it adds.
    const KEPT: [u8; 16] = [31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 0, 0, 0, 0];
    const UPPER: [u8; 16] = [0, 0, 0, 0, 32, 32, 32, 32, 0, 0, 0, 0, 32, 32, 32, 32];
    let bytes: V::Block = vector.load_partial(rest);
    let high: V::Block = vector.high_nibbles(bytes);
    let codes: V::Block = vector.or(vector.and(bytes, vector.shuffle(&KEPT, high)), vector.shuffle(&UPPER, high));
    let [first, second, third, last]: [V::Block; 4] = vector.gather(pairs, vector.join_bytes(codes, CODES as u8));
    let later: V::Block = vector.or(vector.shift_up(last, 2), third);
    vector.or(vector.shift_up(vector.or(vector.shift_up(later, 2), second), 2), first)
}

/// The scalar twin of [`shift_or`], which goes a word at a time.
#[inline(never)]
fn shift_or_plainly(pairs: &Pairs, rest: &[u8], ignored: u8, misses: &mut [u8; LANES]) -> Option<u64> {
    #[inline(always)]
    fn of_word(pairs: &Pairs, word: u64) -> u128 {
        let numbers: u64 = (codes(word) & 0x003F_003F_003F_003F) << 6 | codes(word) >> 8 & 0x003F_003F_003F_003F;
        let of_pair = |place: usize| {
            u128::from(u64::from_le_bytes(pairs[(numbers >> (16 * place)) as usize % PAIRS])) << (16 * place)
        };
        of_pair(0) | of_pair(1) | of_pair(2) | of_pair(3)
    }
    let (mut lanes, mut carry, mut at): (u64, u64, usize) = (0, !(u64::MAX << (8 * LAG)), 0);
    while at < LANES.min(rest.len() + LAG) {
        let even: u128 = of_word(pairs, word_at(rest, at));
        let mut word: u64 = even as u64 | carry | u64::from_le_bytes([ignored; 8]);
        carry = (even >> 64) as u64;
        if word != u64::MAX {
            let earlier: u128 = at.checked_sub(7).map_or(0, |before| of_word(pairs, word_at(rest, before)) >> 56);
            word |= (earlier | of_word(pairs, word_at(rest, at + 1)) << 8) as u64;
            misses.as_chunks_mut().0[at / 8] = word.to_le_bytes();
            let mut passed: u64 = !word;
            while passed != 0 {
                (lanes, passed) = (lanes | 1 << (at + passed.trailing_zeros() as usize / 8), passed & (passed - 1));
            }
        }
        at += 8;
    }
    (lanes != 0).then_some(lanes >> LAG)
}

/// The starts from `from` on of the matches of `branch` that have a factor at `candidate`.
#[inline(always)]
pub fn starts(literals: &Literals, branch: &Branch, input: Skipper<'_>, from: usize, candidate: usize) -> Range<usize> {
    let Some(last) = candidate.checked_sub(branch.distance as usize).filter(|&last| last >= from) else { return 0..0 };
    let segments = literals.segments_of(branch);
    let first: usize = if segments.len() == 0 { last } else { reach_back(segments, input, from, candidate) };
    first..if branch.anchored { 1 } else { last + 1 }
}

/// The last position at which a match that starts from `from` to `start` may have its factor.
pub fn last_candidate(literals: &Literals, input: Skipper<'_>, from: usize, start: usize) -> usize {
    let reach =
        |segment: &Segment, start: usize| input.within(segment.excluded, start, Segment::bound(segment.longest));
    let anchored = literals.anchored_before.iter().filter(|_| from == 0).map(|segment| reach(segment, 0));
    literals.before.iter().flatten().map(|segment| reach(segment, start)).chain(anchored).fold(start, usize::max)
}

/// The first start from `from` on of a match that has its factor at `candidate` or later.
pub fn first_start(literals: &Literals, input: Skipper<'_>, from: usize, candidate: usize) -> usize {
    let each = literals.before.iter().chain([&literals.anchored_before]).flatten();
    each.map(|segment| reach_back([*segment], input, from, candidate)).fold(candidate, usize::min)
}
