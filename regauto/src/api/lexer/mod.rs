//! What the macro implements for an enum of tokens, and the iterator that follows from it.

pub mod callbacks;
pub mod error;
mod lines;
pub mod modes;

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Index, Range};

use regauto_tables::lexer::Lexer as Tables;
use regauto_tables::{Image, utf8};

use self::error::LexError;
use self::lines::Lines;
use self::modes::{ModeChange, ModeStack, Modes};
use super::input::Input;
use crate::arch::Skipper;
use crate::engine::lexer::{DEFER, END, NO_MATCH, Recall, Scan};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// What a lexer reads: `str`, or `[u8]` under `#[bytes]`. This trait is sealed.
pub trait LexSource: Input + Index<Span, Output = Self> + fmt::Debug + 'static {}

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
    type Memory: Recall;
    #[doc(hidden)]
    type Modes: Modes;
    #[doc(hidden)]
    const LEXER_IMAGE: Image;
    #[doc(hidden)]
    const LEXER_TABLES: &'static Tables = &Tables::read(Self::LEXER_IMAGE);
    #[doc(hidden)]
    const LEXER_MODES: &'static [&'static str];

    /// Whether the code is short enough to copy into each caller, where a call would cost as much as a token.
    #[doc(hidden)]
    const LEXER_IS_SMALL: bool = false;

    /// The quick try at a token.
    #[doc(hidden)]
    #[inline(always)]
    fn scan_token(scan: &mut Scan<'_>, mode: usize) -> usize {
        scan.walk(mode)
    }

    /// Does what `rule` says with the token just read.
    #[doc(hidden)]
    fn apply_rule(lexer: &mut Lexer<'s, Self>, rule: usize) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn make_error(error: LexError) -> Self::Error;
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
    input: Skipper<'s>,
    start: usize,
    end: usize,
    memory: T::Memory,
    modes: T::Modes,
    lines: Lines,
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
        let (input, lines): (Skipper<'s>, Lines) = (Skipper::new(source.input_bytes()), Lines::new());
        Lexer { extras, source, input, start: 0, end: 0, memory: Recall::BLANK, modes: Modes::outermost(), lines }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Where the current token lies. After the last token this is empty, at the end of the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        &self.source[self.start..self.end]
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.end..self.input.bytes().len()]
    }

    /// Extends the current token by `length` bytes.
    ///
    /// # Panics
    /// If the token would then end past the source, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let rest: &[u8] = &self.input.bytes()[self.end..];
        assert!(length <= rest.len(), "cannot bump by {length} bytes: only {} are left", rest.len());
        let splits: bool = T::Source::IS_TEXT && rest.get(length).is_some_and(|&byte| utf8::is_continuation(byte));
        assert!(!splits, "cannot bump by {length} bytes: that ends inside a character");
        self.end += length;
    }

    /// The line and column where the current token starts, both from one.
    ///
    /// Lines end at `\n`. Columns count characters, or bytes under `#[bytes]`. Asking at every
    /// token takes linear time in all.
    pub fn line_column(&self) -> (usize, usize) {
        self.lines.locate(self.input.bytes(), T::Source::IS_TEXT, self.start)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'static str {
        T::LEXER_MODES[self.modes.current()]
    }

    /// How many modes have been pushed and not popped. At the end of the source, more than zero
    /// means that something was left open.
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// An iterator over each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// A lexer of other tokens that goes on from here in its mode `main`, with the same current span.
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let Lexer { extras, source, start, end, lines, .. } = self;
        Lexer { start, end, lines, ..Lexer::with_extras(source, extras.into()) }
    }

    /// Changes the mode, unless `step` is an error, and passes `step` on.
    #[doc(hidden)]
    #[inline(always)]
    pub fn change_mode(&mut self, change: ModeChange, step: Step<T, T::Error>) -> Step<T, T::Error>
    where
        T: Lex<'s, Modes = ModeStack>,
    {
        if !matches!(step, Some(Err(_)))
            && let Err(error) = self.modes.apply(change)
        {
            return Some(Err(T::make_error(error)));
        }
        step
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(never)]
    fn slow_path(memory: &mut T::Memory, input: &[u8], start: usize, mode: usize) -> (usize, usize) {
        memory.longest(T::LEXER_TABLES, input, start, mode)
    }

    /// The next item, in a function that the optimiser inlines only where it has one caller.
    #[inline]
    fn next_by_call(&mut self) -> Step<T, T::Error> {
        self.next_in_place()
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn next_in_place(&mut self) -> Step<T, T::Error> {
        loop {
            let mode: usize = self.modes.current();
            let mut scan: Scan<'s> = Scan::new(T::LEXER_TABLES, self.input, self.end);
            let mut rule: usize = if self.memory.is_wary() { DEFER } else { T::scan_token(&mut scan, mode) };
            if rule == DEFER {
                core::hint::cold_path();
                // Lending out a copy lets the lexer itself stay in registers.
                let mut memory: T::Memory = self.memory;
                (rule, scan.at) = Self::slow_path(&mut memory, self.input.bytes(), scan.start, mode);
                self.memory = memory;
                if rule == NO_MATCH {
                    (self.start, self.end) = (scan.start, scan.at);
                    return Some(Err(T::make_error(LexError::NoMatch)));
                }
            }
            (self.start, self.end) = (scan.start, scan.at);
            if rule == END {
                return None;
            }
            if let Some(item) = T::apply_rule(self, rule) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if T::LEXER_IS_SMALL { self.next_in_place() } else { self.next_by_call() }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Lexer { extras: self.extras.clone(), modes: self.modes.clone(), lines: self.lines.clone(), ..*self }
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

/// An iterator over tokens with their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| (token, self.0.span()))
    }
}

impl<'s, T: Lex<'s>> FusedIterator for SpannedIter<'s, T> {}

impl<'s, T: Lex<'s>> Deref for SpannedIter<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Lexer<'s, T> {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for SpannedIter<'s, T> {
    fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
        &mut self.0
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for SpannedIter<'s, T> {
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for SpannedIter<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
