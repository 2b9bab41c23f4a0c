//! The iterator over the tokens of a source.

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use super::input::Haystack;
use super::longest::NO_MATCH;
use super::memo::Memo;
use super::scan::{self, END, Modes, Rules, Token};
use super::utf8;

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// What comes of one match: an item, or nothing if it is skipped.
pub type Step<T, E> = Option<Result<T, E>>;

/// The step that yields `token`.
#[inline(always)]
pub fn emit<T, E>(token: T) -> Step<T, E> {
    Some(Ok(token))
}

/// The step for the token that `make` makes of its groups, unless one of them does not convert.
#[inline(always)]
pub fn converted<'s, T: Lex<'s>>(make: impl FnOnce() -> Result<T, ()>) -> Step<T, T::Error> {
    Some(make().map_err(|()| T::make_error(LexError::Refused)))
}

/// Why a lexer yields an error in place of a token. The lexer's `span` says where.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches here. The error covers one symbol.
    #[default]
    NoMatch,
    /// A rule matched, and a field of its token did not convert, or its callback returned `None`, `false` or an `Err`.
    Refused,
    /// Without a heap, a `push` would pass the limit of 64 modes.
    ModesTooDeep,
    /// A `pop` found no mode to return to.
    NoModeToPop,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            LexError::NoMatch => "no token starts here",
            LexError::Refused => "this token is not valid",
            LexError::ModesTooDeep => "this token nests too deeply",
            LexError::NoModeToPop => "this token closes something that is not open",
        })
    }
}

/// An enum of tokens that a `lexer` item declared. It is for code that is generic over lexers.
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` under `#[bytes]`.
    type Source: Haystack + ?Sized;
    /// [`LexError`], unless the lexer says `type Error = …;`.
    type Error;
    /// `()`, unless the lexer says `type Extras = …;`.
    type Extras;
    #[doc(hidden)]
    type Conversion;
    #[doc(hidden)]
    type Rules: Rules;

    /// Does what `rule` says with the token just read.
    #[doc(hidden)]
    fn apply_rule(lexer: &mut Lexer<'s, Self>, rule: usize) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn make_error(error: LexError) -> Self::Error;
}

/// An iterator over the tokens of a source.
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's own state, for callbacks to read and change.
    pub extras: T::Extras,
    source: &'s T::Source,
    start: usize,
    end: usize,
    pub(super) modes: <T::Rules as Rules>::Modes,
    memo: Memo<<T::Rules as Rules>::States>,
    /// The latest offset whose line and column were asked for, and those.
    located: Cell<(usize, usize, usize)>,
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
        let located: Cell<(usize, usize, usize)> = Cell::new((0, 1, 1));
        Lexer { extras, source, start: 0, end: 0, modes: Modes::outermost(), memo: Memo::BLANK, located }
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
        &self.source[self.span()]
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        &self.source[self.end..self.source.as_ref().len()]
    }

    /// Extends the current token by `length` bytes. Panics if it would then end past the source, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let rest: &[u8] = self.remainder().as_ref();
        assert!(length <= rest.len(), "cannot bump by {} bytes: only {} are left", length, rest.len());
        let splits: bool = T::Source::IS_TEXT && length < rest.len() && utf8::is_continuation(rest[length]);
        assert!(!splits, "cannot bump by {} bytes: that ends inside a character", length);
        self.end += length;
    }

    /// The line and the column where the current token starts, both from one. Asking at every token is linear in all.
    pub fn line_column(&self) -> (usize, usize) {
        let (from, mut line, mut column): (usize, usize, usize) = self.located.get();
        for &byte in &self.source.as_ref()[from..self.start] {
            let is_symbol: bool = !(T::Source::IS_TEXT && utf8::is_continuation(byte));
            (line, column) = if byte == b'\n' { (line + 1, 1) } else { (line, column + usize::from(is_symbol)) };
        }
        self.located.set((self.start, line, column));
        (line, column)
    }

    /// The name of the current mode.
    pub fn mode(&self) -> &'static str {
        T::Rules::MODE_NAMES[self.modes.current()]
    }

    /// How many modes have been pushed and not popped.
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// A lexer of other tokens that goes on from here in its mode `main`, with the same current span.
    pub fn morph<U: Lex<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        let Lexer { extras, source, start, end, located, .. } = self;
        Lexer { start, end, located, ..Lexer::with_extras(source, extras.into()) }
    }

    /// An iterator over each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if T::Rules::IS_SMALL { self.next_in_place() } else { self.next_by_call() }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The next item, in a function that the optimiser inlines only where it has one caller.
    #[inline]
    fn next_by_call(&mut self) -> Step<T, T::Error> {
        self.next_in_place()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_in_place(&mut self) -> Step<T, T::Error> {
        loop {
            let token: Token = scan::token::<T::Rules>(self.source.as_ref(), self.end, &mut self.modes, &mut self.memo);
            (self.start, self.end) = (token.start, token.end);
            let step: Step<T, T::Error> = match token.rule {
                END => return None,
                NO_MATCH => Some(Err(T::make_error(LexError::NoMatch))),
                rule => T::apply_rule(self, rule),
            };
            if step.is_some() {
                return step;
            }
        }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Clone for Lexer<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        Lexer { extras: self.extras.clone(), modes: self.modes.clone(), located: self.located.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Lexer<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields: fmt::DebugStruct<'_, '_> = f.debug_struct("Lexer");
        fields.field("span", &self.span()).field("slice", &self.slice()).field("mode", &self.mode());
        fields.field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// An iterator over tokens with their spans. It dereferences to the lexer.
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

impl<'s, T: Lex<'s>> Clone for SpannedIter<'s, T>
where
    T::Extras: Clone,
{
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for SpannedIter<'s, T>
where
    T::Extras: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}
