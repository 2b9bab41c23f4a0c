//! A position in a list of tokens, with the look-ahead that the parsers need.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::syntax::Name;
use super::token::{Delimiter, Literal, Token, TokenKind};
use crate::error::{Error, Place, Result};

/// The names of the environment variables that `env!` has read.
pub type Variables = BTreeSet<String>;

/// The tokens that are left at one level of brackets.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'t> {
    tokens: &'t [Token],
    /// The last token taken, or at first the enclosing group.
    latest: Place,
    pub(super) variables: &'t RefCell<Variables>,
}

impl<'t> Cursor<'t> {
    /// A cursor at the first of `tokens`, which notes the `variables` that it reads.
    pub fn new(tokens: &'t [Token], variables: &'t RefCell<Variables>) -> Cursor<'t> {
        Cursor { tokens, latest: Place::default(), variables }
    }

    /// A cursor at the first of some other `tokens` of the same input, which lie inside `enclosing`.
    pub fn over(&self, tokens: &'t [Token], enclosing: Place) -> Cursor<'t> {
        Cursor { tokens, latest: enclosing, ..*self }
    }

    /// The tokens that are left.
    pub fn rest(&self) -> &'t [Token] {
        self.tokens
    }

    /// Whether no token is left.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The next token's place, or the last one's at the end.
    pub fn place(&self) -> Place {
        self.tokens.first().map_or(self.latest, |token| token.place)
    }

    /// The stretch from `start` to the last token taken.
    pub fn since(&self, start: Place) -> Place {
        start.to(self.latest)
    }

    /// The kind of the token so far ahead.
    pub fn peek(&self, ahead: usize) -> Option<&'t TokenKind> {
        if ahead < self.tokens.len() { Some(&self.tokens[ahead].kind) } else { None }
    }

    /// The word so far ahead, if that token is one.
    pub fn word(&self, ahead: usize) -> Option<&'t str> {
        if let Some(TokenKind::Word(word)) = self.peek(ahead) { Some(word) } else { None }
    }

    /// Takes the next token.
    pub fn advance(&mut self) -> Option<&'t Token> {
        let [token, rest @ ..] = self.tokens else { return None };
        (self.tokens, self.latest) = (rest, token.place);
        Some(token)
    }

    /// Whether these ASCII punctuation marks come next.
    pub fn at(&self, marks: &str) -> bool {
        let (marks, mut ahead): (&[u8], usize) = (marks.as_bytes(), 0);
        while ahead < marks.len()
            && matches!(self.peek(ahead), Some(TokenKind::Punct(mark)) if *mark == marks[ahead] as char)
        {
            ahead += 1;
        }
        ahead == marks.len()
    }

    /// Takes these punctuation marks if they come next.
    pub fn eat(&mut self, marks: &str) -> bool {
        self.at(marks) && (0..marks.len()).all(|_| self.advance().is_some())
    }

    /// Takes `word` if it comes next.
    pub fn eat_word(&mut self, word: &str) -> bool {
        self.word(0) == Some(word) && self.advance().is_some()
    }

    /// Takes a group in these brackets if one comes next, and returns a cursor inside it.
    pub fn eat_group(&mut self, wanted: Delimiter) -> Option<Cursor<'t>> {
        match self.peek(0) {
            Some(TokenKind::Group(delimiter, inner)) if *delimiter == wanted => {
                self.advance().map(|group| self.over(inner, group.place))
            }
            _ => None,
        }
    }

    /// Takes an integer if one comes next.
    pub fn eat_integer(&mut self) -> Option<u64> {
        let Some(TokenKind::Literal(Literal::Integer(value))) = self.peek(0) else { return None };
        self.advance().map(|_| *value)
    }

    /// Takes these punctuation marks.
    pub fn expect(&mut self, marks: &str) -> Result<()> {
        if self.eat(marks) { Ok(()) } else { Err(self.expected(&format!("`{marks}`"))) }
    }

    /// Takes a word. `what` names it in the error.
    pub fn name(&mut self, what: &str) -> Result<Name> {
        let name: Name =
            Name { text: self.word(0).ok_or_else(|| self.expected(what))?.to_owned(), place: self.place() };
        self.advance();
        Ok(name)
    }

    /// Takes the `;` that ends a statement. The last one in a block may do without.
    pub fn end_statement(&mut self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { self.expect(";") }
    }

    /// Calls `read` for each part between commas.
    pub fn each(mut self, read: &mut dyn FnMut(&mut Cursor<'t>) -> Result<()>) -> Result<()> {
        while !self.is_empty() {
            read(&mut self)?;
            if !self.is_empty() {
                self.expect(",")?;
            }
        }
        Ok(())
    }

    /// Checks that nothing is left in the brackets.
    pub fn finish(&self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected("the closing bracket")) }
    }

    /// The error for a place where `what` should stand.
    pub fn expected(&self, what: &str) -> Error {
        match self.tokens.first() {
            Some(token) => Error::syntax(format!("expected {what}, found {}", token.describe())).at(token.place),
            None => Error::syntax(format!("expected {what} after this")).at(self.latest),
        }
    }
}
