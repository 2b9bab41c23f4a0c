//! A translator's machine, with what its plan added for speed, and one step of it.

use super::filter::Filter;
use super::machine::{Codes, Machine};
use crate::simd::staging::{Refused, Stage};
use crate::tables::{DEAD, Reader, Source};

/// Why a run ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Rejected,
    /// The sink took no more.
    Refused,
}

impl From<Refused> for Stop {
    #[inline(always)]
    fn from(_: Refused) -> Stop {
        Stop::Refused
    }
}

/// The mark of an entry that holds nothing.
pub(super) const UNFIT: u64 = 1 << 56;

/// For each byte: a bit for each byte of its output, then its first byte, and so on up to the
/// longest. Empty if that has more than four.
pub(super) type Planes = &'static [[u8; 256]];

/// Output that a small machine looks up without classes.
///
/// An entry holds bytes from its start and their number in its top bits. One with [`UNFIT`] set
/// leaves the symbol to the plain table.
#[derive(Debug)]
pub(super) enum Direct {
    None,
    /// A byte for each byte.
    Map(&'static [u8; 256]),
    /// An entry for each byte.
    Short(&'static [[u8; 8]; 256], Planes),
    Long(&'static [[u8; 16]; 256]),
    /// An entry for each character of up to two bytes.
    Characters(&'static [[u8; 8]; 0x800]),
    /// For each symbol of one byte, an entry for each state, whose seventh byte is the next state. In place
    /// of the dead state's stand eight times the successors of all states, if there are at most eight.
    Rows(&'static [[u8; 8]]),
}

/// A machine and its kernels.
#[derive(Debug)]
pub struct Tables {
    pub(super) machine: Machine,
    /// For each action: 12 bytes of text, its length, a mask that is all ones if the symbol read
    /// follows, what to add to that, and 0 if this holds for any symbol or 1 if for single bytes.
    records: &'static [[u8; 16]],
    pub(super) direct: Direct,
    pub(super) filters: [Option<Filter>; 4],
}

impl Tables {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Tables {
        let (machine, records): (Machine, &[[u8; 16]]) = (Machine::read(reader), reader.records());
        let direct: Direct = match reader.number() {
            0 => Direct::None,
            1 => Direct::Map(reader.byte_map()),
            2 => Direct::Short(reader.per_byte(), reader.records()),
            3 => Direct::Long(reader.per_byte()),
            4 => Direct::Characters(reader.records().first_chunk().expect("the table has an entry for each")),
            _ => Direct::Rows(reader.records()),
        };
        let (mut filters, count, mut number): ([Option<Filter>; 4], usize, usize) = ([None; 4], reader.number(), 0);
        while number < count {
            filters[number] = Some(Filter::read(reader));
            number += 1;
        }
        Tables { machine, records, direct, filters }
    }

    /// The plain table walk: writes as much as `output` holds, and returns the whole length, or
    /// `None` if `input` is rejected. It must be valid, and `columns` as long.
    pub const fn walk(&self, input: &[u8], columns: &mut [usize], output: &mut [u8]) -> Option<usize> {
        self.machine.walk(input, columns, output)
    }

    #[inline(always)]
    pub(super) fn filter_of(&self, state: usize) -> Option<&Filter> {
        match &self.filters {
            [Some(filter), ..] if filter.state == state => Some(filter),
            [_, Some(filter), ..] if filter.state == state => Some(filter),
            [_, _, Some(filter), _] if filter.state == state => Some(filter),
            [.., Some(filter)] if filter.state == state => Some(filter),
            _ => None,
        }
    }
}

/// Reads the `width` bytes at `at` as a symbol of `column`, and returns the next state.
#[inline(always)]
pub(super) fn step(
    source: impl Source<Tables>,
    stage: &mut Stage<'_>,
    input: &[u8],
    (at, width): (usize, usize),
    state: usize,
    column: usize,
) -> Result<usize, Stop> {
    let Tables { machine, records, .. } = source.get();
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
        [length, copied, _, 0] if let Some(&symbol) = input[at..].first_chunk::<4>() => {
            stage.put(record.to_le_bytes(), usize::from(length & 15))?;
            stage.put(symbol, width & usize::from(copied))?;
        }
        _ => stage.aside(|stage| write(source, stage, machine.codes_of(action), &input[..at + width]))?,
    }
    Ok(next)
}

/// Writes `codes` one by one, once `read` has been read.
#[inline(never)]
pub(super) fn write(
    source: impl Source<Tables>,
    stage: &mut Stage<'_>,
    codes: Codes,
    read: &[u8],
) -> Result<(), Refused> {
    for place in codes {
        let (bytes, count) = source.get().machine.written(place, read, read.len());
        stage.put(bytes, count)?;
    }
    Ok(())
}
