//! The right sides of `regex` and `set`, in which every string is a pattern.

use super::cursor::Cursor;
use super::syntax::{Name, Text};
use super::token::{Delimiter, TokenKind};
use crate::error::{Error, Place, Result};

/// Some of the rules of a set.
#[derive(Clone, Debug)]
pub enum Patterns {
    /// One string.
    One(Name),
    /// `lines(TEXT)`
    Lines(Text),
}

impl Cursor<'_> {
    /// The pattern of a `regex`.
    pub(super) fn pattern(&mut self) -> Result<Name> {
        const ADVICE: &str = "a `regex` is one string literal, known at compile time; to build from names and operators, use a `language`";
        let pattern: Name = self.pattern_string(ADVICE)?;
        if self.is_empty() || self.at(";") || self.at(",") || self.at("#") || self.at_next_statement() {
            Ok(pattern)
        } else {
            Err(self.expected("the end of the item").help(ADVICE))
        }
    }

    /// The rules of a `set`: `lines(…)`, or a list in which that may stand too.
    pub(super) fn patterns(&mut self) -> Result<Vec<Patterns>> {
        const ADVICE: &str =
            "a `set` is a list of patterns, `[r\"…\", r\"…\"]`, or `lines(file(\"…\"))` with one on each line";
        if let Some(lines) = self.lines()? {
            return Ok(vec![lines]);
        }
        let mut list: Cursor<'_> =
            self.eat_group(Delimiter::Brackets).ok_or_else(|| self.expected("`[` or `lines`").help(ADVICE))?;
        let mut patterns: Vec<Patterns> = Vec::new();
        while !list.is_empty() {
            patterns.push(list.lines()?.map_or_else(|| list.pattern_string(ADVICE).map(Patterns::One), Ok)?);
            if !list.is_empty() {
                list.expect(",")?;
            }
        }
        Ok(patterns)
    }

    fn lines(&mut self) -> Result<Option<Patterns>> {
        if !self.eat_word("lines") {
            return Ok(None);
        }
        let mut inner: Cursor<'_> =
            self.eat_group(Delimiter::Parentheses).ok_or_else(|| self.expected("`(file(\"…\"))`"))?;
        let text: Text = inner.text()?;
        inner.eat(",");
        inner.finish().map(|()| Some(Patterns::Lines(text)))
    }

    fn pattern_string(&mut self, advice: &str) -> Result<Name> {
        let place: Place = self.place();
        let bytes: Option<&[u8]> =
            if let Some(TokenKind::Literal(literal)) = self.peek(0) { literal.bytes() } else { None };
        let text: &str =
            std::str::from_utf8(bytes.ok_or_else(|| self.expected("a pattern").help(advice))?).map_err(|_| {
                Error::syntax("a pattern is text, and this is not valid UTF-8")
                    .help("to search for such bytes, put `#[bytes]` on the item and write `r\"(?-u)\\xFF\"`")
                    .at(place)
            })?;
        self.advance();
        Ok(Name { text: text.to_owned(), place })
    }
}
