//! The kernels for short input, which need no vector instructions and no set-up.

use regauto_tables::dfa::{DEAD, Table};
use regauto_tables::language::{STATE_BITS, Short};

use super::pairs;

/// The state after `input`, which is valid if it is text outside ASCII.
#[inline(always)]
pub(super) fn run(short: &Short, table: &Table, state: usize, input: &[u8]) -> usize {
    match *short {
        Short::Walk => table.walk(state, input),
        Short::Ascii => {
            let step = |state: usize, &byte: &u8| {
                Some(table.step(state, table.classes.bytes[usize::from(byte)].into())).filter(|&next| next != DEAD)
            };
            input.iter().try_fold(state, step).unwrap_or(DEAD)
        }
        Short::Shift { of_byte, of_class } => {
            let mut packed: u64 = (state * STATE_BITS) as u64;
            let Some(of_class) = of_class else {
                return unpack(input.iter().fold(packed, |packed, &byte| shift(of_byte[usize::from(byte)], packed)));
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
        Short::Pairs(ref pairs) => pairs::run(pairs, table, state, input),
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
