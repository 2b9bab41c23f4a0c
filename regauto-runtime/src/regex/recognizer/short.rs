//! The kernels for short input, which need no vector instructions and no set-up.

use regauto_tables::dfa::{DEAD, Table};
use regauto_tables::language::{Recognizer, STATE_BITS, Short};

use super::{Kernel, Validator, pairs};

/// The bytes after which a walk with no branch looks whether it is dead. Most rejections come in the first few.
const LEG: usize = 8;

/// The kernel for `tables`. Unlike others it is compiled into its caller, where the tables are constants.
pub(super) const fn kernel(tables: &Recognizer) -> Kernel {
    match tables.short {
        Short::Walk if tables.acceptor.table.classes.text => decoding,
        Short::Walk | Short::Ascii => bytewise,
        Short::Shift { of_class: None, .. } => shifting,
        Short::Shift { .. } => shifting_and_decoding,
        Short::Pairs(_) if tables.hops => pairs::hop,
        Short::Pairs(_) => pairs::run,
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn bytewise(validator: &Validator, mut state: usize, input: &[u8]) -> usize {
    let table: &Table = &validator.tables.acceptor.table;
    for &byte in input {
        state = table.step(state, table.classes.bytes[usize::from(byte)].into());
        if state == DEAD {
            break;
        }
    }
    state
}

#[cfg_attr(not(unoptimised), inline(always))]
fn decoding(validator: &Validator, state: usize, input: &[u8]) -> usize {
    validator.tables.acceptor.table.walk(state, input)
}

/// Runs `walk` over `input`, and stops early in a state that `is_dead`.
#[inline(always)]
pub(super) fn in_legs<S: Copy>(
    mut state: S,
    mut input: &[u8],
    walk: impl Fn(S, &[u8]) -> S,
    is_dead: impl Fn(S) -> bool,
) -> S {
    while input.len() >= 2 * LEG {
        let (leg, rest): (&[u8], &[u8]) = input.split_at(LEG);
        (state, input) = (walk(state, leg), rest);
        if is_dead(state) {
            return state;
        }
    }
    walk(state, input)
}

#[cfg_attr(not(unoptimised), inline(always))]
fn shifting(validator: &Validator, state: usize, input: &[u8]) -> usize {
    let Short::Shift { of_byte, .. } = validator.tables.short else { return DEAD };
    let walk = |packed: u64, bytes: &[u8]| {
        bytes.iter().fold(packed, |packed, &byte| shift(of_byte[usize::from(byte)], packed))
    };
    unpack(in_legs((state * STATE_BITS) as u64, input, walk, is_dead))
}

#[cfg_attr(not(unoptimised), inline(always))]
fn shifting_and_decoding(validator: &Validator, state: usize, input: &[u8]) -> usize {
    let Short::Shift { of_byte, of_class: Some(of_class) } = validator.tables.short else { return DEAD };
    let table: &Table = &validator.tables.acceptor.table;
    let (mut packed, mut rest): (u64, &[u8]) = ((state * STATE_BITS) as u64, input);
    loop {
        // Scripts keep to one length of character, so each length has a loop of its own.
        while let [0xC0..0xE0, _, tail @ ..] = rest {
            (packed, rest) = (shift(of_class[table.classes.at_valid(rest, 0).0 & 0xFF], packed), tail);
        }
        while let [byte @ ..0x80, tail @ ..] = rest
            && (rest.len() < 2 * LEG || !is_dead(packed))
        {
            (packed, rest) = (shift(of_byte[usize::from(*byte)], packed), tail);
        }
        if rest.is_empty() || is_dead(packed) {
            return unpack(packed);
        }
        let (class, length) = table.classes.at_valid(rest, 0);
        (packed, rest) = (shift(of_class[class & 0xFF], packed), &rest[length..]);
    }
}

/// One step of a packed state. Only its low six bits count, which is all that a shift looks at.
#[inline(always)]
pub(super) fn shift(successors: [u8; 8], packed: u64) -> u64 {
    u64::from_le_bytes(successors).wrapping_shr(packed as u32)
}

#[inline(always)]
fn is_dead(packed: u64) -> bool {
    packed & 63 == (DEAD * STATE_BITS) as u64
}

#[inline(always)]
pub(super) fn unpack(packed: u64) -> usize {
    (packed & 63) as usize / STATE_BITS
}
