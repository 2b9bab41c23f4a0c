//! Deciding on an input that comes in chunks.

use regauto_tables::dfa::DEAD;
use regauto_tables::language::Diagnosis;
use regauto_tables::utf8;

use super::Validator;

/// A state of the automaton, and the start of a character that it has not read yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    pub(crate) state: u32,
    held: [u8; 3],
    held_count: u8,
}

impl Progress {
    /// Before any input.
    pub const fn start(validator: &Validator) -> Progress {
        Progress::between_symbols(validator.tables.acceptor.start)
    }

    const fn between_symbols(state: usize) -> Progress {
        Progress { state: state as u32, held: [0; 3], held_count: 0 }
    }

    /// After `chunk` as well.
    #[inline(always)]
    pub fn feed(self, validator: &Validator, chunk: &[u8]) -> Progress {
        if validator.needs_valid_text() {
            return self.feed_text(validator, chunk);
        }
        Progress::between_symbols(validator.run(self.state as usize, chunk))
    }

    fn feed_text(mut self, validator: &Validator, mut chunk: &[u8]) -> Progress {
        while self.held_count > 0 {
            let [byte, rest @ ..] = chunk else { return self };
            let count: usize = self.held_count.into();
            let mut bytes: [u8; 4] = [self.held[0], self.held[1], self.held[2], 0];
            bytes[count] = *byte;
            self = Progress::after(validator, self.state, &bytes[..=count]);
            chunk = rest;
        }
        Progress::after(validator, self.state, chunk)
    }

    #[inline(never)]
    fn after(validator: &Validator, state: u32, input: &[u8]) -> Progress {
        let Some((state @ 1.., unfinished)) = validator.run_unchecked(state as usize, input) else {
            return Progress::between_symbols(DEAD);
        };
        let mut progress: Progress = Progress::between_symbols(state);
        progress.held[..unfinished.len()].copy_from_slice(unfinished);
        progress.held_count = unfinished.len() as u8;
        progress
    }

    /// Whether the input so far is accepted.
    #[inline]
    pub fn is_accepting(&self, validator: &Validator) -> bool {
        self.held_count == 0 && validator.tables.acceptor.is_accepting(self.state as usize)
    }

    /// Whether nothing can save the input so far, the rest of a held character included.
    #[inline]
    pub fn is_dead(&self, validator: &Validator, diagnosis: &Diagnosis) -> bool {
        let held: usize = if validator.needs_valid_text() { self.held_count.into() } else { 0 };
        match utf8::completions(&self.held[..held]) {
            Some((first, last)) => {
                !diagnosis.expected(self.state as usize).any(|range| range.0 <= last && first <= range.1)
            }
            None => self.state as usize == DEAD,
        }
    }
}
