//! A Thompson NFA as instructions, for the PikeVM.

use crate::classes::{Classes, Neighbours};
use crate::{ByteSet, Cells};

/// The bits that the number of an instruction may take.
pub const INSTRUCTION_BITS: u32 = 22;

/// The sizes in which working memory is taken from the stack, in words. The last but one has room for a
/// thread at each state of the largest automaton that the `regex` crate builds.
pub const SCRATCH_WORDS: [usize; 6] = [128, 512, 8 << 10, 64 << 10, 384 << 10, 1792 << 10];

/// What an instruction does, and what its detail is.
pub mod kind {
    /// The rule.
    pub const MATCH: u8 = 0;
    /// A class.
    pub const READ_CLASS: u8 = 1;
    /// Where a row of bits, one for each class, begins.
    pub const READ_SET: u8 = 2;
    /// The worse choice.
    pub const SPLIT: u8 = 3;
    /// The number of a truth table.
    pub const ASSERT: u8 = 4;
    /// A slot.
    pub const TAG: u8 = 5;
    /// The number of a look-around.
    pub const AROUND: u8 = 6;
}

/// The look-arounds of a program, as records of seven numbers: the kind, whether it is
/// negated, the first and the last instruction of its body, the range of the groups that it sets, and zero or
/// one more than the first instruction of its body read backwards.
pub mod around {
    use crate::Cells;

    pub const AHEAD: usize = 0;
    pub const BEHIND: usize = 1;
    /// Whether the look-around in place of its first instruction sets the group in place of its first.
    pub const PROBE: usize = 2;
    /// Whether this is the position from which a look-behind looks.
    pub const GOAL: usize = 3;
    const RECORD: usize = 7;

    /// One record, decoded.
    #[derive(Clone, Copy)]
    pub struct Record {
        pub kind: usize,
        pub negated: bool,
        pub start: usize,
        pub end: usize,
        pub groups: (usize, usize),
        pub back: Option<usize>,
    }

    /// How many look-arounds `records` hold.
    #[inline]
    pub fn count(records: Cells) -> usize {
        records.count() / RECORD
    }

    /// The one with this `number`.
    #[inline]
    pub fn record(records: Cells, number: usize) -> Record {
        let [kind, negated, start, end, first, last, back] =
            core::array::from_fn(|field| records.get(number * RECORD + field));
        Record { kind, negated: negated != 0, start, end, groups: (first, last), back: back.checked_sub(1) }
    }
}

tables! {
    /// Each instruction has a [`kind`], a successor and one detail.
    pub struct PikeVm {
        /// Each lies on one side.
        classes: Classes,
        neighbours: Option<&'static Neighbours>,
        /// Whether every match begins at the start of the input.
        anchored: bool,
        /// The bytes that a match can begin with, unless it can be empty.
        first: Option<ByteSet>,
        start: usize,
        /// In a set, the first instruction of each rule.
        rules: Cells,
        /// Only instructions below this number can be reached in two ways.
        joins: usize,
        kinds: &'static [u8],
        next: Cells,
        details: Cells,
        set_rows: &'static [u8],
        /// A byte for each side before, with a bit for each side after.
        truth_tables: &'static [[u8; 8]],
    }

    /// What a lazy DFA needs to run a program backwards, from the end of a match to its start.
    pub struct Reversal {
        /// The instruction that ends the matches of each rule, unless there is look-around.
        ends: Cells,
        /// Where the predecessors of each instruction begin.
        bounds: Cells,
        predecessors: Cells,
    }
}
