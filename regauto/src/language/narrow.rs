//! The kernels for short input, which need no vector instructions and no set-up.

use super::pairs::Pairs;
use crate::tables::{DEAD, Reader, Table};

/// The bits that one state takes in a word of packed states.
pub(super) const STATE_BITS: usize = 6;

/// How to run a stretch of input a byte or two at a time.
#[derive(Debug)]
pub(super) enum Narrow {
    /// The plain table.
    Walk,
    /// The plain table for a language of ASCII only, where other bytes need no decoding.
    Ascii,
    /// Up to ten states in one word. A state is the offset of its successor in the next byte's
    /// word, so the chain from state to state is a single shift.
    Shift {
        of_byte: &'static [[u8; 8]; 256],
        /// Empty unless characters outside ASCII must be decoded.
        of_class: &'static [[u8; 8]],
    },
    /// Two bytes a step.
    Pairs(Pairs),
}

impl Narrow {
    pub(super) const fn read(reader: &mut Reader) -> Narrow {
        match reader.number() {
            0 => Narrow::Walk,
            1 => Narrow::Ascii,
            2 => Narrow::Shift { of_byte: reader.per_byte(), of_class: reader.records() },
            _ => Narrow::Pairs(Pairs::read(reader)),
        }
    }

    /// The state after `input`, which is valid if it is text outside ASCII.
    #[inline(always)]
    pub(super) fn run(&self, table: &Table, state: usize, input: &[u8]) -> usize {
        match *self {
            Narrow::Walk => table.walk(state, input),
            Narrow::Ascii => {
                let step = |state: usize, &byte: &u8| {
                    Some(table.step(state, table.classes.bytes[usize::from(byte)].into())).filter(|&next| next != DEAD)
                };
                input.iter().try_fold(state, step).unwrap_or(DEAD)
            }
            Narrow::Shift { of_byte, of_class } => {
                let mut packed: u64 = (state * STATE_BITS) as u64;
                if of_class.is_empty() {
                    for &byte in input {
                        packed = shift(of_byte[usize::from(byte)], packed);
                    }
                } else {
                    let mut at: usize = 0;
                    while let Some(&byte) = input.get(at) {
                        if byte < 0x80 {
                            (packed, at) = (shift(of_byte[usize::from(byte)], packed), at + 1);
                        } else {
                            let (class, length) = table.classes.at_valid(input, at);
                            (packed, at) = (shift(of_class[class], packed), at + length);
                        }
                    }
                }
                unpack(packed)
            }
            Narrow::Pairs(ref pairs) => pairs.run(table, state, input),
        }
    }
}

/// One step of a packed state. Only its low six bits count, which is all that a shift looks at.
#[inline(always)]
pub(super) fn shift(successors: [u8; 8], packed: u64) -> u64 {
    u64::from_le_bytes(successors).wrapping_shr(packed as u32)
}

#[inline(always)]
pub(super) fn unpack(packed: u64) -> usize {
    (packed & 63) as usize / STATE_BITS
}
