//! The type of a `language` item.

pub mod definition;
pub mod find;
pub mod state;

use core::fmt;
use core::ops::Deref;

use self::definition::{AnyLanguage, LanguageDefinition};
use self::state::{State, States};
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::item::Item;
use crate::base::rejected;
use crate::base::rejected::Rejected;
use crate::regex::recognizer::Progress;

/// A set of strings, compiled to its minimal automaton.
///
/// Each item is a constant of no size with a parameter of its own. A reference to any of them coerces
/// to `&Language`, or under `#[bytes]` to [`&bytes::Language`](crate::bytes::Language).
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
#[derive(Clone, Copy)]
pub struct Language<D: ?Sized = dyn AnyLanguage<Haystack = str>>(D);

impl<D: AnyLanguage + ?Sized> Language<D> {
    /// Whether the whole of `input` is in the language.
    #[inline]
    #[must_use]
    pub fn accepts(&self, input: impl Input) -> bool {
        self.0.accepts(input.input_bytes(), is_text(&input))
    }

    /// [`accepts`](Self::accepts), with the place and the reason if it does not.
    ///
    /// # Errors
    /// If `input` is not in the language.
    #[inline]
    pub fn check(&self, input: impl Input) -> Result<(), Rejected> {
        if self.accepts(&input) { Ok(()) } else { rejected::check(self.0.diagnosis(), input.input_bytes()) }
    }

    /// The length of the longest start of `input` that is in the language.
    #[inline]
    #[must_use]
    pub fn longest_prefix(&self, input: impl Input) -> Option<usize> {
        self.0.prefixes().longest(input.input_bytes(), is_text(&input))
    }
}

impl<D: LanguageDefinition, M> Language<Item<D, M>> {
    #[doc(hidden)]
    pub const ITEM: Self = Language(Item::NEW);

    /// [`accepts`](Self::accepts) for constants.
    ///
    /// ```
    /// regauto::regauto! { language VERSION = r"[0-9]+\.[0-9]+"; }
    /// const _: () = assert!(VERSION.const_accepts("1.0"));
    /// ```
    #[must_use]
    pub const fn const_accepts(&self, text: &str) -> bool {
        D::RECOGNIZER.tables.acceptor.accepts(text.as_bytes())
    }

    /// The state before any input, to be fed in chunks.
    #[must_use]
    pub const fn start(&self) -> State<Item<D, M>> {
        State(Progress::start(D::RECOGNIZER), Item::NEW)
    }

    /// The states of the minimal automaton over the alphabet's symbols, the dead one not counted.
    #[must_use]
    pub const fn state_count(&self) -> usize {
        D::RECOGNIZER.tables.acceptor.state_count()
    }
}

/// A declared item has these methods as `const fn`s. Were they also inherent here, a path such as
/// `Language::start` would be ambiguous.
impl<H: Haystack + ?Sized> Deref for Language<dyn AnyLanguage<Haystack = H>> {
    type Target = States;

    fn deref(&self) -> &States {
        self.0.states()
    }
}

#[inline(always)]
fn is_text<I: Input>(_: &I) -> bool {
    I::IS_TEXT
}

impl<D: AnyLanguage + ?Sized> fmt::Debug for Language<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.0.name()).finish()
    }
}
