//! What the macro implements for an enum of tokens, and the iterator that follows from it.

pub mod callbacks;
pub mod error;
pub mod feeder;
mod glance;
pub mod incremental;
mod lines;
pub mod modes;
mod overlong;
pub mod partial;
mod progress;
#[cfg(feature = "std")]
pub mod reader;
#[cfg(feature = "std")]
mod refill;
pub mod spanned;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};

use self::error::LexError;
use self::glance::{Caller, Glance};
use self::modes::{Deferred, ModalRules, ModeChange, Modes};
use self::progress::Progress;
use super::position::{Position, Rules};
use crate::base::haystack::Haystack;
use crate::base::input::Input;
use crate::base::longest_match::{END, NO_MATCH, Recall, UNDECIDED};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// What a lexer reads: `str`, or `[u8]` under `#[bytes]`. This trait is sealed.
pub trait LexSource: Haystack + Input + Index<Span, Output = Self> + fmt::Debug + 'static {}

impl LexSource for str {}
impl LexSource for [u8] {}

/// An enum of tokens that a `lexer` item declared. Only the macro implements this.
///
/// It is for code that is generic over lexers; `Token::lexer(source)` needs no import.
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` under `#[bytes]`.
    type Source: LexSource + ?Sized;
    /// [`LexError`], unless the lexer says `type Error = …;`.
    type Error;
    /// `()`, unless the lexer says `type Extras = …;`.
    type Extras;

    #[doc(hidden)]
    type Conversion;
    #[doc(hidden)]
    type Rules: ModalRules;
    /// Stands for this enum with a source of any lifetime.
    #[doc(hidden)]
    type Family;

    /// Does what `rule` says with the token just read. With `deferred`, a change of mode is left there for the caller to make.
    #[doc(hidden)]
    fn apply_rule(lexer: &mut Lexer<'s, Self>, rule: usize, deferred: Deferred<'_>) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn make_error(error: LexError) -> Self::Error;

    /// A copy of `extras`, if their type is `Copy`.
    #[doc(hidden)]
    #[inline(always)]
    fn copy_extras(_extras: &Self::Extras) -> Option<Self::Extras> {
        None
    }

    /// Whether `item` may borrow from the source, so that a feeder cannot keep it while it takes more input.
    #[doc(hidden)]
    #[inline(always)]
    fn may_borrow(_item: &Result<Self, Self::Error>) -> bool {
        false
    }
}

/// What comes of one match: an item, or nothing if it is skipped.
pub type Step<T, E> = Option<Result<T, E>>;

