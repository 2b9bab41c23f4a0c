//! The [probes](Probes) of a prefilter, a row of 16 positions at a time, from code that was not compiled for vectors.
//!
//! On a short input, choosing a level and setting its kernel up would cost more than all of this scan. The last row
//! overlaps the one before, so no load runs past the input.

use regauto_tables::prefilter::{Probes, REACH, Test};

use super::Narrow;
use super::native;
use super::registers::BLOCK;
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

impl<'a> Rows<'a> {
    /// The positions in a row.
    pub const WIDTH: usize = BLOCK;

    /// `None` if `bytes` are too few, or the processor is not known to shuffle.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], probes: &'a Probes) -> Option<Rows<'a>> {
        let last: usize = bytes.len().checked_sub(BLOCK + probes.farthest % REACH)?;
        native::is_known_to_shuffle().then_some(Rows { bytes, probes, last })
    }

    /// A bit for each position in the first row of `bytes` that passes a `test`, however few they are. `None` if the processor
    /// cannot shuffle, which is then known.
    #[inline(always)]
    pub fn first_row(bytes: &[u8], probes: &Probes, test: Test) -> Option<u64> {
        native::can_shuffle().then(|| {
            steps::count(bytes.len().min(BLOCK));
            // SAFETY: just checked.
            let passed: u64 = unsafe { native::narrow() }.probe_short(probes, test, bytes);
            one_bit_each(passed) & !(u64::MAX << bytes.len().min(BLOCK))
        })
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
        let row_at = |offset: usize| -> &[u8; BLOCK] {
            // SAFETY: a row lies at each offset up to the farthest.
            unsafe { &*self.bytes.as_ptr().add(offset.min(self.probes.farthest % REACH)).add(at).cast() }
        };
        // SAFETY: the processor can shuffle.
        unsafe { native::narrow() }.probe(self.probes, test, count, row_at)
    }
}
