//! What the last bytes of an input must be, for the rules of a set that end in `$`.
//!
//! Tables of suffixes hold too little for the shared filter, and would each be run on every word.

use regauto_tables::set::{ENDING, ENDING_ROWS};

use super::strategy::extent_of;
use crate::model::pattern::Pattern;
use crate::search::{Form, Reader, Shape};
use crate::tables::ByteSet;
use crate::util::Gather;

/// The fewest such rules for which a look at the end pays.
const FEWEST: usize = 3;

/// The table `endings` for `rules`.
pub(super) fn table(rules: &[Pattern]) -> Vec<u8> {
    let anchored: Vec<bool> = rules.chunks(1).gather_map(|rule| extent_of(rule).to_edge);
    if anchored.iter().filter(|&&is_anchored| is_anchored).count() < FEWEST {
        return Vec::new();
    }
    let (width, mut reader): (usize, Reader) = (8 * rules.len().div_ceil(64), Reader::new());
    let mut table: Vec<u8> = vec![0; ENDING * ENDING_ROWS * width];
    for (number, rule) in rules.iter().enumerate() {
        let mut ending: Ending = Ending::default();
        let passed: Places = if anchored[number] { ending.read(&reader.afresh().pattern(&rule.hir), 1) } else { 1 };
        // Anything may stand before a match.
        ending.read(&Shape::new(Form::Unknown), passed);
        for row in
            (0..ENDING * ENDING_ROWS).filter(|row| ending.rows[row / ENDING_ROWS] >> (row % ENDING_ROWS) & 1 != 0)
        {
            table[row * width + number / 8] |= 1 << (number % 8);
        }
    }
    table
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
