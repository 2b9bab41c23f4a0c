//! The multi-literal filter, which the branches of a big alternation or the rules of a set share.
//!
//! Every match of a branch holds one of its *factors*: substrings of up to eight bytes. Factors are dealt
//! into eight buckets, and a shift-or over pairs of bytes finds where some factor of a bucket may stand,
//! as Hyperscan's FDR does. A hash table then names the factors.

use crate::prefilter::Segment;
use crate::{ByteSet, Cells};

/// The bytes of a factor, and the buckets.
pub const WIDTH: usize = 8;
/// How many [`codes`] there are, and pairs of them. The first of a pair has the upper bits of its number.
pub const CODES: usize = 64;
pub const PAIRS: usize = CODES * CODES;
/// The values of [`hash`] that share a slot.
pub const HASHES_A_SLOT: usize = 32;
/// The entry of a branch that is tried by all the paths of its pattern.
pub const WHOLE: u32 = u32::MAX;

tables! {
    pub struct Literals {
        /// For each pair, a byte for each offset in a factor from 6 down to −1, with a bit for each bucket
        /// that has no such pair there.
        pairs: &'static [[u8; 8]; PAIRS],
        /// The bits that all factors of each bucket fix.
        keys: &'static [[u8; 8]; WIDTH],
        /// For each slot, a bit for each [`hash`] that a factor has.
        hashes: &'static [[u8; 4]],
        /// Where the factors of each slot begin.
        slots: Cells,
        /// The bits that a factor fixes, their value, and its branch.
        factors: &'static [[u8; 20]],
        /// Each is a [`Branch`].
        branches: &'static [[u8; 16]],
        /// What stands before the factors of branches, the nearest first: the number of a set, and the two lengths.
        segments: &'static [[u8; 12]],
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
    /// The backtracker's entry, which in a set is the rule; or [`WHOLE`].
    pub entry: u32,
    pub anchored: bool,
    /// The fewest bytes before the factor.
    pub distance: u32,
    /// Where its segments begin, and how many there are: none if the distance is always the same.
    pub segments: (u32, u8),
}

impl Branch {
    #[inline(always)]
    pub fn unpack(record: &[u8; 16]) -> Branch {
        let [entry, distance, first, rest]: [u32; 4] = crate::cells::words(record);
        Branch { entry, anchored: rest > 0xFF, distance, segments: (first, rest as u8) }
    }

    pub fn pack(self) -> impl Iterator<Item = u8> {
        let Branch { entry, anchored, distance, segments: (first, count) } = self;
        [entry, distance, first, u32::from(anchored) << 8 | u32::from(count)].into_iter().flat_map(u32::to_le_bytes)
    }
}

impl Literals {
    /// The segments of `branch`.
    #[inline(always)]
    pub fn segments_of(&self, branch: &Branch) -> impl ExactSizeIterator<Item = Segment> {
        self.segments[branch.segments.0 as usize..][..branch.segments.1.into()].iter().map(|record| {
            let [set, longest, in_ascii]: [u32; 3] = crate::cells::words(record);
            Segment {
                excluded: ByteSet(&self.sets[set as usize]),
                longest: longest as usize,
                longest_in_ascii: in_ascii as usize,
            }
        })
    }
}

/// Six bits for each byte of `word`, in which the cases of a letter are alike and digits are no letters. The first
/// bytes of all longer characters have the code of `@`, so that a class of those lets little of ASCII through.
#[inline(always)]
pub const fn codes(word: u64) -> u64 {
    let leads: u64 = (word & word << 1 & 0x8080_8080_8080_8080) >> 7;
    word & (0x1F1F_1F1F_1F1F_1F1F ^ (leads * 0x1F)) | word >> 1 & 0x2020_2020_2020_2020
}

/// The hash of the factors of `bucket` with this `key`, for so many `slots`.
#[inline(always)]
pub const fn hash(key: u64, bucket: usize, slots: usize) -> usize {
    let mixed: u64 = key.wrapping_add(bucket as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
    ((mixed * (slots * HASHES_A_SLOT) as u64) >> 32) as usize
}
