//! The iterator over the tokens of a source.

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use super::input::{Haystack, checked};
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
    /// A token has outgrown the buffer of a feeder, which passes over the rest of it.
    TooLong,
    /// In a feeder, a callback has extended its token past the end of the input, or into a character.
    Truncated,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            LexError::NoMatch => "no token starts here",
            LexError::Refused => "this token is not valid",
            LexError::ModesTooDeep => "this token nests too deeply",
            LexError::NoModeToPop => "this token closes something that is not open",
            LexError::TooLong => "this token is too long for the buffer",
            LexError::Truncated => "this token is cut short",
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
    /// Stands for this enum with a source of any lifetime.
    #[doc(hidden)]
    type Family;

    /// Does what `rule` says with the token just read.
    #[doc(hidden)]
    fn apply_rule(lexer: &mut Lexer<'s, Self>, rule: usize) -> Step<Self, Self::Error>;

    #[doc(hidden)]
    fn make_error(error: LexError) -> Self::Error;

    /// A copy of `extras`, if their type is `Copy`.
    #[doc(hidden)]
    fn copy_extras(_extras: &Self::Extras) -> Option<Self::Extras> {
        None
    }

    /// Whether `item` may borrow from the source, so that a feeder cannot keep it while it takes more input.
    #[doc(hidden)]
    fn may_borrow(_item: &Result<Self, Self::Error>) -> bool {
        false
    }
}

/// An iterator over the tokens of a source.
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's own state, for callbacks to read and change.
    pub extras: T::Extras,
    source: &'s T::Source,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) modes: <T::Rules as Rules>::Modes,
    memo: Memo<<T::Rules as Rules>::States>,
    pub(super) located: Cell<Located>,
    /// In a feeder, this stands for the source.
    pub(super) lent: Option<Lent<'s>>,
}

/// The latest offset whose line and column were asked for, and those.
pub type Located = (usize, usize, usize);

/// The same for the `goal` in `input`.
pub fn locate((from, mut line, mut column): Located, input: &[u8], is_text: bool, goal: usize) -> Located {
    for &byte in &input[from..goal] {
        let is_symbol: bool = !(is_text && utf8::is_continuation(byte));
        (line, column) =
            if byte == b'\n' { (line.wrapping_add(1), 1) } else { (line, column.wrapping_add(is_symbol.into())) };
    }
    (goal, line, column)
}

/// The buffer of a feeder as a callback sees it. Safe code must check text to borrow it, so only what is asked for is checked.
#[derive(Clone)]
pub struct Lent<'s> {
    pub text: &'s [u8],
    /// How many bytes came before it, and whether more may follow.
    pub offset: usize,
    pub more: bool,
    /// Zero, or how far the input must go before the callback can be run again.
    pub need: Cell<usize>,
    /// The bytes by which the token has been extended, and that have not come yet.
    pub owed: usize,
}

