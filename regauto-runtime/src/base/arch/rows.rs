//! The [probes](Probes) of a prefilter, a row of 16 positions at a time, from code that was not compiled for vectors.
//!
//! On a short input, choosing a level and setting its kernel up would cost more than all of this scan. The last row
//! overlaps the one before, so no load runs past the input.

use regauto_tables::prefilter::{MOST_PROBES, Probes, REACH, Test};

use super::Narrow;
use super::native;
use super::registers::{BLOCK, under_sixteen};
use super::skip::one_bit_each;
use crate::base::steps;

/// An input in which some probes can be made.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    bytes: &'a [u8],
    probes: &'a Probes,
    /// The last position from which `bytes` have a row at each offset. The processor can shuffle.
    last: usize,
}

/// Room for an input that is too short for [`Rows`], and for zeros after it.
pub type ShortInput = [[u8; BLOCK]; 3];

impl<'a> Rows<'a> {
    /// `None` if `bytes` are too few, or the processor is not known to shuffle.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], probes: &'a Probes) -> Option<Rows<'a>> {
        let last: usize = bytes.len().checked_sub(BLOCK + probes.farthest % REACH)?;
        native::is_known_to_shuffle().then_some(Rows { bytes, probes, last })
    }

    /// Whether the processor can shuffle, which is then known.
    #[inline(always)]
    pub fn are_possible() -> bool {
        native::can_shuffle()
    }

    /// A copy of `bytes` in `room`, if they are too few for `probes`. It has so many zeros
    /// after them that each of their positions is inside.
    #[inline(always)]
    pub fn pad<'r>(bytes: &[u8], probes: &Probes, room: &'r mut ShortInput) -> Option<&'r [u8]> {
        let farthest: usize = probes.farthest % REACH;
        if bytes.len() >= BLOCK + farthest {
            return None;
        }
        let (whole, rest): (&[[u8; BLOCK]], &[u8]) = bytes.as_chunks();
        if let Some(first) = whole.first() {
            room[0] = *first;
        }
        native::store_words(under_sixteen(rest), &mut room[whole.len()]);
        Some(&room.as_flattened()[..bytes.len().max(BLOCK) + farthest])
    }

    /// The first position at which some probe lies past the end.
    #[inline(always)]
    pub fn outside(self) -> usize {
        self.last + BLOCK
    }

    /// The first positions from `at` on, and before those, that pass a `test` of so many probes: a position, and a bit for each
    /// from there on. The last row may give none.
    #[inline(always)]
    pub fn next(self, test: Test, count: usize, mut at: usize) -> (usize, u64) {
        while at < self.last {
            if let passed @ 1.. = self.passed(test, count, at) {
                return (at, one_bit_each(passed));
            }
            at += BLOCK;
        }
        match self.passed(test, count, self.last) {
            passed @ 1.. if at < self.outside() => (at, one_bit_each(passed) >> (at - self.last)),
            _ => (at, 0),
        }
    }

    /// The lanes that pass in the row at `at`, which is at most the last.
    #[inline(always)]
    fn passed(self, test: Test, count: usize, at: usize) -> u64 {
        steps::count(BLOCK);
        let probe = |number: usize| {
            let offset: usize =
                usize::from(self.probes.offsets[number % MOST_PROBES]).min(self.probes.farthest % REACH);
            // SAFETY: a row lies at each offset up to the farthest.
            let row: &[u8; BLOCK] = unsafe { &*self.bytes.as_ptr().add(offset).add(at).cast() };
            (row, self.probes.rows(number))
        };
        // SAFETY: the processor can shuffle.
        unsafe { native::narrow() }.probe(test, count, probe)
    }
}
