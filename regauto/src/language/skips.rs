//! Passing over the runs of bytes on which a state loops.

use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::{ByteSet, Reader};

/// How many sets are looked for in a short input before it is known which will be needed.
pub(super) const EAGER: usize = 4;

/// The bytes that leave each looping state.
#[derive(Debug)]
pub(super) struct Skips {
    /// For each state, zero or one more than the number of its set.
    numbers: &'static [u8],
    exits: &'static [[u8; 32]],
    /// Whether some state loops on so many bytes that even short input is likely to have runs.
    pub hops: bool,
}

impl Skips {
    pub const fn read(reader: &mut Reader) -> Skips {
        Skips { numbers: reader.blob(), exits: reader.records(), hops: reader.flag() }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    /// The number of the set of bytes that leave `state`, if it loops.
    #[inline(always)]
    pub fn number(&self, state: usize) -> Option<usize> {
        Some(usize::from(*self.numbers.get(state)?).wrapping_sub(1)).filter(|&number| number < self.exits.len())
    }

    #[inline(always)]
    pub fn set(&self, number: usize) -> ByteSet {
        ByteSet(&self.exits[number])
    }

    /// Where the first block of `input` has members of each of the first sets.
    #[inline(always)]
    pub fn masks<V: Vector>(&self, vector: V, input: &[u8]) -> [u64; EAGER] {
        let block: V::Block = vector.load_partial(input);
        let within: u64 = !u64::MAX.unbounded_shl(input.len() as u32);
        let mut masks: [u64; EAGER] = [0; EAGER];
        for (mask, set) in masks.iter_mut().zip(self.exits) {
            *mask = vector.members(ByteSet(set), block) & within;
        }
        masks
    }
}

/// Passes pairs of blocks that hold no exit. Stopping at a pair, and not at the exit itself, keeps
/// the next load from waiting for this one where runs are short.
#[inline(always)]
pub(super) fn whole_blocks<V: Vector>(vector: V, exits: ByteSet, input: &[u8], mut at: usize) -> usize {
    while let [first, second, ..] = input[at..].as_chunks::<LANES>().0
        && vector.members(exits, vector.load(first)) | vector.members(exits, vector.load(second)) == 0
    {
        steps::count(2 * LANES);
        at += 2 * LANES;
    }
    at
}
