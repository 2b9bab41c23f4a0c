//! The right sides of `regex` and `set`, in which every string is a pattern.

use super::cursor::Cursor;
use super::syntax::{Joined, Name, Text};
use super::token::{Delimiter, TokenKind};
use crate::error::{Place, Result};
use crate::limits::check_rules;

/// Some of the rules of a set.
#[derive(Clone, Debug)]
pub enum Patterns {
    /// One string.
    One(Joined),
    /// The name of a definition.
    Named(Name),
    /// `lines(TEXT)`
    Lines(Text),
}

impl Cursor<'_> {
    /// The pattern of a `regex`.
    pub(super) fn pattern(&mut self) -> Result<Joined> {
        const ADVICE: &str = "a `regex` is one string, `concat!` of strings or `file(\"…\")`; name a part with `let`, and write `(?&NAME)`";
        let pattern: Joined = self.pattern_string(ADVICE)?;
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
            check_rules(patterns.len() + 1).map_err(|error| error.at(list.place()))?;
            patterns.push(match (list.word(0), list.peek(1)) {
                (Some(_), None | Some(TokenKind::Punct(','))) => Patterns::Named(list.name("a name")?),
                _ => list.lines()?.map_or_else(|| list.pattern_string(ADVICE).map(Patterns::One), Ok)?,
            });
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

    fn pattern_string(&mut self, advice: &str) -> Result<Joined> {
        let mut after: Cursor<'_> = *self;
        if after.eat_word("pattern")
            && let Some(mut inner) = after.eat_group(Delimiter::Parentheses)
        {
            *self = after;
            return inner.joined("a pattern", Some(advice)).and_then(|text| inner.finish().map(|()| text));
        }
        let start: Place = self.place();
        let is_value: bool = self.word(0).is_some() || self.at("&");
        self.joined("a pattern", Some(advice)).map_err(|error| match is_value && error.place() == Some(start) {
            true => error.help("a macro cannot see Rust's constants and variables; for a pattern that is known only at run time, keep the `regex` crate"),
            false => error,
        })
    }
}
