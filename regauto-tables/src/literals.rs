//! The multi-literal filter, which the branches of a big alternation or the rules of a set share.
//!
//! Every match of a branch holds one of its *factors*: substrings of up to eight bytes. Factors are dealt
//! into eight buckets, and a shift-or over pairs of bytes finds where some factor of a bucket may stand,
//! as Hyperscan's FDR does. A hash table then names the factors.

use crate::Cells;
use crate::prefilter::{MOST_SEGMENTS, Segment};

/// The bytes of a factor, and the buckets.
pub const WIDTH: usize = 8;
/// How many pairs of [`codes`] there are.
pub const PAIRS: usize = 1 << 12;
/// A length without a bound.
pub const FAR: u32 = u32::MAX;

tables! {
    pub struct Literals {
        /// For each pair, a byte for each offset in a factor from 6 down to −1, with a bit for each bucket
        /// that has no such pair there.
        pairs: &'static [[u8; 8]; PAIRS],
        /// Whether buckets are so full that every pair must be looked at, and not every second one.
        thorough: bool,
        /// The bits that all factors of each bucket fix.
        keys: &'static [[u8; 8]; WIDTH],
        /// Where the factors of each [`slot`] begin.
        slots: Cells,
        /// The bits that a factor fixes, their value, and its branch.
        factors: &'static [[u8; 20]],
        /// Each is a [`Branch`].
        branches: &'static [[u8; 48]],
        /// The excluded bytes of segments.
        sets: &'static [[u8; 32]],
        /// What stands before the factors of all branches: those where it has a bound, and the others.
        before: [Option<Segment>; 2],
        /// The same for the branches that are anchored at the start of the input.
        anchored_before: Option<Segment>,
        /// The buckets of the factors that text is expected to be full of.
        common: u8,
    }
}

/// How a match of one branch lies around its factor.
#[derive(Clone, Copy)]
pub struct Branch {
    /// The backtracker's instruction.
    pub entry: u32,
    pub anchored: bool,
    /// The fewest bytes before the factor.
    pub distance: u32,
    pub segment_count: u32,
    /// As a prefilter's: the number of a set, and the greatest length.
    pub segments: [[u32; 2]; MOST_SEGMENTS],
}

impl Branch {
    #[inline(always)]
    pub fn unpack(record: &[u8; 48]) -> Branch {
        let [entry, anchored, distance, segment_count]: [u32; 4] = crate::cells::words(record);
        let segments = core::array::from_fn(|number| crate::cells::words(&record[16 + 8 * number..]));
        Branch { entry, anchored: anchored != 0, distance, segment_count, segments }
    }

    pub fn pack(self) -> impl Iterator<Item = u8> {
        let first: [u32; 4] = [self.entry, self.anchored.into(), self.distance, self.segment_count];
        first.into_iter().chain(self.segments.into_iter().flatten()).flat_map(u32::to_le_bytes)
    }
}

/// Six bits for each byte of `word`, in which the cases of a letter are alike and digits are no letters.
#[inline(always)]
pub const fn codes(word: u64) -> u64 {
    word & 0x1F1F_1F1F_1F1F_1F1F | word >> 1 & 0x2020_2020_2020_2020
}

/// Where the factors of `bucket` with this `key` are, among so many `slots`.
#[inline(always)]
pub const fn slot(key: u64, bucket: usize, slots: usize) -> usize {
    let hash: u64 = key.wrapping_add(bucket as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
    ((hash * slots as u64) >> 32) as usize
}
