//! The moves that the code of a DFA is written in. The register for the position, which code has no use for, holds where a
//! match last ended.

#![allow(missing_docs, reason = "only generated code sees these from outside")]

use regauto_tables::groups::{DEFERRED, FITS, MATCHED, MISFIT, OUTSIDE_ASCII};
use regauto_tables::{ByteSet, utf8};

use crate::base::arch::{Padded, Padding, Skip, Skipper, piece};
use crate::base::steps;

/// States as code: from a position and a state to [`MATCHED`], `FAILED` or [`DEFERRED`], and where it stopped.
pub type Code = fn(&[u8], usize, usize, &mut [usize]) -> (usize, usize);

/// `code`, unless the build is optimised for size: the tables are there in any case.
pub const fn unless_for_size(code: Option<Code>) -> Option<Code> {
    if cfg!(for_size) { None } else { code }
}

/// What the `code` of a recognizer, which has one entry and no registers, says of `input`, unless it defers.
#[inline(always)]
pub fn verdict(code: Option<Code>, input: &[u8]) -> Option<bool> {
    let (result, _): (usize, usize) = code?(input, 0, 0, &mut []);
    if result == DEFERRED {
        // Code defers until the processor has been asked for its vectors.
        Skipper::new(input);
        return None;
    }
    Some(result == MATCHED)
}

pub struct Walk<'a> {
    input: &'a [u8],
    at: usize,
    registers: &'a mut [usize],
    position: usize,
    /// The room for [`Walk::pad`], and what that makes of it.
    padding: Option<&'a mut Padding>,
    padded: Option<Padded<'a>>,
    /// What [`Walk::mask`] has found.
    exits: u64,
}

impl<'a> Walk<'a> {
    /// A walk from `at` on. One of the `registers` is for the `position`.
    #[inline(always)]
    pub fn new(
        input: &'a [u8],
        at: usize,
        registers: &'a mut [usize],
        position: usize,
        padding: &'a mut Padding,
    ) -> Walk<'a> {
        Walk { input, at, registers, position, padding: Some(padding), padded: None, exits: 0 }
    }

    /// Prepares for skips, once. Code must defer if that fails.
    #[inline(always)]
    pub fn pad(&mut self) -> bool {
        if let Some(padding) = self.padding.take() {
            self.padded = Padded::new(self.input, padding);
        }
        self.padded.is_some()
    }

    /// The next byte, or 256 at the end.
    #[inline(always)]
    pub fn byte(&self) -> u32 {
        if self.at < self.input.len() { self.input[self.at] as u32 } else { 256 }
    }

    /// Whether `byte` is in the set with these `rows`.
    #[inline(always)]
    pub fn is_in(&self, byte: u32, rows: &'static [u8; 32]) -> bool {
        byte < 256 && ByteSet(rows).contains(byte as u8)
    }

    /// What the test of the piece with this `length` and `table` finds in the next bytes.
    #[inline(always)]
    pub fn piece(&self, length: usize, table: &[u8]) -> u32 {
        self.test(
            length,
            #[inline(always)]
            |bytes| piece::fits(bytes, table),
        )
    }

    /// The same where no other single bytes than those of this `word` fit.
    #[inline(always)]
    pub fn word(&self, word: &[u8]) -> u32 {
        self.test(
            word.len(),
            #[inline(always)]
            |bytes| bytes == word,
        )
    }

    #[inline(always)]
    fn test(&self, length: usize, fits: impl FnOnce(&[u8]) -> bool) -> u32 {
        match self.input.get(self.at..).and_then(|rest| rest.get(..length)) {
            Some(bytes) if fits(bytes) => FITS,
            Some(bytes) if !bytes.is_ascii() => OUTSIDE_ASCII,
            _ => MISFIT,
        }
    }

    #[inline(always)]
    pub fn step(&mut self, length: usize) {
        steps::count(length);
        self.at += length;
    }

    #[inline(always)]
    fn end_of_run(&self, skip: &'static Skip, limit: usize) -> usize {
        self.padded.expect("code pads before it skips").pass(skip, self.at, limit)
    }

    #[inline(always)]
    pub fn skip(&mut self, skip: &'static Skip) {
        self.at = self.end_of_run(skip, self.input.len());
    }

    /// Finds the first exits of `skip` at once, after [`Walk::pad`].
    #[inline(always)]
    pub fn mask(&mut self, skip: &'static Skip) {
        self.exits = self.padded.expect("code pads before it skips").exits(skip);
    }

    /// [`Walk::skip`] for that one. Near the start of the input it waits for no load.
    #[inline(always)]
    pub fn skip_masked(&mut self, skip: &'static Skip) {
        match self.at < u64::BITS as usize && self.exits >> self.at != 0 {
            true => self.step((self.exits >> self.at).trailing_zeros() as usize),
            false => self.skip(skip),
        }
    }

    /// Passes at `most` so many bytes of a run.
    #[inline(always)]
    pub fn skip_counted(&mut self, skip: &'static Skip, most: usize) {
        self.at = self.end_of_run(skip, self.input.len().min(self.at + most));
    }

    /// Passes the next byte if it is from `first` to `last`, with no branch on that.
    #[inline(always)]
    pub fn step_within(&mut self, first: u8, last: u8) {
        self.step(usize::from(self.byte().wrapping_sub(first.into()) <= (last - first).into()));
    }

    /// Passes all but the last symbol of a run.
    #[inline(always)]
    pub fn skip_short(&mut self, skip: &'static Skip, text: bool) {
        let end: usize = self.end_of_run(skip, self.input.len());
        if end > self.at {
            self.at = end - 1;
            while text && utf8::is_continuation(self.input[self.at]) {
                self.at -= 1;
            }
        }
    }

    #[inline(always)]
    pub fn mark(&mut self, _rule: usize) {
        self.registers[self.position] = self.at;
    }

    #[inline(always)]
    pub fn assign(&mut self, target: usize, source: usize) {
        self.registers[target] = if source == self.position { self.at } else { self.registers[source] };
    }

    #[inline(always)]
    pub fn done(&self, result: usize) -> (usize, usize) {
        (result, self.at)
    }
}
