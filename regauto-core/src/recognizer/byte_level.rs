//! A small automaton restated over single bytes, with no states added for UTF-8.
//!
//! In valid text the first byte of a character can stand for all of it, and the bytes that continue
//! it change nothing. A state that tells such characters apart goes to an extra, absorbing escape
//! state, on which the runtime decodes instead.

use super::MOST_STATES;
use crate::alphabet::{Alphabet, ClassId, Symbol};
use crate::automaton::{Dfa, StateId};
use crate::util::{Gather, Interner, PushAll};

/// The next state for each state.
pub(super) type Column = Vec<u8>;

pub(super) struct ByteLevel {
    /// The distinct columns.
    pub columns: Vec<Column>,
    /// The column of each byte.
    pub column_of_byte: Vec<u8>,
    pub escape: Option<usize>,
}

/// The column of one class of `dfa`.
pub(super) fn class_column(dfa: &Dfa, class: ClassId) -> Column {
    let transitions = &dfa.machine().transitions;
    transitions.states().gather_map(|state| transitions.next(state, class).0 as u8)
}

/// The classes that hold a character outside ASCII, ascending; none if the symbols are bytes.
pub(super) fn classes_outside_ascii(dfa: &Dfa) -> Vec<ClassId> {
    match dfa.alphabet() {
        Alphabet::Unicode => dfa.machine().partition.classes_of(&crate::alphabet::SymbolSet::range(0x80, Symbol::MAX)),
        Alphabet::Bytes => Vec::new(),
    }
}

/// `first`, then `second`.
pub(super) fn then(first: &[u8], second: &[u8]) -> Column {
    let mut both: Column = first.to_vec();
    let (cells, mut state): (&mut [u8], usize) = (&mut both, 0);
    while state < cells.len() {
        cells[state] = second[cells[state] as usize];
        state += 1;
    }
    both
}

impl ByteLevel {
    /// The byte level of `dfa`, if it is small enough to have one.
    pub fn new(dfa: &Dfa) -> Option<ByteLevel> {
        let partition = &dfa.machine().partition;
        let states: usize = dfa.state_count() + 1;
        if states >= MOST_STATES {
            return None;
        }
        let outside: Vec<ClassId> = classes_outside_ascii(dfa);
        let lead_of = |state: StateId| {
            let mut targets = outside.iter().map(|&class| dfa.machine().transitions.next(state, class));
            let first: StateId = targets.next().unwrap_or(state);
            (if targets.all(|target| target == first) { first.index() } else { states }) as u8
        };
        let mut lead: Column = dfa.machine().transitions.states().gather_map(lead_of);
        let escape: Option<usize> = lead.contains(&(states as u8)).then_some(states);
        lead.push_all(escape.map(|state| state as u8));

        let last_single: Symbol = if outside.is_empty() { 0xFF } else { 0x7F };
        let mut columns: Interner<Column> = Interner::default();
        let mut column_of_class: Vec<Option<u8>> = vec![None; partition.class_count()];
        let mut column_of_byte: Vec<u8> = Vec::with_capacity(256);
        for class in (0..=last_single).map(|byte| partition.class_of(byte)) {
            column_of_byte.push(*column_of_class[class.index()].get_or_insert_with(|| {
                let mut column: Column = class_column(dfa, class);
                column.push_all(escape.map(|state| state as u8));
                columns.intern(&column) as u8
            }));
        }
        if !outside.is_empty() {
            let lead_column: u8 = columns.intern(&lead) as u8;
            // Any column will do for a continuation if it leaves alone the states that a lead enters.
            // The lead's own comes first, so that a language of ASCII rejects stray continuations.
            let leaves_alone = |column: &Column| then(&lead, column) == lead;
            let continuation: u8 = match columns.values().iter().position(leaves_alone) {
                _ if leaves_alone(&lead) => lead_column,
                Some(column) => column as u8,
                None => columns.intern(&(0..lead.len()).gather_map(|state| state as u8)) as u8,
            };
            column_of_byte.resize(0xC0, continuation);
            column_of_byte.resize(0x100, lead_column);
        }
        Some(ByteLevel { columns: columns.values().to_vec(), column_of_byte, escape })
    }

    /// The states, dead and escape included.
    pub fn state_count(&self) -> usize {
        self.columns[0].len()
    }

    pub fn column(&self, byte: u8) -> &Column {
        &self.columns[usize::from(self.column_of_byte[usize::from(byte)])]
    }
}

/// Every column of `firsts` followed by every column of `seconds`, the second varying fastest.
pub(super) fn all_pairs(firsts: &[Column], seconds: &[Column]) -> Vec<Column> {
    firsts.iter().gather_flat_map(|first| seconds.iter().map(|second| then(first, second)))
}
