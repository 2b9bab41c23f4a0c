//! The skip kernel: passes a run of bytes from inside code that was not compiled for vectors.
//!
//! Most runs are a few bytes long, so a call into a vector kernel would cost more than it saves. This
//! one inlines anywhere, which is what lets every automaton's walk be compiled for no particular level.

use regauto_tables::{ByteSet, SkipShape, WordTest};

use super::native::{self, LANE_BITS};
use super::registers::{BLOCK, under_sixteen};
use super::{Narrow, cold_path, words};
use crate::base::steps;

/// The fewest bytes for which a step is quicker than a look at each.
const FEW_BYTES: usize = 3;

/// The exits of a loop in generated code: as a set, as the row that a [`SkipShape`] reads, that shape, and a
/// [`WordTest`] with its bytes.
pub type Skip = [u8; 32 + BLOCK + 1 + 4];

#[inline(always)]
pub(super) fn parts_of(skip: &'static Skip) -> (ByteSet, &'static [u8; BLOCK], u8, [u8; 4]) {
    let &[.., shape, test, a, b, c]: &Skip = skip;
    (ByteSet(&skip.as_chunks().0[0]), &skip.as_chunks().0[2], shape, [test, a, b, c])
}

/// Input, and how far vector code may read in it.
#[derive(Clone, Copy, Debug)]
pub struct Skipper<'s> {
    bytes: &'s [u8],
    /// A whole block lies at each position below this. Zero unless the processor can shuffle, so one
    /// comparison guards both the instructions and the load.
    blocks_end: usize,
}

impl<'s> Skipper<'s> {
    /// For no bytes, without asking what the processor can do.
    pub const EMPTY: Skipper<'s> = Skipper { bytes: &[], blocks_end: 0 };

    /// For all of `bytes`.
    #[inline(always)]
    pub fn new(bytes: &'s [u8]) -> Skipper<'s> {
        Skipper { bytes, blocks_end: if native::can_shuffle() { bytes.len().saturating_sub(BLOCK - 1) } else { 0 } }
    }

    /// The input.
    #[inline(always)]
    pub fn bytes(self) -> &'s [u8] {
        self.bytes
    }

    /// The first `length` bytes.
    #[inline(always)]
    pub fn up_to(self, length: usize) -> Skipper<'s> {
        Skipper { bytes: &self.bytes[..length], blocks_end: self.blocks_end.min(length.saturating_sub(BLOCK - 1)) }
    }

    /// The first position from `at` on that holds one of `exits`, or the end of the input.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn until(self, exits: ByteSet, at: usize) -> usize {
        self.forwards(exits, exits.halves().0, SkipShape::Any as u8, at)
    }

    /// The same, but at most `length` bytes on.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn within(self, exits: ByteSet, at: usize, length: usize) -> usize {
        let limit: usize = at + length.min(self.bytes.len() - at);
        // A block of slack keeps short skips out of the code for the end of the input.
        let slack: usize = if self.blocks_end == 0 { 0 } else { 2 * BLOCK };
        self.up_to(self.bytes.len().min(limit + slack)).until(exits, at).min(limit)
    }

    /// [`until`](Self::until) for a constant, of which the optimiser keeps only the cheapest test.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn pass(self, skip: &'static Skip, at: usize) -> usize {
        let (exits, row, shape, [test, a, b, c]): (ByteSet, &[u8; BLOCK], u8, [u8; 4]) = parts_of(skip);
        let mut at: usize = at;
        if test != WordTest::None as u8
            && let Some(block) = self.block_at(at)
        {
            let before: u8 = if test == WordTest::Repeats as u8 { self.bytes[at - 1] } else { 0 };
            if let Some(length) = words::passed(block, test, [a, b, c], before) {
                steps::count(length);
                return at + length;
            }
            steps::count(BLOCK);
            at += BLOCK;
        }
        self.forwards(exits, row, shape, at)
    }

    /// Where the bytes before `from` that are not `exits` begin, but no earlier than `floor`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn back_until(self, exits: ByteSet, floor: usize, from: usize) -> usize {
        let mut at: usize = from;
        while at > floor {
            if let Some(found) =
                self.exits_at::<true>(exits, exits.halves().0, SkipShape::Any as u8, at.wrapping_sub(BLOCK))
            {
                // The next load must not wait for this block's verdict.
                if found != 0 {
                    at -= first_lane(found);
                    break;
                }
                at -= BLOCK;
            } else if exits.contains(self.bytes[at - 1]) {
                break;
            } else {
                at -= 1;
            }
        }
        steps::count(from - at);
        at.max(floor)
    }

    /// The block at `at`, if that is to be read at once.
    #[inline(always)]
    fn block_at(self, at: usize) -> Option<&'s [u8; BLOCK]> {
        if !native::HAS_SHUFFLES {
            return self.bytes.get(at..)?.first_chunk();
        }
        // SAFETY: below `blocks_end` a whole block can be read.
        if at < self.blocks_end { Some(unsafe { &*self.bytes.as_ptr().add(at).cast() }) } else { None }
    }

    /// The lanes of the exits in the block at `at`, if that can be read, from its end if `BACK` is set.
    #[inline(always)]
    fn exits_at<const BACK: bool>(self, exits: ByteSet, row: &[u8; BLOCK], shape: u8, at: usize) -> Option<u64> {
        if !native::HAS_SHUFFLES {
            return None;
        }
        let block: &[u8; BLOCK] = self.block_at(at)?;
        // SAFETY: there is a block only if the processor can shuffle.
        Some(unsafe { native::narrow() }.exits::<BACK>(exits, row, shape, block))
    }

    #[inline(always)]
    fn forwards(self, exits: ByteSet, row: &[u8; BLOCK], shape: u8, from: usize) -> usize {
        let mut at: usize = from;
        let end: usize = loop {
            match self.exits_at::<false>(exits, row, shape, at) {
                Some(0) => at += BLOCK,
                Some(found) => break at + first_lane(found),
                None if !native::HAS_SHUFFLES => break bytewise(self.bytes, exits, row, shape, at),
                None => {
                    cold_path();
                    break finish(self.bytes, self.blocks_end, exits, at);
                }
            }
        };
        steps::count(end - from);
        end
    }
}

