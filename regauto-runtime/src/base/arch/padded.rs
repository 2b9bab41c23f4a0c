//! The skip kernel for input that is likely to be short, where most runs end in its last block.
//!
//! That block overlaps the one before, and an input of less than a block is copied into one. So a skip has one path, and
//! takes no branch on where in a block it ends.

use regauto_tables::ByteSet;

use super::Narrow;
use super::native::{self, LANE_BITS};
use super::registers::{BLOCK, under_sixteen};
use super::skip::{Skip, bytewise, first_lane, one_bit_each, parts_of};
use crate::base::steps;

/// Room for a copy of a short input.
pub type Padding = [u8; BLOCK];

/// An input of which a block can be read around any position.
#[derive(Clone, Copy, Debug)]
pub struct Padded<'s> {
    bytes: &'s [u8],
    /// The same or their copy. If the build has shuffles, then so has the processor, and this is at least a block.
    blocks: &'s [u8],
}

impl<'s> Padded<'s> {
    /// `None` if the build has shuffles and the processor is not known to.
    #[inline(always)]
    pub fn new(bytes: &'s [u8], padding: &'s mut Padding) -> Option<Padded<'s>> {
        if native::HAS_SHUFFLES && !native::is_known_to_shuffle() {
            return None;
        }
        if !native::HAS_SHUFFLES || bytes.len() >= BLOCK {
            return Some(Padded { bytes, blocks: bytes });
        }
        native::store_words(under_sixteen(bytes), padding);
        Some(Padded { bytes, blocks: padding })
    }

    /// The first position from `from` on that holds an exit of `skip`, but at most `limit`, which is in the input or its end.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn pass(self, skip: &'static Skip, from: usize, limit: usize) -> usize {
        let (exits, row, shape, _): (ByteSet, &[u8; BLOCK], u8, _) = parts_of(skip);
        let end: usize = match () {
            () if *exits.0 == [0; 32] => limit,
            () if native::HAS_SHUFFLES => self.by_blocks(exits, row, shape, from, limit),
            () => bytewise(&self.bytes[..limit], exits, row, shape, from),
        };
        steps::count(end - from);
        end
    }

    /// A bit for each of the first 64 positions that holds an exit of `skip` or is the end of the input, and perhaps for some
    /// after that. Without shuffles there are none.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn exits(self, skip: &'static Skip) -> u64 {
        if !native::HAS_SHUFFLES {
            return 0;
        }
        let (exits, row, shape, _): (ByteSet, &[u8; BLOCK], u8, _) = parts_of(skip);
        let mut all: u64 = if self.bytes.len() < u64::BITS as usize { 1 << self.bytes.len() } else { 0 };
        for at in [0, BLOCK, 2 * BLOCK, 3 * BLOCK] {
            let (base, found): (usize, u64) = self.exits_around(exits, row, shape, at);
            all |= one_bit_each(found) << base;
        }
        all
    }

    /// The start of the block that holds `at`, or else of the last, and the lanes of its exits. The build must have shuffles.
    #[inline(always)]
    fn exits_around(self, exits: ByteSet, row: &[u8; BLOCK], shape: u8, at: usize) -> (usize, u64) {
        let base: usize = at.min(self.blocks.len() - BLOCK);
        // SAFETY: with shuffles in the build, the processor has them, and a block lies at `base`.
        (base, unsafe { native::narrow().exits::<false>(exits, row, shape, &*self.blocks.as_ptr().add(base).cast()) })
    }

    #[inline(always)]
    fn by_blocks(self, exits: ByteSet, row: &[u8; BLOCK], shape: u8, mut at: usize, limit: usize) -> usize {
        loop {
            let (base, found): (usize, u64) = self.exits_around(exits, row, shape, at);
            // The lanes to leave out, and the lane of the limit, are worked out while the block loads.
            let ahead: u64 = found & !bit_of(at - base).wrapping_sub(1);
            let stop: u64 = bit_of(BLOCK.min(limit - base));
            let end: usize = base + first_lane(ahead | stop);
            // One branch serves both ends, and the next load does not wait for it.
            if end.min(limit.saturating_sub(1)) < base + BLOCK {
                return end;
            }
            at = base + BLOCK;
        }
    }
}

/// The first bit of a `lane`, which may be the one after the block. A mask may have no room for that.
#[inline(always)]
fn bit_of(lane: usize) -> u64 {
    let place: u32 = (LANE_BITS * lane) as u32;
    if LANE_BITS * BLOCK < u64::BITS as usize { 1u64.wrapping_shl(place) } else { 1u64.unbounded_shl(place) }
}
