//! A minimal automaton that gives a verdict on the whole input.

use super::reader::Reader;
use super::table::Table;

/// A table with its start and accepting states. Every state but the dead one can still accept.
#[derive(Clone, Copy, Debug)]
pub struct Acceptor {
    pub table: Table,
    pub start: usize,
    accepting: &'static [u8],
}

impl Acceptor {
    pub const fn read(reader: &mut Reader) -> Acceptor {
        Acceptor { table: Table::read(reader), start: reader.number(), accepting: reader.blob() }
    }

    #[inline(always)]
    pub const fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state] != 0
    }

    /// How many states there are, the dead one not counted.
    pub const fn state_count(&self) -> usize {
        self.accepting.len() - 1
    }
}
