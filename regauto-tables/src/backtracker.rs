//! A Thompson NFA as instructions for a backtracker, in which a repeat of one class is a single step.

use crate::pikevm::PikeVm;
use crate::{ByteSet, Cells};

/// What an instruction does, and what its set and operands are. A set of first bytes holds each byte
/// at which the paths from some instruction can go on.
pub mod op {
    pub const FAIL: u32 = 0;
    /// The rule.
    pub const MATCH: u32 = 1;
    /// The members of one byte; a [`wide`](super::wide) test.
    pub const READ: u32 = 2;
    /// The first bytes of the successor; the worse choice, and its first bytes.
    pub const FORK: u32 = 3;
    /// Where the successors for the classes of ASCII begin among the switches.
    pub const SWITCH: u32 = 4;
    /// A truth table.
    pub const ASSERT: u32 = 5;
    /// A slot.
    pub const TAG: u32 = 6;
    /// All but the members of one byte; a [`wide`](super::wide) test. The next record holds the first
    /// bytes of the successor, the fewest turns, and how many more there may be.
    pub const GREEDY: u32 = 7;
    pub const LAZY: u32 = 8;
    /// As [`GREEDY`], where giving back a turn cannot help.
    pub const POSSESSIVE: u32 = 9;
    /// A loop whose turn can be empty, which only an engine that remembers every step gets right.
    pub const GIVE_UP: u32 = 10;
    /// The number of a look-around.
    pub const AROUND: u32 = 11;
    /// In place of a set, the length of a word of ASCII; its bytes, of which a letter has the top bit if both cases will do.
    pub const WORD: u32 = 12;
}

/// The turns of a repeat without a bound.
pub const UNBOUNDED: u32 = u32::MAX;

/// The PikeVM's test of a longer character as one operand. Zero is the test that none passes.
pub const fn wide(kind: u8, detail: u32) -> u32 {
    detail << 2 | kind as u32
}

/// One instruction, which is stored in 16 bytes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Instruction {
    pub op: u32,
    /// Whether a match follows from here whatever the input.
    pub is_sure: bool,
    pub set: u32,
    pub next: u32,
    pub operands: [u32; 2],
}

impl Instruction {
    #[inline(always)]
    pub fn unpack(record: &[u8; 16]) -> Instruction {
        let [first, next, one, other]: [u32; 4] = crate::cells::words(record);
        Instruction { op: first & 15, is_sure: first & 16 != 0, set: first >> 5, next, operands: [one, other] }
    }

    pub fn pack(self) -> [u8; 16] {
        let Instruction { op, is_sure, set, next, operands: [one, other] } = self;
        ((op | u32::from(is_sure) << 4 | set << 5) as u128
            | (next as u128) << 32
            | (one as u128) << 64
            | (other as u128) << 96)
            .to_le_bytes()
    }
}

tables! {
    /// The first instruction fails, and the second is the start.
    pub struct Backtracker {
        /// The same NFA, whose classes and tests the instructions use.
        program: PikeVm,
        instructions: &'static [[u8; 16]],
        /// Each is a [`ByteSet`].
        sets: &'static [[u8; 32]],
        switches: Cells,
        /// The instruction and the set of first bytes for each rule of a set, or each choice that a pattern opens with.
        entries: Cells,
    }
}

/// Where paths begin, and the bytes at which they can.
#[derive(Clone, Copy)]
pub struct Entry {
    pub instruction: usize,
    pub first: Option<ByteSet>,
}

impl Backtracker {
    /// The entry with this `number`, or else that of all paths.
    #[inline(always)]
    pub fn entry(&self, number: Option<usize>) -> Entry {
        let Some(number) = number else { return Entry { instruction: START, first: self.program.first } };
        let first: ByteSet = ByteSet(&self.sets[self.entries.get(2 * number + 1)]);
        Entry { instruction: self.entries.get(2 * number), first: Some(first) }
    }
}

/// The instruction at which every path begins.
pub const START: usize = 1;
