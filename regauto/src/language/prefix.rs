//! The longest accepted start of an input.

use crate::steps;
use crate::tables::{DEAD, Reader, Source, Table};

/// An automaton whose states accept depending on what comes next, as assertions need.
#[derive(Debug)]
pub struct Prefixes {
    table: Table,
    start: usize,
    /// For each state, a bit for each kind of neighbour that it accepts before.
    accepts_before: &'static [u8],
    /// That bit for each class; empty without assertions.
    side_of_class: &'static [u8],
}

/// The bit for the end of the input.
const END: u8 = 1;

impl Prefixes {
    /// Reads what the compiler wrote.
    pub const fn read(reader: &mut Reader) -> Prefixes {
        Prefixes {
            table: Table::read(reader),
            start: reader.number(),
            accepts_before: reader.blob(),
            side_of_class: reader.blob(),
        }
    }

    /// The length of the longest accepted start of `input`.
    pub fn longest(&'static self, input: &[u8]) -> Option<usize> {
        longest(self, input)
    }
}

pub(super) fn longest(source: impl Source<Prefixes>, input: &[u8]) -> Option<usize> {
    let prefixes: &Prefixes = source.get();
    let (mut state, mut at, mut longest): (usize, usize, Option<usize>) = (prefixes.start, 0, None);
    while at < input.len() && state != DEAD {
        let (class, length) = prefixes.table.classes.at(input, at);
        if prefixes.accepts_before[state] & prefixes.side_of_class.get(class).unwrap_or(&END) != 0 {
            longest = Some(at);
        }
        state = prefixes.table.step(state, class);
        at += length;
    }
    steps::count(at);
    if prefixes.accepts_before[state] & END != 0 { Some(at) } else { longest }
}
