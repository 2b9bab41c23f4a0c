//! Feeding a language its input in chunks.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::acceptor::Diagnosis;
use super::language::{Language, LanguageDefinition};
use super::table::{DEAD, Table};
use super::utf8::{Pushed, Unfinished};

/// Where a language stands after some input. Only states of one language should be compared.
#[derive(Clone, Copy)]
pub struct State {
    diagnosis: &'static Diagnosis,
    state: u32,
    held: Unfinished,
}

impl State {
    /// The state of `language` before any input.
    #[must_use]
    pub const fn new<D: LanguageDefinition>(_language: &Language<D>) -> State {
        State { diagnosis: D::DIAGNOSIS, state: D::ACCEPTOR.start as u32, held: Unfinished::NONE }
    }

    /// The state after `chunk` as well. A chunk may end inside a character.
    #[inline]
    #[must_use = "the state is a value: keep the one that is returned"]
    pub fn feed(self, chunk: impl AsRef<[u8]>) -> State {
        let table: &Table = &self.diagnosis.acceptor.table;
        let (mut state, mut held): (usize, Unfinished) = (self.state as usize, self.held);
        for &byte in chunk.as_ref() {
            if state == DEAD {
                break;
            }
            let class: usize = match table.classes.bytes.get(usize::from(byte)) {
                Some(&class) if held.is_empty() => class.into(),
                _ if !table.classes.text => table.classes.invalid,
                _ => match held.push(byte) {
                    Pushed::Whole(character) => table.classes.of_wide(character as usize),
                    Pushed::Pending => continue,
                    Pushed::Invalid => table.classes.invalid,
                },
            };
            state = table.step(state, class);
        }
        State { state: state as u32, held, ..self }
    }

    /// Whether the input so far is in the language.
    #[inline]
    #[must_use]
    pub fn is_accepting(&self) -> bool {
        self.held.is_empty() && self.diagnosis.acceptor.accepting.get(self.state as usize) != 0
    }

    /// Whether no further input can lead to acceptance.
    #[inline]
    #[must_use]
    pub fn is_dead(&self) -> bool {
        if self.held.is_empty() {
            return self.state as usize == DEAD;
        }
        let (first, last): (u32, u32) = self.held.completions();
        !self.diagnosis.expected(self.state as usize).any(|range| range.0 <= last && first <= range.1)
    }
}

impl PartialEq for State {
    fn eq(&self, other: &State) -> bool {
        (self.state, self.held) == (other.state, other.held)
    }
}

impl Eq for State {}

impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.state, self.held).hash(hasher);
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("State").field(&self.state).finish()
    }
}
