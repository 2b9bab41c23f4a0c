//! Marks the bytes at which the machine has to run. In its state, all others are simply copied.

use crate::simd::staging::{Refused, Stage};
use crate::simd::{LANES, Vector};
use crate::steps;
use crate::tables::{ByteSet, Reader};

/// A byte is eventful if it is in `always`, or if it and those after it are each in their set of
/// the first `depth` of `sequence`. The end of the input is in every set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Filter {
    pub state: usize,
    /// Whether short text is likely to have no eventful byte.
    pub rare: bool,
    pub always: ByteSet,
    pub depth: usize,
    sequence: [ByteSet; 3],
}

impl Filter {
    pub const fn read(reader: &mut Reader) -> Filter {
        Filter {
            state: reader.number(),
            rare: reader.flag(),
            always: ByteSet(reader.array()),
            depth: reader.number(),
            sequence: [ByteSet(reader.array()), ByteSet(reader.array()), ByteSet(reader.array())],
        }
    }

    /// The eventful bytes among the first 64 of `rest`, which is not empty.
    #[inline(always)]
    pub fn events<V: Vector>(&self, vector: V, rest: &[u8]) -> u64 {
        steps::count(rest.len().min(LANES));
        let [first, second, third] = self.sequence;
        let block: V::Block = block_of(vector, rest);
        let mut events: u64 = vector.members(self.always, block);
        if let Some(window) = rest.first_chunk::<{ LANES + 2 }>() {
            if self.depth > 0 {
                let mut sequences: u64 =
                    vector.members(first, block) & vector.members(second, block_of(vector, &window[1..]));
                if self.depth > 2 {
                    sequences &= vector.members(third, block_of(vector, &window[2..]));
                }
                events |= sequences;
            }
            return events;
        }
        let present: u64 = u64::MAX >> (LANES - rest.len().clamp(1, LANES));
        if self.depth > 0 {
            let mut sequences: u64 =
                vector.members(first, block) & (vector.members(second, block) >> 1 | !(present >> 1));
            if self.depth > 2 {
                sequences &= vector.members(third, block) >> 2 | !(present >> 2);
            }
            events |= sequences;
        }
        events & present
    }
}

/// The first 64 bytes of `rest`, padded with zeros.
#[inline(always)]
pub(super) fn block_of<V: Vector>(vector: V, rest: &[u8]) -> V::Block {
    match rest.first_chunk() {
        Some(whole) => vector.load(whole),
        None => vector.load_partial(rest),
    }
}

/// Copies `count` bytes from the start of `rest`, at most 64, in one store.
#[inline(always)]
pub(super) fn copy<V: Vector>(vector: V, stage: &mut Stage<'_>, rest: &[u8], count: usize) -> Result<(), Refused> {
    stage.put(vector.store(block_of(vector, rest)), count)
}
