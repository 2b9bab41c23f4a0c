//! The tables that decide whether a whole input is in a language.
//!
//! All kernels number states alike, so a long input can pass from one to another at any boundary
//! between symbols. Those that read bytes have one more state, the escape, for a character that has
//! to be decoded.

use crate::Cells;
use crate::dfa::{DEAD, Skips, Table};

/// The length from which an input is long: it is classified a chunk of this size at a time.
pub const CHUNK: usize = 256;
/// The bits that one state takes in a word of a shift DFA.
pub const STATE_BITS: usize = 6;

tables! {
    /// A minimal automaton. Every state but the dead one can still accept.
    pub struct Acceptor {
        table: Table,
        start: usize,
        accepting: &'static [u8],
    }

    /// An automaton with the symbols of its classes, which only messages need.
    pub struct Diagnosis {
        acceptor: Acceptor,
        /// The last symbol of each run of one class, ascending.
        run_ends: Cells,
        run_classes: Cells,
    }

    /// An automaton and its kernels.
    pub struct Recognizer {
        acceptor: Acceptor,
        /// Whether only ASCII is accepted, so that any bytes may be run as if they were valid.
        ascii_only: bool,
        /// Bounds on the bytes of an accepted input. Where they meet, loops are unrolled.
        shortest: usize,
        longest: Option<usize>,
        short: Short,
        long: Option<MultiStride>,
        skips: Skips,
        /// Whether some state loops on so many bytes that even short input is likely to have runs.
        hops: bool,
    }

    /// How to run input a byte or two at a time, with no vector instructions and no set-up.
    pub enum Short {
        /// The plain table.
        Walk,
        /// The plain table for a language of ASCII only, where other bytes need no decoding.
        Ascii,
        /// A shift DFA: up to ten states in one word. A state is the offset of its successor in the
        /// next byte's word. There are words for classes too if characters must be decoded.
        Shift { of_byte: &'static [[u8; 8]; 256], of_class: Option<&'static [[u8; 8]; 256]> },
        Pairs(pairs: Pairs),
    }

    /// Two bytes a step: their offsets add up to that of a column of next states.
    pub struct Pairs {
        first: &'static [[u8; 2]; 256],
        second: &'static [[u8; 2]; 256],
        /// The offset that stands in for a second byte after an odd one.
        padding: usize,
        next: &'static [u8],
        escape: Option<usize>,
    }

    /// Two or four bytes a step, whose classes vector code joins into the number of a column.
    pub struct MultiStride {
        classes: &'static [u8; 256],
        class_count: usize,
        /// Whether a step is four bytes and not two.
        quads: bool,
        /// The bytes of a column, or zero if it is the word of a shift DFA.
        column_bytes: usize,
        next: &'static [u8],
        escape: Option<usize>,
    }
}

impl Acceptor {
    #[inline(always)]
    pub const fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state] != 0
    }

    /// The verdict of the plain table walk on valid input.
    pub const fn accepts(&self, input: &[u8]) -> bool {
        self.is_accepting(self.table.walk(self.start, input))
    }

    /// How many states there are, the dead one not counted.
    pub const fn state_count(&self) -> usize {
        self.table.states - 1
    }
}

impl Diagnosis {
    /// The inclusive ranges of symbols that keep `state` alive, ascending.
    pub fn expected(&self, state: usize) -> impl Iterator<Item = (u32, u32)> + '_ {
        let runs: usize = self.run_ends.count();
        let alive = move |run: &usize| self.acceptor.table.step(state, self.run_classes.get(*run)) != DEAD;
        let mut next: usize = 0;
        core::iter::from_fn(move || {
            let first: usize = (next..runs).find(alive)?;
            next = (first..runs).find(|run| !alive(run)).unwrap_or(runs);
            let start: usize = first.checked_sub(1).map_or(0, |before| self.run_ends.get(before) + 1);
            Some((start as u32, self.run_ends.get(next - 1) as u32))
        })
    }
}
