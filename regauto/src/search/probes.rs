//! Finds the positions at which a few bytes, at chosen offsets, are what some match would have.

use super::finds::Finds;
use crate::simd::{LANES, Vector, find_either, find_one};
use crate::steps;
use crate::tables::Reader;

const MOST_PROBES: usize = 4;
/// No offset is this large.
const REACH: usize = 16;

#[derive(Debug)]
pub(super) struct Probes {
    /// Whether each probe looks up buckets, of which all must share one, or compares bits.
    buckets: bool,
    count: usize,
    /// The rarest first.
    offsets: &'static [u8; MOST_PROBES],
    /// For each probe, the buckets of each low nibble and of each high one; or, as its first two
    /// bytes, the bits that count and their value.
    tables: &'static [[u8; 16]],
    /// Whether a bucket holds bytes outside ASCII.
    high: bool,
}

impl Probes {
    pub const fn read(reader: &mut Reader) -> Probes {
        let (buckets, count, offsets) = (reader.flag(), reader.number(), reader.array());
        Probes {
            buckets,
            count,
            offsets,
            tables: reader.array::<{ 32 * MOST_PROBES }>().as_chunks().0,
            high: reader.flag(),
        }
    }

    #[inline(always)]
    fn offset(&self, probe: usize) -> usize {
        usize::from(self.offsets[probe]) % REACH
    }

    /// The buckets that each lane fits, or the bits in which it differs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn probe<V: Vector>(&self, vector: V, probe: usize, block: V::Block) -> V::Block {
        let (first, second): (&[u8; 16], &[u8; 16]) = (&self.tables[2 * probe], &self.tables[2 * probe + 1]);
        if !self.buckets {
            return vector.xor(vector.and(block, vector.splat(first[0])), vector.splat(first[1]));
        }
        let lows: V::Block = if self.high { vector.and(block, vector.splat(0x0F)) } else { block };
        vector.and(vector.shuffle(first, lows), vector.shuffle(second, vector.high_nibbles(block)))
    }

    /// The lanes that pass every probe, where `load` gives the block at an offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passing<V: Vector>(&self, vector: V, load: impl Fn(usize) -> V::Block) -> u64 {
        let mut all: V::Block = self.probe(vector, 0, load(self.offset(0)));
        for probe in 1..self.count.min(MOST_PROBES) {
            let one: V::Block = self.probe(vector, probe, load(self.offset(probe)));
            all = if self.buckets { vector.and(all, one) } else { vector.or(all, one) };
        }
        if self.buckets { vector.overlap(all, all) } else { vector.equal(all, vector.splat(0)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passing_in<V: Vector>(&self, vector: V, window: &[u8]) -> u64 {
        self.passing(
            vector,
            #[inline(always)]
            |offset| vector.load_partial(&window[offset..offset + LANES]),
        )
    }

    /// The lanes that pass among the first of `rest`, however short that is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passing_first<V: Vector>(&self, vector: V, rest: &[u8]) -> u64 {
        steps::count(rest.len().min(LANES));
        let lanes: u64 = !u64::MAX.unbounded_shl(rest.len().min(LANES) as u32);
        if V::MASKED_LOADS && (!self.buckets || rest.len() < LANES + REACH) {
            return lanes
                & self.passing(
                    vector,
                    #[inline(always)]
                    |offset| vector.load_partial(rest.get(offset..).unwrap_or_default()),
                );
        }
        let mut padded: [u8; LANES + REACH];
        let window: &[u8; LANES + REACH] = match rest.first_chunk() {
            Some(window) => window,
            None => {
                padded = [0; LANES + REACH];
                padded[..rest.len()].copy_from_slice(rest);
                &padded
            }
        };
        lanes & self.passing_in(vector, window)
    }

    /// The first finds from `at` on. Past the end of `input` the bytes are zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<V: Vector>(&self, vector: V, input: &[u8], mut at: usize) -> Option<Finds> {
        if !V::ACCELERATED {
            return self.next_plainly(input, at).map(Finds::one);
        }
        while at < input.len() {
            let rest: &[u8] = &input[at..];
            let mask: u64 = self.passing_first(vector, rest);
            if mask != 0 {
                return Some(Finds::block(at, mask));
            }
            // From here on the first probe loads whole cache lines.
            let long: bool = rest.len() > 4 * LANES;
            at += LANES - if long { (rest.as_ptr().addr() + self.offset(0)) % LANES } else { 0 };
            // Buckets take long enough to hide the loop around them, so they are spared more code.
            while !self.buckets
                && let Some(window) = input.get(at..).and_then(<[u8]>::first_chunk::<{ 2 * LANES + REACH }>)
            {
                let (first, second): (u64, u64) =
                    (self.passing_in(vector, window), self.passing_in(vector, &window[LANES..]));
                steps::count(2 * LANES);
                if first | second != 0 {
                    return Some(if first != 0 { Finds::block(at, first) } else { Finds::block(at + LANES, second) });
                }
                at += 2 * LANES;
            }
        }
        None
    }

    /// The twin of [`Probes::next`], which leaves the rarest byte to `memchr` where it can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_plainly(&self, input: &[u8], mut at: usize) -> Option<usize> {
        let from: usize = at;
        let [bits, value, ..] = self.tables[0];
        // Zero stands for the bytes past the end, which `memchr` does not see.
        let is_rare: bool = !self.buckets && bits.count_zeros() <= 1 && value != 0;
        while at < input.len() {
            if is_rare {
                let rest: &[u8] = input.get(at + self.offset(0)..).unwrap_or_default();
                let found = if bits == 0xFF { find_one(value, rest) } else { find_either(value, value | !bits, rest) };
                at += found.unwrap_or(input.len() - at);
            }
            if self.passes(input, at) {
                break;
            }
            at += 1;
        }
        steps::count(at - from);
        (at < input.len()).then_some(at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(&self, input: &[u8], at: usize) -> bool {
        let (mut buckets, mut probe): (u8, usize) = (0xFF, 0);
        while probe < self.count.min(MOST_PROBES) && buckets != 0 {
            let place: usize = at + self.offset(probe);
            let byte: u8 = if place < input.len() { input[place] } else { 0 };
            let (first, second): (&[u8; 16], &[u8; 16]) = (&self.tables[2 * probe], &self.tables[2 * probe + 1]);
            buckets &= if self.buckets {
                first[(byte & 15) as usize] & second[(byte >> 4) as usize]
            } else {
                (byte & first[0] == first[1]) as u8
            };
            probe += 1;
        }
        buckets != 0
    }
}
