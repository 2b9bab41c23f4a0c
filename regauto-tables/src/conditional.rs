//! The tables that search for a language or a regex with look-around.

use crate::ByteSet;
use crate::dfa::Exits;
use crate::lexer::Lexer;

/// The flags of a step: a match ends before the symbol; that is for the state's condition to say; the walk is
/// over; the next state has a skip. Above them is where the row of the next state begins.
pub const HOLDS: u32 = 1;
pub const ASKS: u32 = 2;
pub const STOPS: u32 = 4;
pub const SKIPS: u32 = 8;
pub const FLAG_BITS: u32 = 4;

/// What a row has after the steps for its classes, counted from that for invalid UTF-8: the step at the end of
/// the input, where the row of its condition begins, and the number of its exits.
pub const AT_END: usize = 1;
pub const CONDITION: usize = 2;
pub const EXITS: usize = 3;

/// The words of a row, for so many `classes`.
pub const fn columns(classes: usize) -> usize {
    classes + 1 + EXITS
}

/// The sizes, in words, of the sets that the slow path is compiled for.
pub const MEMO_WORDS: [usize; 3] = [2, 16, 128];

/// For one class: the next state for each state of the DFA for dense matches, and then the marks for each.
pub type DenseColumn = [u8; 2 * 256];
/// The marks: a match starts before the symbol; one ends there.
pub const STARTS: u8 = 1 << 7;
pub const ENDS: u8 = 1 << 6;
/// The states of that DFA: the sink in which it leaves a match to the usual walk, and the state between matches.
pub const ESCAPE: u8 = 0;
pub const IDLE: u8 = 1;

tables! {
    pub struct Conditional {
        /// A lexer with one rule. Its conditions and look-behind DFA also read invalid UTF-8.
        lexer: Lexer,
        /// A row for each of its states of tokens and of conditions.
        steps: &'static [[u8; 4]],
        exits: &'static [Exits],
        /// One for each class and for invalid UTF-8, if matches are expected to follow each other closely.
        dense: &'static [DenseColumn],
        /// The bytes before which a match can begin.
        first: ByteSet,
    }
}

impl Conditional {
    /// The word at this `place` among the rows.
    #[inline(always)]
    pub fn word(&self, place: usize) -> u32 {
        u32::from_le_bytes(self.steps[place])
    }
}
