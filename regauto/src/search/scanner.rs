//! Follows every start at once, at one step a symbol, where a filter would fire too often.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::walker::{Subject, Walker};
use crate::steps;
use crate::tables::{Cells, Reader};

/// The state in which some start has matched.
const STOP: usize = 0;

#[derive(Debug)]
pub(super) struct Scanner {
    /// The state with nothing under way, after each side.
    idle: &'static [u8; 6],
    /// No other state is numbered this low.
    last_idle: usize,
    states: usize,
    /// A column for each class, one for invalid UTF-8, and one for the end of the input.
    next: Cells,
}

impl Scanner {
    pub const fn read(reader: &mut Reader) -> Scanner {
        Scanner { idle: reader.array(), last_idle: reader.number(), states: reader.number(), next: Cells::read(reader) }
    }

    /// Starts worth trying, before which none from `from` on can match. In valid text one of them
    /// does, unless the scan comes to `limit` with nothing under way and there are none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn starts(&self, walker: &Walker, subject: Subject<'_>, from: usize, limit: usize) -> Range<usize> {
        let length: usize = subject.bytes.len();
        let mut state: usize = self.idle[walker.side_before(subject, from)].into();
        let (mut first, mut at): (usize, usize) = (from, from);
        while at < length && first < limit {
            let (class, width): (usize, usize) = walker.symbol(subject, at);
            steps::count(width);
            (state, at) = (self.next.get(class * self.states + state), at + width);
            if state == STOP {
                return first..at;
            }
            first = select_unpredictable(state <= self.last_idle, at, first);
        }
        if at < length {
            return first..first;
        }
        let matched: bool = self.next.get((walker.table.classes.count + 1) * self.states + state) == STOP;
        (if matched { first } else { length + 1 })..length + 1
    }
}
