//! A stretch of the source that is read from the front, one usual spelling at a time.

use std::ops::Range;

use super::source::Source;
use super::spelling::{ARROWS, COMMANDS, usual};
use crate::error::Error;
use crate::limits::MAX_ENTRIES;
use crate::util::Gather;

/// The longest name of a nonterminal, in characters.
pub(super) const MAX_NAME: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub source: &'a Source,
    pub at: usize,
    pub end: usize,
}

impl<'a> Cursor<'a> {
    pub fn whole(source: &'a Source) -> Cursor<'a> {
        Cursor { source, at: 0, end: source.text.len() }
    }

    pub fn rest(&self) -> &'a str {
        &self.source.text[self.at..self.end]
    }

    pub fn range(&self) -> Range<usize> {
        self.at..self.end
    }

    pub fn is_empty(&self) -> bool {
        self.at == self.end
    }

    /// The stretch from here to where `later` stands.
    pub fn up_to(&self, later: &Cursor<'_>) -> Cursor<'a> {
        Cursor { end: later.at, ..*self }
    }

    /// The stretch of `length` bytes that begins `offset` bytes from here.
    pub fn part(&self, offset: usize, length: usize) -> Cursor<'a> {
        Cursor { at: self.at + offset, end: self.at + offset + length, ..*self }
    }

