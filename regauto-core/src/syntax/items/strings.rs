//! Strings that are put together while the macro runs: by `concat!`, `env!` and `file(…)`.

use super::cursor::Cursor;
use super::syntax::{Joined, Name, Text};
use super::token::{Delimiter, Literal, TokenKind};
use crate::error::{Error, Place, Result};
use crate::util::PushAll;

impl<'t> Cursor<'t> {
    /// Takes a string of text, however it is quoted or joined. `what` names it in the error.
    pub fn string(&mut self, what: &str) -> Result<Name> {
        let Joined { pieces, place } = self.joined(what, None)?;
        let inline = |piece: Text| match piece {
            Text::Inline(inline) => Ok(inline.text),
            Text::File(path) => Err(Error::syntax(format!("expected {what}, found a file")).at(path.place)),
        };
        Ok(Name { text: pieces.into_iter().map(inline).collect::<Result<String>>()?, place })
    }

    /// A string, or `file("path")`.
    pub(super) fn text(&mut self) -> Result<Text> {
        match self.file()? {
            Some(path) => Ok(Text::File(path)),
            None => self.string("a string or `file(\"…\")`").map(Text::Inline),
        }
    }

    /// A string, a file, or `concat!` of such. If none comes, the error says `what` should, and gives the `advice`.
    pub(super) fn joined(&mut self, what: &str, advice: Option<&str>) -> Result<Joined> {
        let (start, mut pieces): (Place, Vec<Text>) = (self.place(), Vec::new());
        if !self.add_pieces(&mut pieces)? {
            return Err(advice.into_iter().fold(self.expected(what), Error::help));
        }
        Ok(Joined { pieces, place: self.since(start) })
    }

    /// Takes a string and adds its pieces, if one comes next.
    fn add_pieces(&mut self, pieces: &mut Vec<Text>) -> Result<bool> {
        let place: Place = self.place();
        let mut add = |text: String| pieces.push(Text::Inline(Name { text, place }));
        if let Some(TokenKind::Literal(literal)) = self.peek(0)
            && let Some(bytes) = literal.bytes()
        {
            add(String::from_utf8(bytes.to_vec()).map_err(|_| {
                Error::syntax("this must be text, and it is not valid UTF-8")
                    .help("to search for such bytes, put `#[bytes]` on the item and write `r\"(?-u)\\xFF\"`")
                    .at(place)
            })?);
            self.advance();
        } else if let Some(mut inner) = self.call_of("env") {
            let name: String = inner.string("the name of a variable")?.text;
            self.variables.borrow_mut().insert(name.clone());
            add(std::env::var(&name).map_err(|_| {
                Error::invalid(format!("the environment variable `{name}` is not set"))
                    .help("Cargo sets `OUT_DIR` only for a package with a build script")
                    .at(self.since(place))
            })?);
        } else if let Some(mut inner) = self.call_of("concat") {
            while !inner.is_empty() {
                if let Some(TokenKind::Literal(Literal::Integer(number))) = inner.peek(0) {
                    pieces.push(Text::Inline(Name { text: number.to_string(), place: inner.place() }));
                    inner.advance();
                } else {
                    let advice: &str = "a macro cannot see constants or run other macros: name the part with `let`, and write `(?&NAME)`";
                    pieces.push_all(inner.joined("a string", Some(advice))?.pieces);
                }
                if !inner.is_empty() {
                    inner.expect(",")?;
                }
            }
        } else if let Some(path) = self.file()? {
            pieces.push(Text::File(path));
        } else {
            // `macro_rules!` hands on a call as one operand.
            let mut after: Cursor<'t> = *self;
            let Some(mut inner) = after.eat_group(Delimiter::Parentheses) else { return Ok(false) };
            if !inner.add_pieces(pieces)? || !inner.is_empty() {
                return Ok(false);
            }
            *self = after;
        }
        Ok(true)
    }

    /// Takes `name!(…)` if that comes next, and returns a cursor in its brackets.
    fn call_of(&mut self, name: &str) -> Option<Cursor<'t>> {
        let mut after: Cursor<'t> = *self;
        (after.eat_word(name) && after.eat("!")).then_some(())?;
        let inner: Cursor<'t> = [Delimiter::Parentheses, Delimiter::Brackets, Delimiter::Braces]
            .into_iter()
            .find_map(|own| after.eat_group(own))?;
        *self = after;
        Some(inner)
    }

    /// Takes `file("path")` if that comes next.
    fn file(&mut self) -> Result<Option<Name>> {
        if self.word(0) == Some("include_str") {
            return Err(self
                .expected("a string or `file(\"…\")`")
                .help("a macro cannot run another: write `file(\"…\")`, with a path from the crate's `Cargo.toml`"));
        }
        if !self.eat_word("file") {
            return Ok(None);
        }
        let mut inner: Cursor<'_> =
            self.eat_group(Delimiter::Parentheses).ok_or_else(|| self.expected("a path in parentheses"))?;
        let path: Name = inner.string("a path as a string")?;
        inner.finish().map(|()| Some(path))
    }
}
