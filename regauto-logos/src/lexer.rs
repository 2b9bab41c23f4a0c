//! The iterator over tokens.

use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use regauto_runtime::__private::{END, Keeps, NO_MATCH, Packed, Position, Rules, UNDECIDED};
use regauto_runtime::Input;

use crate::callbacks::Outcome;
use crate::{Logos, Source};

/// A range of bytes in the source.
pub type Span = Range<usize>;

/// What a derived lexer does with its matches.
pub trait Actions<'source>: Logos<'source, Source: Input> {
    /// Runs the callback of `rule`, which may be no rule at all.
    fn apply(lexer: &mut Lexer<'source, Self>, rule: usize) -> Outcome<Self, Self::Error>;
    /// The error where nothing says which.
    fn make_error(lexer: &mut Lexer<'source, Self>) -> Self::Error;
}

/// An iterator over the tokens of a source.
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The user's own state, for callbacks to read and change.
    pub extras: Token::Extras,
    source: &'source Token::Source,
    position: Position<'source>,
    memory: Packed,
}

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Lexer::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer::at(source, false, 0..0, extras)
    }

    #[inline]
    fn at(source: &'source Token::Source, is_partial: bool, span: Span, extras: Token::Extras) -> Self {
        Lexer {
            extras,
            source,
            position: Position::new(source.bytes_to_lex(), is_partial, false, span),
            memory: Packed::BLANK,
        }
    }

    /// A lexer of the first part of some input. It ends before the first token that more input could change.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Lexer::partial_with_extras(source, Default::default())
    }

    /// The same with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer::at(source, true, 0..0, extras)
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.source
    }

    /// An iterator over each token with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'source, Token> {
        SpannedIter(self)
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// Where the current token lies.
    #[inline]
    pub fn span(&self) -> Span {
        self.position.start..self.position.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.span())
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        self.part(self.position.end..self.source.len())
    }

    #[inline(always)]
    fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'source> {
        self.source.slice(span).expect("a token lies between characters")
    }

    /// A lexer of other tokens that goes on from here, with the same current span.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// The same with these extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// The same with what `f` makes of the extras.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, f: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        Lexer::at(self.source, self.position.is_partial, self.span(), f(self.extras))
    }

    /// The same with the default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token2::Extras: Default,
    {
        self.morph_with_extras(Default::default())
    }

    /// Extends the current token by `n` bytes.
    ///
    /// # Panics
    /// If the token would then end past the source, or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end: Option<usize> = self.position.end.checked_add(n).filter(|&end| self.source.is_boundary(end));
        self.position.end = end.expect("Invalid Lexer bump: that ends past the source, or inside a character");
    }

    /// Gives a closure its type.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __call<R>(&mut self, callback: impl FnOnce(&mut Self) -> R) -> R {
        callback(self)
    }

    /// The next item of a lexer with the rules `R`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __run<R: Rules>(&mut self) -> Option<Result<Token, Token::Error>>
    where
        Token: Actions<'source>,
        Packed: Keeps<R::Memory>,
    {
        loop {
            let input: &'source [u8] = self.source.input_bytes();
            let outcome: Outcome<Token, Token::Error> =
                match self.position.advance::<R, Packed>(input, 0, &mut self.memory) {
                    END | UNDECIDED => return None,
                    NO_MATCH => {
                        self.position.extend_error::<R>(input);
                        Outcome::Refuse
                    }
                    rule => Token::apply(self, rule),
                };
            match outcome {
                Outcome::Emit(token) => return Some(Ok(token)),
                Outcome::Fail(error) => return Some(Err(error)),
                Outcome::Refuse => return Some(Err(Token::make_error(self))),
                Outcome::Skip => {}
            }
        }
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.position.start = self.position.end;
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Lexer { extras: self.extras.clone(), ..*self }
    }
}

impl<'source, Token: Logos<'source, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("source", &self.source).field("extras", &self.extras).finish_non_exhaustive()
    }
}

/// An iterator over tokens with their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
pub struct SpannedIter<'source, Token: Logos<'source>>(Lexer<'source, Token>);

impl<'source, Token: Logos<'source>> Iterator for SpannedIter<'source, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| (token, self.0.span()))
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for SpannedIter<'source, Token> {
    fn clone(&self) -> Self {
        SpannedIter(self.0.clone())
    }
}

impl<'source, Token: Logos<'source>> Deref for SpannedIter<'source, Token> {
    type Target = Lexer<'source, Token>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'source, Token: Logos<'source>> DerefMut for SpannedIter<'source, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
