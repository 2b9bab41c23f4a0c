//! Follows every start at once, at one step a symbol, where a filter would fire too often.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::walker::{Subject, Walker};
use crate::steps;
use crate::tables::{Cells, Classes, Reader};

/// The state in which some start has matched.
const STOP: usize = 0;
/// The bytes after a two-byte character in which more are expected, among ASCII.
const MIXED: usize = 128;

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
        let mut mixed_until: usize = 0;
        while at < length && first < limit {
            let (class, width): (usize, usize) = match subject.bytes[at..] {
                [lead @ ..0xE0, second, ..] if at < mixed_until => short_symbol(&walker.table.classes, lead, second),
                _ => {
                    let symbol: (usize, usize) = walker.symbol(subject, at);
                    if symbol.1 == 2 && subject.valid {
                        mixed_until = at + MIXED;
                    }
                    symbol
                }
            };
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

/// The class and length of a character of one byte or two. In Russian or Greek a branch between
/// them would be mispredicted at every word.
#[inline(always)]
fn short_symbol(classes: &Classes, lead: u8, second: u8) -> (usize, usize) {
    let (one, two): (usize, usize) =
        (classes.at_valid(&[lead & 0x7F], 0).0, classes.at_valid(&[0xC0 | lead & 0x1F, second], 0).0);
    (select_unpredictable(lead < 0x80, one, two), 1 + usize::from(lead >> 7))
}
