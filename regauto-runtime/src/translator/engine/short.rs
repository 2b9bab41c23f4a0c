//! The kernel for a word or two of input, where gathering the output costs more than working it out.
//!
//! One look-up a byte finds the next byte that changes. The text before it and its output go straight to the
//! destination, each by a length that is a constant, so that a `String` takes them without a call.

use regauto_tables::dfa::DEAD;
use regauto_tables::machine::START;
use regauto_tables::transducer::{CHANGES, Direct, Transducer, UNFIT};
use regauto_tables::walk::Place;

pub use crate::base::arch::staging::Refused;
use crate::base::steps;

/// Takes output, which in text is ASCII.
pub trait Append {
    /// Adds `piece` at the end.
    fn append(&mut self, piece: &[u8]) -> Result<(), Refused>;
}

/// Appends `piece`, by a constant length if it has one of these.
macro_rules! by_length {
    ($output:ident, $piece:expr, $($length:literal)*) => {
        match $piece {
            [] => Ok(()),
            $(piece if piece.len() == $length => $output.append(&piece[..$length]),)*
            piece => $output.append(piece),
        }
    };
}

/// Translates `input`, and returns the place from which another kernel has to go on, if any.
#[inline(always)]
pub fn run(tables: &Transducer, input: &[u8], output: &mut impl Append) -> Result<Option<Place>, Refused> {
    let (Some(copies), Direct::Rows(rows)) = (tables.copies.first_chunk::<256>(), tables.direct) else {
        return Ok(Some((0, START)));
    };
    let unfit: u64 = if tables.machine.classes.text { UNFIT | 0x8080_8080_8080 } else { UNFIT };
    steps::count(input.len());
    let changes = |byte: &u8| copies[usize::from(*byte)][DEAD] != 0;
    let after =
        |plain: &[u8], state: usize| plain.last().map_or(state, |&byte| copies[usize::from(byte)][START].into());
    // What has not been written, how much of that has been read, and the state there.
    let (mut rest, mut read, mut state): (&[u8], usize, usize) = (input, 0, START);
    while let Some(plain) = rest[read..].iter().position(changes) {
        let (at, before): (usize, usize) = (read + plain, after(&rest[read..][..plain], state));
        let next: u8 = copies[usize::from(rest[at])][before % 8];
        (read, state) = (at + 1, usize::from(next & !CHANGES));
        if next & CHANGES != 0 {
            by_length!(output, &rest[..at], 1 2 3 4 5 6 7 8)?;
            match rows.get(usize::from(rest[at]) * tables.machine.states + before) {
                Some(entry) if u64::from_le_bytes(*entry) & unfit == 0 => {
                    by_length!(output, &entry[..usize::from(entry[7] >> 5)], 1 2)?
                }
                _ => return Ok(Some((input.len() - rest.len() + at, before))),
            }
            (rest, read) = (&rest[read..], 0);
        }
    }
    by_length!(output, rest, 1 2 3 4 5 6 7 8)?;
    let may_end = |state: usize| tables.machine.closing(state).is_some();
    // The first test is one of constants.
    if (START..tables.machine.states).all(may_end) || may_end(after(&rest[read..], state)) {
        return Ok(None);
    }
    Ok(Some((input.len(), after(&rest[read..], state))))
}
