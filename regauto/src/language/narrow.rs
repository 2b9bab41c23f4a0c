//! The kernels for short input, which need no vector instructions and no set-up.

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
    /// Two bytes a step. Their offsets add up to that of a column of next states.
    Pairs {
        first: &'static [[u8; 2]; 256],
        second: &'static [[u8; 2]; 256],
        /// The offset that stands in for a second byte after an odd one.
        padding: usize,
        next: &'static [u8],
        /// The state that stands for a character that has to be decoded, if there is one.
        escape: Option<usize>,
    },
}

impl Narrow {
    pub(super) const fn read(reader: &mut Reader) -> Narrow {
        match reader.number() {
            0 => Narrow::Walk,
            1 => Narrow::Ascii,
            2 => Narrow::Shift { of_byte: reader.per_byte(), of_class: reader.records() },
            _ => Narrow::Pairs {
                first: reader.per_byte(),
                second: reader.per_byte(),
                padding: reader.number(),
                next: reader.blob(),
                escape: read_escape(reader),
            },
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
            Narrow::Pairs { first, second, padding, next, escape } => {
                let offset = |of: &[[u8; 2]; 256], byte: u8| usize::from(u16::from_le_bytes(of[usize::from(byte)]));
                let (pairs, odd) = input.as_chunks::<2>();
                let mut end: usize = state;
                for &[one, two] in pairs {
                    end = next[offset(first, one) + offset(second, two) + end].into();
                }
                if let [last] = *odd {
                    end = next[offset(first, last) + padding + end].into();
                }
                if Some(end) == escape { table.walk(state, input) } else { end }
            }
        }
    }
}

pub(super) const fn read_escape(reader: &mut Reader) -> Option<usize> {
    match reader.number() {
        DEAD => None,
        state => Some(state),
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
