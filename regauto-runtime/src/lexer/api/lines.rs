//! Lines and columns, counted on from the last position asked for, so that asking at every token
//! takes linear time in all and never asking costs nothing.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Release};

use crate::base::steps;
use regauto_tables::utf8;

/// In place of an offset, while the line and the column are being written.
const BUSY: usize = usize::MAX;

/// The last answer. Atomics keep a lexer `Sync`; threads that share one all ask for the same offset.
#[derive(Debug)]
pub(super) struct Lines {
    /// The line and column at which the input begins.
    origin: (usize, usize),
    offset: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
}

impl Lines {
    #[inline]
    pub fn new(origin: (usize, usize)) -> Lines {
        Lines::at(origin, (0, origin.0, origin.1))
    }

    #[inline]
    fn at(origin: (usize, usize), (offset, line, column): (usize, usize, usize)) -> Lines {
        Lines { origin, offset: offset.into(), line: line.into(), column: column.into() }
    }

    #[inline]
    fn latest(&self) -> (usize, usize, usize) {
        let known: (usize, usize, usize) =
            (self.offset.load(Acquire), self.line.load(Acquire), self.column.load(Acquire));
        if known.0 != BUSY && known.0 == self.offset.load(Acquire) { known } else { (0, self.origin.0, self.origin.1) }
    }

    /// The line and column of `offset`, which is not before any offset asked for earlier.
    pub fn locate(&self, input: &[u8], is_text: bool, offset: usize) -> (usize, usize) {
        let (from, mut line, mut column): (usize, usize, usize) = self.latest();
        let mut passed: &[u8] = &input[from..offset];
        steps::count(passed.len());
        if let Some(last_break) = memchr::memrchr(b'\n', passed) {
            (line, column) = (line + memchr::memchr_iter(b'\n', passed).count(), 1);
            passed = &passed[last_break + 1..];
        }
        column += passed.iter().filter(|&&byte| !(is_text && utf8::is_continuation(byte))).count();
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
