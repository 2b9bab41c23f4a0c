//! The type of a `language` item.

use core::fmt;
use core::marker::PhantomData;

use super::definition::LanguageDefinition;
use super::state::State;
use super::{prefix, recognizer};
use crate::input::Input;
use crate::rejected::Rejected;
use crate::tables::source;

/// A set of strings, compiled to its minimal automaton. The value has no size.
///
/// Input is text or bytes, and offsets are in bytes. Invalid UTF-8 is in no language, unless it is
/// declared with `#[bytes]`.
///
/// ```
/// regauto::regauto! {
///     let KEYWORD = "if" | "else" | "while";
///     language NAME = r"[a-z_]\w*" - KEYWORD;
/// }
/// assert!(NAME.accepts("iffy"));
/// assert!(!NAME.accepts("if"));
/// assert_eq!(NAME.longest_prefix("x1 + y"), Some(2));
/// ```
pub struct Language<D>(PhantomData<fn() -> D>);

impl<D: LanguageDefinition> Language<D> {
    #[doc(hidden)]
    pub const ITEM: Language<D> = Language(PhantomData);

    /// Whether the whole of `input` is in the language.
    #[inline]
    #[must_use]
    pub fn accepts(&self, input: impl Input) -> bool {
        recognizer::accepts(source!(D::RECOGNIZER), input.input_bytes(), is_text(&input))
    }

    /// [`accepts`](Self::accepts) for constants.
    ///
    /// ```
    /// regauto::regauto! { language VERSION = r"[0-9]+\.[0-9]+"; }
    /// const _: () = assert!(VERSION.const_accepts("1.0"));
    /// ```
    #[must_use]
    pub const fn const_accepts(&self, text: &str) -> bool {
        D::RECOGNIZER.accepts_plainly(text.as_bytes())
    }

    /// [`accepts`](Self::accepts), with the place and the reason if it does not.
    ///
    /// # Errors
    /// If `input` is not in the language.
    #[inline]
    pub fn check(&self, input: impl Input) -> Result<(), Rejected> {
        if self.accepts(&input) { Ok(()) } else { D::DIAGNOSIS.check(input.input_bytes()) }
    }

    /// The length of the longest start of `input` that is in the language.
    #[inline]
    #[must_use]
    pub fn longest_prefix(&self, input: impl Input) -> Option<usize> {
        prefix::longest(source!(D::PREFIXES), input.input_bytes())
    }

    /// The state before any input, to be fed in chunks.
    #[must_use]
    pub const fn start(&self) -> State<D> {
        State::START
    }

    /// The states of the minimal automaton over the alphabet's symbols, the dead one not counted.
    #[must_use]
    pub const fn state_count(&self) -> usize {
        D::RECOGNIZER.acceptor.state_count()
    }
}

#[inline(always)]
fn is_text<I: Input>(_: &I) -> bool {
    I::IS_TEXT
}

impl<D> Clone for Language<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Language<D> {}

impl<D: LanguageDefinition> fmt::Debug for Language<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&D::NAME).finish()
    }
}
