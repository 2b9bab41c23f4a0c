//! One step of a translator's machine.

use regauto_tables::dfa::DEAD;
use regauto_tables::machine::Codes;
use regauto_tables::transducer::Transducer;

use crate::base::arch::staging::{Refused, Stage};

/// Why a run ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The machine does not read the input.
    Rejected,
    /// The sink took no more.
    Refused,
    /// There is no room for the text that a closure takes.
    TooLong,
}

impl From<Refused> for Stop {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn from(_: Refused) -> Stop {
        Stop::Refused
    }
}

/// Reads the `width` bytes at `at` as a symbol of `column`, and returns the next state.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn step(
    tables: &Transducer,
    stage: &mut Stage<'_>,
    input: &[u8],
    (at, width): (usize, usize),
    state: usize,
    column: usize,
) -> Result<usize, Stop> {
    let Transducer { machine, records, .. } = tables;
    let cell: usize = column * machine.states + state;
    let (next, action): (usize, usize) = (machine.next.get(cell), machine.actions.get(cell));
    if next == DEAD {
        return Err(Stop::Rejected);
    }
    // As one number, a record is loaded whole and before anything is stored.
    let record: u128 = (*records).get(action).map_or(u128::MAX, |record| u128::from_le_bytes(*record));
    match ((record >> 96) as u32).to_le_bytes() {
        [length, copied, distance, 0 | 1] if width == 1 => {
            let byte: u8 = input[at].wrapping_add(distance);
            stage.put(record.to_le_bytes(), usize::from(length & 15))?;
            stage.put([byte], usize::from(copied & 1))?;
        }
        [length, copied, _, 0] if input[at..].len() >= 4 => {
            let symbol: [u8; 4] = input[at..].as_chunks().0[0];
            stage.put(record.to_le_bytes(), usize::from(length & 15))?;
            stage.put(symbol, width & usize::from(copied))?;
        }
        _ => stage.aside(|stage| write(tables, stage, machine.codes_of(action), &input[..at + width]))?,
    }
    Ok(next)
}

/// Writes `codes` one by one, once `read` has been read.
#[cfg_attr(for_size, inline(always))]
#[cfg_attr(not(for_size), inline(never))]
pub(super) fn write(tables: &Transducer, stage: &mut Stage<'_>, codes: Codes, read: &[u8]) -> Result<(), Refused> {
    for place in codes {
        let (bytes, count) = tables.machine.written(place, read, read.len());
        stage.put(bytes, count)?;
    }
    Ok(())
}

/// Writes any number of `bytes`.
#[inline(never)]
pub(super) fn put_all(stage: &mut Stage<'_>, bytes: &[u8]) -> Result<(), Refused> {
    let (words, rest) = bytes.as_chunks::<16>();
    words.iter().try_for_each(|&word| stage.put(word, 16))?;
    let last: u128 = rest.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte));
    stage.put(last.to_le_bytes(), rest.len())
}

/// Writes an entry that mostly has one byte. With a branch on that, the processor knows where the next output
/// goes before it has looked this one up.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) fn put_entry(stage: &mut Stage<'_>, entry: u64) -> Result<(), Refused> {
    if entry >> 61 == 1 { stage.put([entry as u8], 1) } else { stage.put_entries([entry]) }
}
