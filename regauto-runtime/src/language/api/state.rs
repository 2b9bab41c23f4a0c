//! Feeding a language its input in chunks.

use core::fmt;
use core::hash::{Hash, Hasher};

use regauto_tables::language::Diagnosis;

use super::Language;
use super::definition::LanguageDefinition;
use crate::base::item::Item;
use crate::regex::recognizer::{Progress, Validator};

/// How a [`State`] finds its tables: by the type of its item, or by these references.
pub trait StateTables: Copy {
    fn tables(self) -> (&'static Validator, &'static Diagnosis);
}

pub type Tables = (&'static Validator, &'static Diagnosis);

impl StateTables for Tables {
    #[inline]
    fn tables(self) -> Tables {
        self
    }
}

/// Where a [`Language`](crate::Language) stands after some input. That of a declared item takes eight
/// bytes, and that of [`State::new`] or of a `&Language` two references more.
///
/// ```
/// let word = regauto::regauto!(language r"\w+");
/// let half = word.start().feed(b"caf\xC3");
/// assert!(!half.is_accepting() && !half.is_dead());
/// assert!(half.feed(b"\xA9").is_accepting());
/// ```
#[derive(Clone, Copy)]
pub struct State<D = Tables>(pub(super) Progress, pub(super) D);

impl State {
    /// The state of `language` before any input. Its type is that of any language, so it can be named, as in a field.
    ///
    /// ```
    /// use regauto::State;
    ///
    /// regauto::regauto! { language SENTENCE = r"\$[A-Z]+\r\n"; }
    /// struct Port { sentence: State }
    /// static IDLE: Port = Port { sentence: State::new(&SENTENCE) };
    /// assert!(IDLE.sentence.feed("$GP").feed("GGA\r\n").is_accepting());
    /// ```
    #[must_use]
    pub const fn new<D: LanguageDefinition, M>(_language: &Language<Item<D, M>>) -> State {
        State(Progress::start(D::RECOGNIZER), (D::RECOGNIZER, D::DIAGNOSIS))
    }
}

impl<D: StateTables> State<D> {
    /// The state after `chunk` as well. A chunk may end inside a character.
    #[inline]
    #[must_use = "the state is a value: keep the one that is returned"]
    pub fn feed(self, chunk: impl AsRef<[u8]>) -> State<D> {
        State(self.0.feed(self.1.tables().0, chunk.as_ref()), self.1)
    }

    /// Whether the input so far is in the language.
    #[inline]
    #[must_use]
    pub fn is_accepting(&self) -> bool {
        self.0.is_accepting(self.1.tables().0)
    }

    /// Whether no further input can lead to acceptance.
    #[inline]
    #[must_use]
    pub fn is_dead(&self) -> bool {
        self.0.is_dead(self.1.tables().0, self.1.tables().1)
    }
}

/// The automaton of a language. A `&Language` dereferences to this.
pub struct States(pub(super) Tables);

impl States {
    /// The state before any input, to be fed in chunks.
    #[must_use]
    pub fn start(&self) -> State {
        State(Progress::start(self.0.0), self.0)
    }

    /// The states of the minimal automaton over the alphabet's symbols, the dead one not counted.
    #[must_use]
    pub fn state_count(&self) -> usize {
        self.0.0.tables.acceptor.state_count()
    }
}

/// Only states of one language should be compared.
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
