//! A Thompson NFA as instructions, for the PikeVM.

use crate::classes::{Classes, Neighbours};
use crate::{ByteSet, Cells};

/// The bits that the number of an instruction may take.
pub const INSTRUCTION_BITS: u32 = 22;

/// What an instruction does, and what its detail is.
pub mod kind {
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
}

tables! {
    /// Each instruction has a [`kind`], a successor and one detail.
    pub struct PikeVm {
        classes: Classes,
        neighbours: Option<Neighbours>,
        /// Whether every match begins at the start of the input.
        anchored: bool,
        /// The bytes that a match can begin with, unless it can be empty.
        first: Option<ByteSet>,
        start: usize,
        /// Only instructions below this number can be reached in two ways.
        joins: usize,
        kinds: &'static [u8],
        next: Cells,
        details: Cells,
        set_rows: &'static [u8],
        /// A byte for each side before, with a bit for each side after.
        truth_tables: &'static [[u8; 8]],
    }
}
