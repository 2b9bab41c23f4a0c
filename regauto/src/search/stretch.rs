//! Finds the positions from which some number of symbols in a row are in one set.

use super::finds::Finds;
use crate::simd::{LANES, Vector};
use crate::tables::{ByteSet, Reader};
use crate::{steps, utf8};

#[derive(Debug)]
pub(super) struct Stretch {
    /// The bytes that the members begin with.
    set: ByteSet,
    length: usize,
    /// Whether members may take several bytes.
    wide: bool,
    grams: Option<Grams>,
}

/// A bit for the hash of each way in which a match can begin.
#[derive(Debug)]
struct Grams {
    length: usize,
    bits: &'static [u8],
}

impl Grams {
    /// Whether a match may begin at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn allow(&self, input: &[u8], at: usize) -> bool {
        /// These mirror the compiler's. Setting the one bit makes both cases of a letter alike.
        const FOLD: u64 = 0x2020_2020_2020_2020;
        const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
        let Some(&bytes) = input.get(at..).and_then(<[u8]>::first_chunk) else { return true };
        let gram: u64 = (u64::from_le_bytes(bytes) | FOLD) << (64 - 8 * self.length);
        let hash: usize = (gram.wrapping_mul(MULTIPLIER) >> (61 - self.bits.len().ilog2())) as usize;
        self.bits[hash / 8] >> (hash % 8) & 1 != 0
    }

    /// Those of `finds` that are allowed, without a branch on each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn weed(&self, input: &[u8], base: usize, mut finds: u64) -> u64 {
        let Some(window) = input[base..].first_chunk::<{ LANES + 8 }>() else { return finds };
        let mut kept: u64 = 0;
        while finds != 0 {
            let lane: usize = finds.trailing_zeros() as usize;
            kept |= u64::from(self.allow(window, lane)) << lane;
            finds &= finds - 1;
        }
        kept
    }
}

impl Stretch {
    pub const fn read(reader: &mut Reader) -> Stretch {
        Stretch {
            set: ByteSet(reader.array()),
            length: reader.number(),
            wide: reader.flag(),
            grams: if reader.flag() { Some(Grams { length: reader.number(), bits: reader.blob() }) } else { None },
        }
    }

    /// The lanes with no bit of `strangers` among the `length` from there. Lanes past the last
    /// count as members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unbroken(&self, mut strangers: u64) -> u64 {
        let mut covered: usize = 1;
        while covered < self.length {
            let shift: usize = covered.min(self.length - covered);
            (strangers, covered) = (strangers | strangers >> shift, covered + shift);
        }
        !strangers
    }

    /// The first finds from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<V: Vector>(&self, vector: V, input: &[u8], mut at: usize) -> Option<Finds> {
        if !V::ACCELERATED {
            return self.next_plainly(input, at).map(Finds::one);
        }
        // Blocks overlap, so that a stretch from the lanes that count is seen whole, or nearly.
        let stride: usize = LANES - (self.length - 1) * if self.wide { 2 } else { 1 };
        while at < input.len() {
            let rest: &[u8] = &input[at..];
            steps::count(rest.len().min(stride));
            let block: V::Block = vector.load_partial(rest);
            let mut strangers: u64 = !vector.members(self.set, block);
            if rest.len() < LANES {
                strangers |= u64::MAX << rest.len();
            }
            let mut mask: u64 = if self.wide && self.length > 1 {
                let leads: u64 = !vector.continuations(block);
                vector.deposit(self.unbroken(vector.extract(strangers, leads)), leads)
            } else {
                self.unbroken(strangers)
            } & u64::MAX >> (LANES - stride);
            if let Some(grams) = &self.grams {
                mask = grams.weed(input, at, mask);
            }
            if mask != 0 {
                return Some(Finds { base: at, mask, end: at + stride });
            }
            at += stride;
        }
        None
    }

    /// The twin of [`Stretch::next`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_plainly(&self, input: &[u8], from: usize) -> Option<usize> {
        let (mut start, mut at, mut count): (usize, usize, usize) = (from, from, 0);
        while at < input.len() {
            let byte: u8 = input[at];
            at += 1;
            steps::count(1);
            if self.set.contains(byte) {
                (start, count) = (if count == 0 { at - 1 } else { start }, count + 1);
            } else if !(self.wide && utf8::is_continuation(byte)) {
                count = 0;
            }
            if count == self.length {
                if self.grams.as_ref().is_none_or(|grams| grams.allow(input, start)) {
                    return Some(start);
                }
                (start, count) = (if self.wide { utf8::boundary_from(input, start + 1) } else { start + 1 }, count - 1);
            }
        }
        None
    }
}