    /// The stretch without its first `offset` bytes.
    pub fn from(&self, offset: usize) -> Cursor<'a> {
        Cursor { at: self.at + offset, ..*self }
    }

    /// The next sign in its usual spelling, and its length in the text.
    fn sign(&self) -> Option<(char, usize)> {
        if self.at == self.end {
            return None;
        }
        match self.source.text.as_bytes()[self.at] {
            b'\\' => {
                let command = COMMANDS.iter().find(|(name, _)| self.rest().starts_with(name));
                Some(command.map_or(('\\', 1), |&(name, sign)| (sign, name.len())))
            }
            byte @ b' '..=b'~' => Some((byte as char, 1)),
            _ => self.rest().chars().next().map(|c| (usual(c), c.len_utf8())),
        }
    }

    pub fn peek(&self) -> Option<char> {
        Some(self.sign()?.0)
    }

    pub fn bump(&mut self) -> Option<char> {
        let (c, length) = self.sign()?;
        self.at += length;
        Some(c)
    }

    /// Takes the next character as it is written.
    pub fn bump_raw(&mut self) -> Option<char> {
        let c: char = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    pub fn skip_spaces(&mut self) {
        while let Some((' ', length)) = self.sign() {
            self.at += length;
        }
    }

    /// Takes spaces and then `wanted`, if that is next.
    pub fn eat(&mut self, wanted: char) -> bool {
        self.skip_spaces();
        self.peek() == Some(wanted) && self.bump().is_some()
    }

    /// Takes spaces and then the first of `options` that is next.
    pub fn eat_any(&mut self, options: &[&'static str]) -> Option<&'static str> {
        self.skip_spaces();
        let rest: &str = self.rest();
        let found: &str = options.iter().find(|option| rest.starts_with(**option))?;
        self.at += found.len();
        Some(found)
    }

    pub fn eat_arrow(&mut self) -> Option<&'static str> {
        self.skip_spaces();
        if self.peek()?.is_ascii_alphanumeric() { None } else { self.eat_any(&ARROWS) }
    }

    #[must_use]
    pub fn trimmed(mut self) -> Cursor<'a> {
        self.skip_spaces();
        let kept: &str = self.rest().trim_end_matches(|c| usual(c) == ' ');
        // The space of `\ ` is a symbol.
        let escaped: bool = kept.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        let spare: usize = usize::from(escaped && self.rest()[kept.len()..].starts_with(' '));
        self.end = self.at + kept.len() + spare;
        self
    }

    /// The last character, in its usual spelling, unless it is escaped.
    pub fn last(&self) -> Option<char> {
        let mut backwards = self.rest().chars().rev();
        let last: char = backwards.next()?;
        (backwards.take_while(|&c| c == '\\').count() % 2 == 0).then_some(usual(last))
    }

    #[must_use]
    pub fn without_last(mut self) -> Cursor<'a> {
        self.end -= self.rest().chars().next_back().map_or(0, char::len_utf8);
        self
    }

    #[must_use]
    pub fn without_full_stop(self) -> Cursor<'a> {
        if self.last() == Some('.') { self.without_last().trimmed() } else { self }
    }

    pub fn eat_ellipsis(&mut self) -> bool {
        self.eat_any(&["...", "…", "⋯"]).is_some()
    }

    /// The lines that are not blank, as they stand.
    pub fn lines(&self) -> Vec<Cursor<'a>> {
        let mut at: usize = self.at;
        let cursors = self.rest().split('\n').map(|line| {
            at += line.len() + 1;
            Cursor { at: at - line.len() - 1, end: at - 1, ..*self }
        });
        cursors.gather_if(|line| !line.trimmed().is_empty())
    }

    /// The rest in its usual spelling, without spaces.
    pub fn compact(mut self) -> String {
        std::iter::from_fn(|| self.bump()).filter(|&c| c != ' ').collect()
    }

    /// Moves to the next of `separators` that is not escaped, quoted or inside `brackets`.
    fn skip_to(&mut self, separators: &[char], brackets: bool) {
        let mut depth: usize = 0;
        while let Some((c, length)) = self.sign() {
            let is_tab: bool = c == ' ' && self.rest().starts_with('\t') && separators.contains(&'\t');
            match c {
                _ if depth == 0 && (is_tab || !c.is_ascii_alphanumeric() && separators.contains(&c)) => return,
                '"' | '\'' if self.quotes_a_separator(c) => continue,
                '⟦' => depth += 1,
                '(' | '{' | '[' if brackets => depth += 1,
                '⟧' => depth = depth.saturating_sub(1),
                ')' | '}' | ']' if brackets => depth = depth.saturating_sub(1),
                _ => {}
            }
            self.at += length;
            if c == '\\' && self.bump_raw() == Some('u') && self.rest().starts_with('{') {
                self.at += self.rest().bytes().take(8).position(|byte| byte == b'}').map_or(0, |at| at + 1);
            }
        }
    }

    /// Takes a quoted stretch. A single quote is as often a prime, so it may hold only one character.
    fn quotes_a_separator(&mut self, quote: char) -> bool {
        let after_name: bool = self.source.text[..self.at].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
        let one_character = || self.rest().chars().nth(2).map(usual) == Some('\'');
        (quote == '"' || !after_name && one_character()) && self.quoted().is_some()
    }

    /// Moves to the end of one item of a list.
    pub fn skip_item(&mut self) {
        self.skip_to(&[',', ';'], true);
    }

    /// Takes the rest of a group whose bracket is open, and returns its inside. Without a `close` all is taken.
    pub fn take_group(&mut self, close: char) -> Option<Cursor<'a>> {
        let start: Cursor<'a> = *self;
        self.skip_to(&[close], close == ')');
        let inner: Cursor<'a> = start.up_to(self).trimmed();
        self.bump().map(|_| inner)
    }

    /// The trimmed parts between `separators` that are not escaped, quoted or inside `brackets`.
    /// Past their limit the rest is left out, and [`Source::check_lists`] fails.
    pub fn split(mut self, separators: &[char], brackets: bool) -> Vec<Cursor<'a>> {
        let mut parts: Vec<Cursor<'a>> = Vec::new();
        loop {
            let start: Cursor<'a> = self;
            self.skip_to(separators, brackets);
            parts.push(start.up_to(&self).trimmed());
            if self.bump().is_none() {
                return parts;
            }
            if parts.len() == MAX_ENTRIES {
                self.source.note_overlong(self.at..self.at);
                return parts;
            }
        }
    }

    /// What stands between `open` and `close`, if they are the first and last characters.
    pub fn inside(self, open: char, close: char) -> Option<Cursor<'a>> {
        let mut inner: Cursor<'a> = self.trimmed();
        (inner.eat(open) && inner.last() == Some(close)).then(|| inner.without_last().trimmed())
    }

    /// Takes a quoted stretch and returns its inside. A quote that closes nothing is no quote.
    pub fn quoted(&mut self) -> Option<Cursor<'a>> {
        let mut ahead: Cursor<'a> = *self;
        let quote: char = ahead.bump().filter(|c| matches!(c, '"' | '\''))?;
        let inner: Cursor<'a> = ahead;
        loop {
            let before: Cursor<'a> = ahead;
            match ahead.bump_raw()? {
                '\n' => return None,
                '\\' => drop(ahead.bump_raw()),
                c if usual(c) == quote => {
                    let inner: Cursor<'a> = inner.up_to(&before);
                    // Two primes in different alternatives are no pair.
                    if inner.rest().contains(" | ") {
                        return None;
                    }
                    *self = ahead;
                    return Some(inner);
                }
                _ => {}
            }
        }
    }

    /// Takes spaces and a name such as `S`, `S'`, `A₁`, `ID` or `<name>`.
    pub fn name(&mut self) -> Option<String> {
        self.skip_spaces();
        let mut ahead: Cursor<'a> = *self;
        let first: char = ahead.bump().filter(|&c| c == '<' || c.is_alphabetic() && c != 'ε')?;
        let mut name: String = String::from(first);
        for _ in 0..MAX_NAME {
            let before: Cursor<'a> = ahead;
            match ahead.bump() {
                Some('>') if first == '<' && name.len() > 1 => {
                    *self = ahead;
                    return Some(name + ">");
                }
                Some(c) if first == '<' && !matches!(c, '<' | '>' | '|' | '\\') => name.push(c),
                _ if first == '<' => return None,
                Some(c) if c.is_alphanumeric() && c != 'ε' || matches!(c, '_' | '\'') => name.push(c),
                Some('-') if ahead.peek().is_some_and(char::is_alphabetic) => name.push('-'),
                _ => {
                    *self = before;
                    return Some(name);
                }
            }
        }
        None
    }

    /// Takes the number or bullet that a list puts before a line: `1.`, `(2)`, `3)`, `-`.
    pub fn skip_list_mark(&mut self) {
        self.skip_spaces();
        let rest: &str = self.rest().strip_prefix('(').unwrap_or(self.rest());
        let after_number: &str = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        if after_number.len() < rest.len() && after_number.starts_with(['.', ')', ':']) {
            self.at = self.end - after_number.len() + 1;
        } else {
            self.eat_any(&["- ", "• "]);
        }
    }

    /// `error` with the whole stretch underlined.
    pub fn locate(&self, error: Error) -> Error {
        self.source.locate(error, self.range())
    }

    /// `error` pointing at the next character.
    pub fn locate_here(&self, error: Error) -> Error {
        self.source.locate(error, self.at..self.at)
    }

    /// An error that underlines the whole stretch.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.locate(Error::syntax(message))
    }

    /// An error that points at the next character.
    pub fn error_here(&self, message: impl Into<String>) -> Error {
        self.locate_here(Error::syntax(message))
    }

    /// Gives a warning that the macro takes for an error.
    pub fn warn(&self, message: &str, help: &str) {
        self.source.warn(self.range(), message, help, true);
    }

    /// Gives a warning that is one in the macro too.
    pub fn hint(&self, message: &str, help: &str) {
        self.source.warn(self.range(), message, help, false);
    }
}
