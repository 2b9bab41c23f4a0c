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
        /// Present if characters outside ASCII must be decoded.
        of_class: Option<&'static [[u8; 8]; 256]>,
    },
    /// Two bytes a step.
    Pairs(Pairs),
}

impl Narrow {
    pub(super) const fn read(reader: &mut Reader) -> Narrow {
        match reader.number() {
            0 => Narrow::Walk,
            1 => Narrow::Ascii,
            2 => Narrow::Shift {
                of_byte: reader.per_byte(),
                of_class: if reader.flag() { Some(reader.per_byte()) } else { None },
            },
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
                let Some(of_class) = of_class else {
                    return unpack(
                        input.iter().fold(packed, |packed, &byte| shift(of_byte[usize::from(byte)], packed)),
                    );
                };
                let mut rest: &[u8] = input;
                loop {
                    // Scripts keep to one length of character, so each length has a loop of its own.
                    while let [0xC0..0xE0, _, tail @ ..] = rest {
                        (packed, rest) = (shift(of_class[table.classes.at_valid(rest, 0).0 & 0xFF], packed), tail);
                    }
                    while let [byte @ ..0x80, tail @ ..] = rest {
                        (packed, rest) = (shift(of_byte[usize::from(*byte)], packed), tail);
                    }
                    if rest.is_empty() {
                        break;
                    }
                    let (class, length) = table.classes.at_valid(rest, 0);
                    (packed, rest) = (shift(of_class[class & 0xFF], packed), &rest[length..]);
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
