//! Feeding a language its input in chunks.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::definition::LanguageDefinition;
use super::recognizer::{self, Recognizer};
use crate::rejected::Diagnosis;
use crate::tables::{DEAD, Source, source};
use crate::utf8;

/// Where a [`Language`](crate::Language) stands after some input, in eight bytes.
///
/// ```
/// let word = regauto::regauto!(language r"\w+");
/// let half = word.start().feed(b"caf\xC3");
/// assert!(!half.is_accepting() && !half.is_dead());
/// assert!(half.feed(b"\xA9").is_accepting());
/// ```
pub struct State<D>(Progress, PhantomData<fn() -> D>);

impl<D: LanguageDefinition> State<D> {
    pub(super) const START: State<D> = State(Progress::start(D::RECOGNIZER), PhantomData);

    /// The state after `chunk` as well. A chunk may end inside a character.
    #[inline]
    #[must_use = "the state is a value: keep the one that is returned"]
    pub fn feed(self, chunk: impl AsRef<[u8]>) -> State<D> {
        State(self.0.feed_from(source!(D::RECOGNIZER), chunk.as_ref()), PhantomData)
    }

    /// Whether the input so far is in the language.
    #[inline]
    #[must_use]
    pub fn is_accepting(&self) -> bool {
        self.0.is_accepting(D::RECOGNIZER)
    }

    /// Whether no further input can lead to acceptance.
    #[inline]
    #[must_use]
    pub fn is_dead(&self) -> bool {
        self.0.is_dead(D::DIAGNOSIS)
    }
}

/// A state of the automaton, and the start of a character that it has not read yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    state: u32,
    held: [u8; 3],
    held_count: u8,
}

impl Progress {
    /// Before any input.
    pub const fn start(recognizer: &Recognizer) -> Progress {
        Progress::between_symbols(recognizer.acceptor.start)
    }

    const fn between_symbols(state: usize) -> Progress {
        Progress { state: state as u32, held: [0; 3], held_count: 0 }
    }

    /// After `chunk` as well.
    pub fn feed(self, recognizer: &'static Recognizer, chunk: &[u8]) -> Progress {
        self.feed_from(recognizer, chunk)
    }

    fn feed_from(mut self, source: impl Source<Recognizer>, mut chunk: &[u8]) -> Progress {
        while self.held_count > 0 {
            let [byte, rest @ ..] = chunk else { return self };
            let count: usize = self.held_count.into();
            let mut bytes: [u8; 4] = [self.held[0], self.held[1], self.held[2], 0];
            bytes[count] = *byte;
            self = Progress::after(source, self.state, &bytes[..=count]);
            chunk = rest;
        }
        Progress::after(source, self.state, chunk)
    }

    #[inline(never)]
    fn after(source: impl Source<Recognizer>, state: u32, input: &[u8]) -> Progress {
        let Some((state @ 1.., unfinished)) = recognizer::run_unchecked(source, state as usize, input) else {
            return Progress::between_symbols(DEAD);
        };
        let mut progress: Progress = Progress::between_symbols(state);
        progress.held[..unfinished.len()].copy_from_slice(unfinished);
        progress.held_count = unfinished.len() as u8;
        progress
    }

    /// Whether the input so far is accepted.
    #[inline]
    pub fn is_accepting(&self, recognizer: &Recognizer) -> bool {
        self.held_count == 0 && recognizer.acceptor.is_accepting(self.state as usize)
    }

    /// Whether nothing can save the input so far, the rest of a held character included.
    #[inline]
    pub fn is_dead(&self, diagnosis: &Diagnosis) -> bool {
        match utf8::completions(&self.held[..self.held_count.into()]) {
            Some((first, last)) => {
                !diagnosis.expected(self.state as usize).any(|range| range.0 <= last && first <= range.1)
            }
            None => self.state as usize == DEAD,
        }
    }
}

impl<D> Clone for State<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for State<D> {}

impl<D> PartialEq for State<D> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<D> Eq for State<D> {}

impl<D> Hash for State<D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<D> fmt::Debug for State<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("State").field(&self.0.state).finish()
    }
}
