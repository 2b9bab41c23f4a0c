//! The parts of rules that hold no expression: outputs, counts and texts.

use super::cursor::Cursor;
use super::syntax::OutputPart;
use super::token::{Delimiter, TokenKind};
use crate::error::{Error, Place, Result};
use crate::limits;
use crate::util::PushAll;

impl Cursor<'_> {
    /// One part of an output, or several in parentheses.
    pub(super) fn output_term(&mut self) -> Result<Vec<(OutputPart, Place)>> {
        if let Some(mut inner) = self.eat_group(Delimiter::Parentheses) {
            return inner.output().and_then(|parts| inner.finish().map(|()| parts));
        }
        let start: Place = self.place();
        let part: OutputPart = if self.at_closure() {
            return Err(Error::syntax("after `:` a closure goes in parentheses")
                .help("write `E : (|read| …)`")
                .at(start));
        } else if let Some(group) = self.eat_group_output() {
            OutputPart::Group(group)
        } else if self.eat_path() {
            OutputPart::Rust
        } else if self.eat_word("unhex") {
            OutputPart::Unhex
        } else if self.eat_word("text") {
            OutputPart::Text
        } else if self.eat_word("upper") {
            OutputPart::Upper
        } else if self.eat_word("lower") {
            OutputPart::Lower
        } else if self.eat_word("hex") {
            let mut inner: Cursor<'_> = self
                .eat_group(Delimiter::Parentheses)
                .ok_or_else(|| self.expected("the prefix in parentheses, as in `hex(\"%\")`"))?;
            let prefix: Vec<u8> = if inner.is_empty() { Vec::new() } else { inner.output_string()? };
            inner.finish().map(|()| OutputPart::Hex(prefix))?
        } else {
            OutputPart::Fixed(self.output_string()?)
        };
        Ok(vec![(part, self.since(start))])
    }

    /// Parts of an output up to the end of the statement.
    pub(super) fn output(&mut self) -> Result<Vec<(OutputPart, Place)>> {
        let mut parts: Vec<(OutputPart, Place)> = Vec::new();
        while parts.is_empty()
            || !matches!(self.peek(0), None | Some(TokenKind::Punct(_)))
            || self.at("::")
            || self.at_closure()
        {
            if self.at_closure() {
                let part: OutputPart = self.groups_read().map_or(OutputPart::Rust, |_| OutputPart::RustWithGroups);
                parts.push((part, self.closure()?));
            } else {
                parts.push_all(self.output_term()?);
            }
        }
        Ok(parts)
    }

    /// Takes `group(name)` or `group(1)`. Before anything else, `group` is the name of a function.
    fn eat_group_output(&mut self) -> Option<String> {
        let mut ahead: Cursor<'_> = *self;
        let mut inner: Cursor<'_> = ahead.eat_word("group").then(|| ahead.eat_group(Delimiter::Parentheses))??;
        let group: String =
            inner.eat_integer().map(|number| number.to_string()).or_else(|| Some(inner.name("").ok()?.text))?;
        inner.is_empty().then(|| *self = ahead).map(|()| group)
    }

    /// Whether a closure starts here, and not one more alternative, as in `"a":("b" | "c")`.
    fn at_closure(&self) -> bool {
        let mut ahead: Cursor<'_> = *self;
        ahead.eat_word("move");
        ahead.eat("|")
            && !matches!(ahead.peek(0), Some(TokenKind::Literal(_)))
            && ahead.rest().iter().any(|token| matches!(token.kind, TokenKind::Punct('|')))
    }

    /// Takes the rest of the statement.
    fn closure(&mut self) -> Result<Place> {
        let start: Place = self.place();
        while !self.is_empty() && !self.at(";") {
            if self.at("=>") {
                return Err(Error::syntax("this closure runs into the next rule")
                    .help("each rule of a `rewrite` ends with `;`")
                    .at(start));
            }
            self.advance();
        }
        Ok(self.since(start))
    }

    /// Takes the path of a function, if one comes next.
    fn eat_path(&mut self) -> bool {
        let mut ahead: Cursor<'_> = *self;
        let mut qualified: bool = ahead.eat("::");
        let Some(first) = ahead.word(0) else { return false };
        ahead.advance();
        while ahead.eat("::") {
            qualified = true;
            let mut depth: usize = 0;
            loop {
                depth = (depth + usize::from(ahead.at("<"))).saturating_sub(usize::from(ahead.at(">")));
                if ahead.at(";") || ahead.advance().is_none() {
                    return false;
                }
                if depth == 0 {
                    break;
                }
            }
        }
        let is_path: bool = qualified || !matches!(first, "text" | "upper" | "lower" | "hex" | "unhex");
        if is_path {
            *self = ahead;
        }
        is_path
    }

    fn output_string(&mut self) -> Result<Vec<u8>> {
        let bytes: Option<&[u8]> =
            if let Some(TokenKind::Literal(literal)) = self.peek(0) { literal.bytes() } else { None };
        let bytes: &[u8] = bytes.ok_or_else(|| {
            self.expected(
                "an output: a string, `text`, `upper`, `lower`, `hex(\"…\")`, `unhex`, `group(…)` or a closure",
            )
        })?;
        self.advance();
        Ok(bytes.to_vec())
    }

    /// The bounds of the repeat that comes next, if one does.
    pub(super) fn repeat(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let place: Place = self.place();
        let bounds: (u32, Option<u32>) = match self.peek(0) {
            Some(TokenKind::Punct('*')) => (0, None),
            Some(TokenKind::Punct('+')) => (1, None),
            Some(TokenKind::Punct('?')) => (0, Some(1)),
            Some(TokenKind::Group(Delimiter::Braces, inner)) => {
                let malformed = || Error::syntax("a counted repeat is `{n}`, `{n,}` or `{n,m}`").at(place);
                let mut inner: Cursor<'_> = self.over(inner, place);
                let count =
                    |inner: &mut Cursor<'_>| inner.eat_integer().map(|count| u32::try_from(count).unwrap_or(u32::MAX));
                let min: u32 = count(&mut inner).ok_or_else(malformed)?;
                let max: Option<u32> = if inner.eat(",") { count(&mut inner) } else { Some(min) };
                inner.finish().map_err(|_| malformed())?;
                limits::check_repeat(min, max).map_err(|error| error.at(place))?;
                (min, max)
            }
            _ => return Ok(None),
        };
        self.advance();
        Ok(Some(bounds))
    }
}
