//! What the last bytes of an input must be, for a pattern whose matches end where the input does.

use regauto_tables::set::{ENDING, ENDING_ROWS};

use super::{Form, Shape};
use crate::tables::ByteSet;

/// For each place from the end, a bit for each row that may stand there if the input ends in a string of `shape`.
pub(crate) fn rows_of(shape: &Shape) -> [u32; ENDING] {
    let mut ending: Ending = Ending::default();
    let passed: Places = ending.read(shape, 1);
    // Anything may stand before a match.
    ending.read(&Shape::new(Form::Unknown), passed);
    ending.rows
}

/// A bit for each number of bytes under [`ENDING`] that may follow.
type Places = u8;
const ALL_PLACES: Places = (1 << ENDING) - 1;

/// For each place from the end, a bit for each row that may stand there.
#[derive(Default)]
struct Ending {
    rows: [u32; ENDING],
}

impl Ending {
    /// Reads `shape` backwards from `places`, and returns where that may lead.
    fn read(&mut self, shape: &Shape, places: Places) -> Places {
        match &shape.form {
            _ if places == 0 => 0,
            Form::Literal(bytes) => {
                bytes.iter().rev().take(ENDING).fold(places, |at, &byte| self.step(&ByteSet::single(byte), at))
            }
            Form::Class { encodings, .. } => {
                encodings.iter().fold(0, |all, sets| all | sets.iter().rfold(places, |at, set| self.step(set, at)))
            }
            Form::Concat(parts) => parts.iter().rfold(places, |at, part| self.read(part, at)),
            Form::Union(parts) => parts.iter().fold(0, |all, part| all | self.read(part, places)),
            Form::Repeat(body, _, Some(1)) => self.read(body, places) | if shape.least == 0 { places } else { 0 },
            // Any of its bytes may stand anywhere in it.
            Form::Repeat(..) | Form::Unknown => {
                let within: Places = ALL_PLACES << places.trailing_zeros() & ALL_PLACES;
                self.step(&shape.bytes, within);
                within << shape.least.min(ENDING) & ALL_PLACES
            }
        }
    }

    fn step(&mut self, bytes: &ByteSet, places: Places) -> Places {
        let rows: u32 = bytes.members().iter().fold(0, |rows, &byte| rows | 1 << (usize::from(byte) % ENDING_ROWS));
        for place in (0..ENDING).filter(|place| places >> place & 1 != 0) {
            self.rows[place] |= rows;
        }
        places << 1 & ALL_PLACES
    }
}
