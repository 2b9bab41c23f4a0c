//! The entry points of search.

use crate::tables::{Reader, Source};

/// The tables that find the spans of one item's matches.
#[derive(Debug)]
pub struct Searcher {}

impl Searcher {
    /// Reads what the compiler wrote.
    pub const fn read(_reader: &mut Reader) -> Searcher {
        Searcher {}
    }

    /// Whether a match starts at `start` or later.
    pub fn is_match_at(&'static self, input: &[u8], start: usize) -> bool {
        is_match_at(self, input, start)
    }

    /// The first match that starts at `start` or later.
    pub fn find_at(&'static self, input: &[u8], start: usize) -> Option<(usize, usize)> {
        find_at(self, input, start)
    }

    /// Every match, in order.
    pub fn spans(&'static self, input: &[u8]) -> impl Iterator<Item = (usize, usize)> {
        let mut cursor: Cursor = Cursor::new(0);
        core::iter::from_fn(move || cursor.next(self, input))
    }
}

/// Whether a match starts at `start` or later.
pub fn is_match_at(source: impl Source<Searcher>, input: &[u8], start: usize) -> bool {
    find_at(source, input, start).is_some()
}

/// The first match that starts at `start` or later.
pub fn find_at(source: impl Source<Searcher>, input: &[u8], start: usize) -> Option<(usize, usize)> {
    Cursor::new(start).next(source, input)
}

/// What an iteration remembers between matches.
#[derive(Clone, Debug)]
pub struct Cursor {}

impl Cursor {
    /// A cursor whose first match starts at `start` or later.
    pub fn new(_start: usize) -> Cursor {
        Cursor {}
    }

    /// The next span. Every call must pass the same tables and input.
    pub(crate) fn next(&mut self, _source: impl Source<Searcher>, _input: &[u8]) -> Option<(usize, usize)> {
        None
    }
}
