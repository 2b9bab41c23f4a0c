//! The plain tables of a translator: the reference that every kernel is tested against.
//!
//! A cell holds the next state and an action, which is a list of codes. A code is a symbol to
//! write, or names a formula and how many symbols back in the input its argument stands.

use crate::classes::Classes;
use crate::{Cells, utf8};

/// The state before any input.
pub const START: usize = 1;
/// The state of the look-ahead at the end of the input.
pub const AT_END: usize = 1;

/// The bit of a code that names a formula, and what it counts the symbols back in.
pub const SYMBOLIC: usize = 1 << 31;
pub const ONE_BACK: usize = 1 << 19;

/// From this code on a symbol stands for its lowest byte, also in text.
pub const RAW: usize = 0x11_0000;

/// Output that closures work on holds marks, each of which is this byte and one more: the same again for
/// that byte itself, [`OPEN`], or the number of the closure that takes all since the last [`OPEN`].
pub const MARK: u8 = 0xFF;
pub const OPEN: u8 = 0xFE;

tables! {
    /// A deterministic transducer, perhaps steered by an automaton that reads backwards.
    pub struct Machine {
        classes: Classes,
        /// The dead state included.
        states: usize,
        /// A column for each class, or for each choice of the look-ahead.
        next: Cells,
        actions: Cells,
        /// For each state: zero if the input may not end there, else one more than the action then.
        closings: Cells,
        /// The most symbols that an action looks at.
        reach: usize,
        /// Whether nothing is ever written at the start or the end.
        bare: bool,
        /// Where the codes of the opening and of each action end.
        bounds: Cells,
        codes: Cells,
        /// An offset, a shift, a mask and sixteen symbols. With a full mask only the offset counts.
        formulas: &'static [[u8; 4]],
        lookahead: Option<Lookahead>,
    }

    /// The automaton that reads the input backwards.
    pub struct Lookahead {
        states: usize,
        before: Cells,
        columns: Cells,
        /// For each class: the state before it, if that is the same whatever follows; else zero.
        settled: Cells,
    }
}

impl Lookahead {
    /// The state before a symbol of `class`, and the symbol's column, given the state after it.
    #[inline(always)]
    pub const fn step(&self, after: usize, class: usize) -> (usize, usize) {
        let cell: usize = class * self.states + after;
        (self.before.get(cell), self.columns.get(cell))
    }
}

/// A stretch of codes.
pub type Codes = core::ops::Range<usize>;

impl Machine {
    /// What is written before anything is read.
    pub const fn opening(&self) -> Codes {
        0..self.bounds.get(1)
    }

    #[inline(always)]
    pub const fn codes_of(&self, action: usize) -> Codes {
        self.bounds.get(action + 1)..self.bounds.get(action + 2)
    }

    /// The action for an input that ends in `state`, unless that is rejected.
    #[inline(always)]
    pub const fn closing(&self, state: usize) -> Option<usize> {
        self.closings.get(state).checked_sub(1)
    }

    /// Where the symbol that ends at `end` starts.
    #[inline(always)]
    pub const fn previous(&self, input: &[u8], end: usize) -> usize {
        let mut at: usize = end - 1;
        while self.classes.text && utf8::is_continuation(input[at]) {
            at -= 1;
        }
        at
    }

    /// The length of the symbol at `at`.
    #[inline(always)]
    pub const fn width(&self, input: &[u8], at: usize) -> usize {
        if self.classes.text { utf8::width(input[at]) } else { 1 }
    }

    /// The bytes that the code at `place` writes, and how many, once `input[..end]` has been read.
    #[inline(always)]
    pub const fn written(&self, place: usize, input: &[u8], end: usize) -> ([u8; 4], usize) {
        let code: usize = self.codes.get(place);
        let symbol: u32 = if code < SYMBOLIC { code as u32 } else { self.worked_out(code - SYMBOLIC, input, end) };
        let mut bytes: [u8; 4] = [symbol as u8, 0, 0, 0];
        if symbol < 0x80 || symbol >= RAW as u32 || !self.classes.text {
            return (bytes, 1);
        }
        let length: usize = char::from_u32(symbol).expect("the tables write characters").encode_utf8(&mut bytes).len();
        (bytes, length)
    }

    #[inline(always)]
    const fn worked_out(&self, code: usize, input: &[u8], end: usize) -> u32 {
        let (mut at, mut back): (usize, usize) = (self.previous(input, end), code / ONE_BACK);
        while back > 0 {
            (at, back) = (self.previous(input, at), back - 1);
        }
        let read: u32 = if self.classes.text { utf8::decode_valid(input, at).0 } else { input[at] as u32 };
        let formula: usize = code % ONE_BACK * 19;
        let moved: u32 = read.wrapping_add(u32::from_le_bytes(self.formulas[formula]));
        match u32::from_le_bytes(self.formulas[formula + 2]) {
            u32::MAX => moved,
            mask => u32::from_le_bytes(
                self.formulas[formula + 3 + (moved >> self.formulas[formula + 1][0] & mask) as usize],
            ),
        }
    }
}
