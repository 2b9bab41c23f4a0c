//! Passing over the runs of bytes on which a state loops.

use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::{ByteSet, Reader};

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

    /// The bytes that leave `state`, if it loops.
    #[inline(always)]
    pub fn exits(&self, state: usize) -> Option<ByteSet> {
        self.exits.get(usize::from(*self.numbers.get(state)?).wrapping_sub(1)).map(ByteSet)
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
