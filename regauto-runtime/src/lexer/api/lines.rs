//! Lines and columns, counted on from the last position asked for, so that asking at every token
//! takes linear time in all and never asking costs nothing.

use core::sync::atomic::Ordering::{Acquire, Release};

use crate::base::atomic::Word;
use crate::base::steps;
use regauto_tables::utf8;

/// In place of an offset, while the line and the column are being written.
const BUSY: usize = usize::MAX;

/// So many bytes are counted sooner than vector code is set up.
const FEW: usize = 16;

/// The last answer. Atomics keep a lexer `Sync`; threads that share one all ask for the same offset.
#[derive(Debug)]
pub(super) struct Lines {
    /// The line and column at which the input begins.
    pub origin: (usize, usize),
    offset: Word,
    line: Word,
    column: Word,
}

impl Lines {
    #[inline]
    pub const fn new(origin: (usize, usize)) -> Lines {
        Lines::at(origin, (0, origin.0, origin.1))
    }

    #[inline]
    const fn at(origin: (usize, usize), (offset, line, column): (usize, usize, usize)) -> Lines {
        Lines { origin, offset: Word::new(offset), line: Word::new(line), column: Word::new(column) }
    }

    #[inline]
    fn latest(&self) -> (usize, usize, usize) {
        let known: (usize, usize, usize) =
            (self.offset.load(Acquire), self.line.load(Acquire), self.column.load(Acquire));
        if known.0 != BUSY && known.0 == self.offset.load(Acquire) { known } else { (0, self.origin.0, self.origin.1) }
    }

    /// A copy, without the atomic loads that the optimiser would have to keep.
    #[inline(always)]
    pub fn lend(&mut self) -> Lines {
        Lines::at(self.origin, (*self.offset.get_mut(), *self.line.get_mut(), *self.column.get_mut()))
    }

    /// The line and column of `offset`.
    pub fn locate(&self, input: &[u8], is_text: bool, offset: usize) -> (usize, usize) {
        let (from, mut line, mut column): (usize, usize, usize) =
            Some(self.latest()).filter(|&(from, ..)| from <= offset).unwrap_or((0, self.origin.0, self.origin.1));
        let passed: &[u8] = &input[from..offset];
        steps::count(passed.len());
        let is_symbol = |byte: u8| !(is_text && utf8::is_continuation(byte));
        if cfg!(for_size) || passed.len() <= FEW {
            for &byte in passed {
                (line, column) = if byte == b'\n' {
                    (line.wrapping_add(1), 1)
                } else {
                    (line, column.wrapping_add(is_symbol(byte).into()))
                };
            }
        } else {
            let last_line: usize = memchr::memrchr(b'\n', passed).map_or(0, |last_break| last_break + 1);
            if last_line > 0 {
                (line, column) = (line.wrapping_add(memchr::memchr_iter(b'\n', passed).count()), 1);
            }
            // A sum in a byte becomes vector code that takes a whole register of input at a time.
            for block in passed[last_line..].chunks(128) {
                column = column.wrapping_add(block.iter().map(|&byte| u8::from(is_symbol(byte))).sum::<u8>().into());
            }
        }
        self.offset.store(BUSY, Release);
        self.line.store(line, Release);
        self.column.store(column, Release);
        self.offset.store(offset, Release);
        (line, column)
    }
}

impl Clone for Lines {
    #[inline]
    fn clone(&self) -> Lines {
        Lines::at(self.origin, self.latest())
    }
}
