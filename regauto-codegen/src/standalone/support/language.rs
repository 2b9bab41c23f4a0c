//! The type of a `language` item.

use core::fmt;

use super::acceptor::{Acceptor, Diagnosis, Rejected};
use super::input::{Haystack, Input};
use super::longest::{Attempt, DEFER, DEFERRED, NO_MATCH};
use super::matched::{Match, Matches};
use super::search::{self, Cursor, Finder, Search};
use super::state::State;

/// The automata of one language.
pub trait LanguageDefinition: Search + Sync + 'static {
    type Haystack: Haystack + ?Sized;
    const NAME: &'static str;
    const ACCEPTOR: &'static Acceptor;
    const DIAGNOSIS: &'static Diagnosis;
    /// Whether the code holds only for valid UTF-8.
    const NEEDS_TEXT: bool = false;

    /// The verdict on a whole input by the states as code.
    #[inline(always)]
    fn accepts_by_code(_input: &[u8]) -> Attempt {
        DEFERRED
    }

    /// The same by the table.
    #[inline]
    fn accepts_by_table(input: &[u8]) -> bool {
        Self::ACCEPTOR.accepts(input)
    }
}

/// The same for any language, as a reference has it.
pub trait AnyLanguage: Sync {
    type Haystack: Haystack + ?Sized;
    fn name(&self) -> &'static str;
    fn accepts(&self, input: &[u8], is_text: bool) -> bool;
    fn diagnosis(&self) -> &'static Diagnosis;
    fn longest_prefix(&self, input: &[u8]) -> Option<usize>;
    fn finder(&self) -> Finder;
}

impl<D: LanguageDefinition> AnyLanguage for D {
    type Haystack = D::Haystack;

    fn name(&self) -> &'static str {
        D::NAME
    }

    #[inline(always)]
    fn accepts(&self, input: &[u8], is_text: bool) -> bool {
        match if is_text || !D::NEEDS_TEXT { D::accepts_by_code(input).rule } else { DEFER } {
            DEFER => D::accepts_by_table(input),
            rule => rule != NO_MATCH,
        }
    }

    #[inline(always)]
    fn diagnosis(&self) -> &'static Diagnosis {
        D::DIAGNOSIS
    }

    #[inline]
    fn longest_prefix(&self, input: &[u8]) -> Option<usize> {
        Some(search::prefix(D::TABLES, input, |entry| search::attempt::<D>(input, 0, entry))?.end)
    }

    #[inline(always)]
    fn finder(&self) -> Finder {
        Cursor::find::<D>
    }
}

/// What a language over `H` sees of an input: always bytes if its symbols are bytes.
pub trait View<H: ?Sized> {
    type Seen: Haystack + ?Sized;
    fn view(&self) -> &Self::Seen;
}

impl<I: Input + ?Sized> View<str> for I {
    type Seen = I::Slice;

    fn view(&self) -> &I::Slice {
        self.input_slice()
    }
}

impl<I: Input + ?Sized> View<[u8]> for I {
    type Seen = [u8];

    fn view(&self) -> &[u8] {
        self.input_slice().as_ref()
    }
}

/// A set of strings, compiled to its minimal automaton. A reference to any language of text coerces to `&Language`.
///
/// Input is text or bytes, and offsets are in bytes. Invalid UTF-8 is in no language, unless it is declared with `#[bytes]`.
#[derive(Clone, Copy)]
pub struct Language<D: ?Sized = dyn AnyLanguage<Haystack = str>>(#[doc(hidden)] pub D);

impl<D: AnyLanguage + ?Sized> Language<D> {
    /// Whether the whole of `input` is in the language.
    #[inline]
    #[must_use]
    pub fn accepts(&self, input: impl Input) -> bool {
        self.0.accepts(input.input_slice().as_ref(), input.input_slice().as_text().is_some())
    }

    /// The same, with the place and the reason if it is not.
    #[inline]
    pub fn check(&self, input: impl Input) -> Result<(), Rejected> {
        if self.accepts(&input) { Ok(()) } else { Err(self.0.diagnosis().rejection(input.input_slice().as_ref())) }
    }

    /// The length of the longest start of `input` that is in the language.
    #[must_use]
    pub fn longest_prefix(&self, input: impl Input) -> Option<usize> {
        self.0.longest_prefix(input.input_slice().as_ref())
    }

    /// The longest of the strings of the language that start first in `input`.
    #[inline]
    #[must_use]
    pub fn find<'h, I: View<D::Haystack> + ?Sized>(&self, input: &'h I) -> Option<Match<'h, I::Seen>> {
        self.find_iter(input).next()
    }

    /// The successive such matches that do not overlap.
    #[inline]
    pub fn find_iter<'h, I: View<D::Haystack> + ?Sized>(&self, input: &'h I) -> Matches<'h, I::Seen> {
        Matches { haystack: input.view(), cursor: Cursor::new(0), finder: self.0.finder() }
    }
}

impl<D: LanguageDefinition> Language<D> {
    /// Whether the whole of `text` is in the language, for constants.
    #[must_use]
    pub const fn const_accepts(&self, text: &str) -> bool {
        D::ACCEPTOR.accepts(text.as_bytes())
    }

    /// The state before any input, to be fed in chunks.
    #[must_use]
    pub const fn start(&self) -> State {
        State::new(self)
    }

    /// The states of the minimal automaton, the dead one not counted.
    #[must_use]
    pub const fn state_count(&self) -> usize {
        D::ACCEPTOR.accepting.count() - 1
    }
}

impl<D: AnyLanguage + ?Sized> fmt::Debug for Language<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.0.name()).finish()
    }
}