/// An iterator over the tokens of a source.
///
/// ```
/// regauto::regauto! {
///     lexer Token<'s> {
///         skip r"\s+";
///         Let = "let";
///         Name(&'s str) = r"[a-z]+";
///         Int(u8) = r"[0-9]+" => |lex| lex.slice().parse();
///     }
/// }
///
/// let mut lexer = Token::lexer("let letter\n  300");
/// assert_eq!(lexer.next(), Some(Ok(Token::Let)));
/// assert_eq!(lexer.next(), Some(Ok(Token::Name("letter"))));
/// assert_eq!(lexer.next(), Some(Err(regauto::LexError::Refused)));
/// assert_eq!((lexer.span(), lexer.line_column()), (13..16, (2, 3)));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's own state, for callbacks to read and change.
    pub extras: T::Extras,
    source: &'s T::Source,
    position: Position<'s>,
    progress: Progress<T::Rules>,
    glance: Glance,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Lexer::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer::at(source, false, 0..0, Progress::new(), extras)
    }

    #[inline(always)]
    fn at(source: &'s T::Source, partial: bool, span: Span, progress: Progress<T::Rules>, extras: T::Extras) -> Self {
        let position: Position<'s> = Position::new(source.input_bytes(), partial, progress.memory.is_wary(), span);
        Lexer { extras, source, position, progress, glance: Glance::new(Caller::Whole) }
    }

    /// The whole source, or the chunk of it that the lexer has.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.shows_all();
        self.source
    }

    /// Where the current token lies. After the last token this is empty, at the end of the source.
    #[inline]
    pub fn span(&self) -> Span {
        let offset: usize = self.progress.offset;
        offset.wrapping_add(self.position.start)..offset.wrapping_add(self.position.end + self.glance.owed)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        if self.glance.owed != 0 {
            self.glance.wait_for(self.position.end + self.glance.owed);
        }
        &self.source[self.position.start..self.position.end]
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source()[self.position.end..self.source.input_bytes().len()]
    }

    /// The line and column where the current token starts, both from one.
    ///
    /// Lines end at `\n`. Columns count characters, or bytes under `#[bytes]`. Asking at every
    /// token takes linear time in all.
    pub fn line_column(&self) -> (usize, usize) {
        self.progress.lines.locate(self.source.input_bytes(), T::Source::IS_TEXT, self.position.start)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'static str {
        T::Rules::MODE_NAMES[self.progress.modes.current()]
    }

    /// How many modes have been pushed and not popped. At the end of the source, more than zero
    /// means that something was left open.
    pub fn mode_depth(&self) -> usize {
        self.progress.modes.depth()
    }

    /// A lexer of other tokens that goes on from here in its mode `main`, with the same current span.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let Lexer { extras, source, position, progress: Progress { offset, lines, .. }, glance } = self;
        let progress: Progress<U::Rules> = Progress { offset, lines, ..Progress::new() };
        Lexer {
            glance,
            ..Lexer::at(source, position.is_partial, position.start..position.end, progress, extras.into())
        }
    }

    /// Changes the mode, unless `step` is an error, and passes `step` on.
    #[doc(hidden)]
    #[inline(always)]
    pub fn change_mode(
        &mut self,
        change: ModeChange,
        deferred: Deferred<'_>,
        step: Step<T, T::Error>,
    ) -> Step<T, T::Error> {
        if matches!(step, Some(Err(_))) || self.position.is_stalled() || self.glance.need() != 0 {
            return step;
        }
        let Some(deferred) = deferred else { return with_change(&mut self.progress.modes, Some(change), step) };
        *deferred = Some(change);
        step
    }
}

/// Makes any `change` to `modes`, and passes on `step` unless that fails.
#[inline(always)]
fn with_change<'s, T: Lex<'s>>(
    modes: &mut impl Modes,
    change: Option<ModeChange>,
    step: Step<T, T::Error>,
) -> Step<T, T::Error> {
    if let Some(change) = change
        && let Err(error) = modes.apply(change)
    {
        return Some(Err(T::make_error(error)));
    }
    step
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The next item, in a function that the optimiser inlines only where it has one caller.
    #[inline]
    fn next_by_call(&mut self) -> Step<T, T::Error> {
        self.next_in_place()
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next_in_place(&mut self) -> Step<T, T::Error> {
        loop {
            match self.next_rule() {
                END => return None,
                UNDECIDED => {
                    self.shows_all();
                    return None;
                }
                rule => {
                    if let Some(item) = self.apply(rule) {
                        return Some(item);
                    }
                }
            }
        }
    }

    /// Moves to the next match and returns its rule, or `NO_MATCH`, `END` or `UNDECIDED`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn next_rule(&mut self) -> usize {
        let (input, mode): (&'s [u8], usize) = (self.source.input_bytes(), self.progress.modes.current());
        match self.position.advance::<T::Rules, _>(input, mode, &mut self.progress.memory) {
            END if T::Rules::TABLES.has_end_rules && self.progress.modes.meet_end() => {
                { self.progress.memory }.rule_at_end(T::Rules::TABLES, input, mode).unwrap_or(END)
            }
            rule => rule,
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn apply(&mut self, rule: usize) -> Step<T, T::Error> {
        if rule == NO_MATCH { Some(Err(T::make_error(LexError::NoMatch))) } else { T::apply_rule(self, rule, None) }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if T::Rules::IS_SMALL { self.next_in_place() } else { self.next_by_call() }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        // A copy can read on unseen.
        self.shows_all();
        Lexer { extras: self.extras.clone(), progress: self.progress.clone(), glance: self.glance.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