/// In place of a position that a callback needs: the end of the input.
pub const ALL: usize = usize::MAX;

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
        Lexer::resumed(source, Modes::OUTERMOST, extras)
    }

    #[inline(always)]
    pub(super) fn resumed(source: &'s T::Source, modes: <T::Rules as Rules>::Modes, extras: T::Extras) -> Self {
        Lexer { extras, source, start: 0, end: 0, modes, memo: Memo::BLANK, located: Cell::new((0, 1, 1)), lent: None }
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.wait_for(ALL);
        self.text(0..self.bytes().len())
    }

    /// Where the current token lies. After the last token this is empty, at the end of the source.
    #[inline]
    pub fn span(&self) -> Span {
        let offset: usize = self.lent.as_ref().map_or(0, |lent| lent.offset);
        offset.wrapping_add(self.start)..offset.wrapping_add(self.end_after(0))
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        if self.end_after(0) != self.end {
            self.wait_for(self.end_after(0));
        }
        self.text(self.start..self.end)
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.wait_for(ALL);
        self.text(self.end..self.bytes().len())
    }

    /// The `length` bytes after the current token. `None` if the input ends first, or if they end inside a character.
    ///
    /// In a feeder they may only not have come yet. What the callback returns is then dropped, and it runs again once they have.
    /// Its extras are put back if they are `Copy`, and else it should ask before it changes them.
    #[inline]
    pub fn ahead(&self, length: usize) -> Option<&'s T::Source> {
        let end: usize = self.end_after(length);
        if end > self.bytes().len() {
            self.wait_for(end);
        }
        self.has_end_at(end).then(|| self.text(self.end..end))
    }

    /// Extends the current token by `length` bytes. Panics if it would then end past the source, or inside a character. A
    /// feeder waits for bytes that have not come yet, and has an error in place of the panic.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let (end, left): (usize, usize) = (self.end_after(length), self.bytes().len() - self.end);
        match (self.has_end_at(end), &mut self.lent) {
            (true, _) => self.end = end,
            (false, Some(lent)) => {
                lent.owed = end - self.end;
                if !lent.more || end <= lent.text.len() {
                    lent.need.set(lent.need.get().max(end));
                }
            }
            (false, None) if length > left => panic!("cannot bump by {} bytes: only {} are left", length, left),
            (false, None) => panic!("cannot bump by {} bytes: that ends inside a character", length),
        }
    }

    /// The line and the column where the current token starts, both from one. Asking at every token is linear in all.
    pub fn line_column(&self) -> (usize, usize) {
        self.located.set(locate(self.located.get(), self.bytes(), T::Source::IS_TEXT, self.start));
        (self.located.get().1, self.located.get().2)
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
        let Lexer { extras, source, start, end, located, lent, .. } = self;
        Lexer { start, end, located, lent, ..Lexer::with_extras(source, extras.into()) }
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
    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.lent.as_ref().map_or(self.source.as_ref(), |lent| lent.text)
    }

    #[inline(always)]
    fn text(&self, span: Span) -> &'s T::Source {
        self.lent.as_ref().map_or_else(|| &self.source[span.clone()], |lent| checked(&lent.text[span.clone()]))
    }

    /// Where the token would end if it were so much longer.
    #[inline(always)]
    fn end_after(&self, length: usize) -> usize {
        self.end.saturating_add(self.lent.as_ref().map_or(0, |lent| lent.owed)).saturating_add(length)
    }

    /// Whether the token can be extended to `end` within the source.
    #[inline(always)]
    fn has_end_at(&self, end: usize) -> bool {
        let splits = |&byte: &u8| T::Source::IS_TEXT && utf8::is_continuation(byte);
        self.end_after(0) == self.end && end <= self.bytes().len() && !self.bytes().get(end).map_or(false, splits)
    }

    /// Notes that a callback has not seen what it would have if the input went up to `end`, and says whether more may come.
    #[inline(always)]
    fn wait_for(&self, end: usize) -> bool {
        self.lent.as_ref().filter(|lent| lent.more).map(|lent| lent.need.set(lent.need.get().max(end))).is_some()
    }

    /// Whether a feeder has to drop the `step` of a callback.
    #[inline(always)]
    pub(super) fn runs_again(&self, step: &Step<T, T::Error>) -> bool {
        if self.end_after(0) != self.end && step.as_ref().map_or(false, T::may_borrow) {
            self.wait_for(self.end_after(0));
        }
        self.lent.as_ref().map_or(false, |lent| lent.need.get() != 0)
    }

    /// The next item, in a function that the optimiser inlines only where it has one caller.
    #[inline]
    fn next_by_call(&mut self) -> Step<T, T::Error> {
        self.next_in_place()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_in_place(&mut self) -> Step<T, T::Error> {
        // A callback that reads on by itself has to wait for all the input.
        if self.wait_for(ALL) {
            return None;
        }
        loop {
            let token: Token = scan::token::<T::Rules>(self.bytes(), self.end, &mut self.modes, &mut self.memo);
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
        // A copy can read on unseen.
        self.wait_for(ALL);
        let (located, lent): (Cell<Located>, Option<Lent<'s>>) = (self.located.clone(), self.lent.clone());
        Lexer { extras: self.extras.clone(), modes: self.modes.clone(), located, lent, ..*self }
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