#[inline(always)]
pub(super) fn first_lane(lanes: u64) -> usize {
    lanes.trailing_zeros() as usize / LANE_BITS
}

/// The `lanes` of a block as a mask of 16 bits.
#[inline(always)]
pub(super) fn one_bit_each(lanes: u64) -> u64 {
    if LANE_BITS == 1 {
        return lanes;
    }
    // Each step joins the bits of two neighbouring groups of lanes.
    let pairs: u64 = (lanes & 0x1111_1111_1111_1111 | lanes >> 3 & 0x0222_2222_2222_2222) & 0x0303_0303_0303_0303;
    let quads: u64 = (pairs | pairs >> 6) & 0x000F_000F_000F_000F;
    let octets: u64 = (quads | quads >> 12) & 0x0000_00FF_0000_00FF;
    (octets | octets >> 24) & 0xFFFF
}

/// The end of a skip that has less than a block left.
#[inline(never)]
fn finish(bytes: &[u8], blocks_end: usize, exits: ByteSet, at: usize) -> usize {
    let last: usize = blocks_end.wrapping_sub(1);
    if let Some(found) =
        (Skipper { bytes, blocks_end }).exits_at::<false>(exits, exits.halves().0, SkipShape::Any as u8, last)
    {
        return bytes.len().min(at + first_lane(found.unbounded_shr((LANE_BITS * (at - last)) as u32)));
    }
    // An input shorter than a block is still quicker in one, padded with zeros.
    if let Some(rest) = bytes.get(at..).filter(|rest| rest.len() >= FEW_BYTES && native::can_shuffle()) {
        let mut block: [u8; BLOCK] = [0; BLOCK];
        native::store_words(under_sixteen(rest), &mut block);
        // SAFETY: the processor can shuffle.
        let found: u64 =
            unsafe { native::narrow() }.exits::<false>(exits, exits.halves().0, SkipShape::Any as u8, &block);
        return at + first_lane(found).min(rest.len());
    }
    bytewise(bytes, exits, exits.halves().0, SkipShape::Any as u8, at)
}

/// The scalar twin of a skip. A list takes one load for a byte, where the set takes a load and two shifts.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn bytewise(bytes: &[u8], exits: ByteSet, row: &[u8; BLOCK], shape: u8, mut at: usize) -> usize {
    while at < bytes.len() {
        let byte: u8 = bytes[at];
        // A list holds only ASCII, and 0xFF in its gaps.
        let is_listed = || row[usize::from(byte & 15)] == byte && byte != 0xFF;
        let is_exit: bool = match shape {
            _ if shape == SkipShape::ListsPassed as u8 => !is_listed(),
            _ if shape == SkipShape::ListsExits as u8 => is_listed(),
            _ => exits.contains(byte),
        };
        if is_exit {
            break;
        }
        at += 1;
    }
    at
}
