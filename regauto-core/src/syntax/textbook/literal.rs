//! Symbols as they are written: plain, escaped, quoted, or as a class such as `⟦a-z⟧`.

use super::cursor::Cursor;
use super::spelling::is_doubtful;
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::Result;
use crate::model::expr::{Expr, Kind, Output, Piece};
use crate::util::{Gather, PushAll};

/// What one sign stands for. ε is the empty word, and ∅ the empty set.
pub(super) enum Literal {
    One(Symbol),
    Word(Vec<Symbol>),
    Set(SymbolSet),
}

impl Cursor<'_> {
    /// Takes one sign, whatever it is, as a literal.
    pub fn literal(&mut self) -> Result<Literal> {
        let start: Cursor<'_> = *self;
        if matches!(self.peek(), Some('"' | '\''))
            && let Some(mut inner) = self.quoted()
        {
            let mut word: Vec<Symbol> = Vec::new();
            while !inner.is_empty() {
                inner.raw_symbol(&mut word)?;
            }
            return Ok(Literal::Word(word));
        }
        let mut word: Vec<Symbol> = Vec::new();
        match self.bump() {
            None => return Err(self.error_here("a symbol is missing here")),
            Some('ε') => {}
            Some('∅') => return Ok(Literal::Set(SymbolSet::empty())),
            Some('Σ') if self.source.terminals().is_some() => {
                let any: Option<&Expr> = self.source.terminals().and_then(|terminals| terminals.any.as_ref());
                let Some(Kind::Symbols(symbols)) = any.map(Expr::kind) else {
                    return Err(start
                        .up_to(self)
                        .error("here `Σ` can only stand for one of several single symbols")
                        .help("list its members as alternatives"));
                };
                self.source.count_letters(symbols.ranges().len())?;
                return Ok(Literal::Set(symbols.clone()));
            }
            Some('␣') => return Ok(Literal::One(' '.into())),
            Some('⟦') => return self.class(start).map(Literal::Set),
            Some('\\') if !self.is_empty() && !self.rest().starts_with('\n') => {
                *self = start;
                self.raw_symbol(&mut word)?;
            }
            Some('\\') => {
                return Err(start
                    .error_here("this backslash has nothing after it")
                    .help("write `\\\\` for a backslash"));
            }
            Some(c) if c.is_ascii() => return Ok(Literal::One(c.into())),
            Some(c) => {
                if is_doubtful(c) {
                    self.source.note_doubtful(c, start.at..self.at);
                }
                word = self.source.alphabet.symbols(c.encode_utf8(&mut [0; 4]));
            }
        }
        Ok(Literal::Word(word))
    }

    /// Takes one sign, as the sets that are read in a row.
    pub fn sets(&mut self) -> Result<Vec<SymbolSet>> {
        let literal: Literal = self.literal()?;
        self.source.count_letters(if let Literal::Word(word) = &literal { word.len() } else { 1 })?;
        Ok(match literal {
            Literal::One(symbol) => vec![SymbolSet::single(symbol)],
            Literal::Word(word) => word.into_iter().gather_map(SymbolSet::single),
            Literal::Set(symbols) => vec![symbols],
        })
    }

    /// Takes one character as it is written, or one escape.
    fn raw_symbol(&mut self, word: &mut Vec<Symbol>) -> Result<()> {
        let start: Cursor<'_> = *self;
        let c: char = match self.bump_raw() {
            Some('\\') => match self.bump_raw() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('x') => {
                    let digits: Option<&str> = self.rest().get(..2);
                    word.push(
                        digits.and_then(hex).ok_or_else(|| start.up_to(self).error("`\\x` needs two hex digits"))?,
                    );
                    self.at += 2;
                    return Ok(());
                }
                Some('u') => {
                    let digits = self.rest().strip_prefix('{').and_then(|rest| Some(rest.split_once('}')?.0));
                    let c: Option<char> = digits.and_then(hex).and_then(char::from_u32);
                    let c: char =
                        c.ok_or_else(|| start.up_to(self).error("`\\u` needs a character's number, as in `\\u{3B5}`"))?;
                    self.at += digits.map_or(0, str::len) + 2;
                    c
                }
                Some(c @ ('d' | 'w' | 's')) => {
                    start.up_to(self).warn(
                        &format!("`\\{c}` is read as the letter `{c}`: textbook notation has no named classes"),
                        "write a class such as `⟦0-9⟧`, or use a pattern",
                    );
                    c
                }
                Some(c @ 'a'..='z') if self.rest().bytes().take(2).filter(u8::is_ascii_lowercase).count() == 2 => {
                    let length: usize = 2 + self.rest().bytes().take(40).take_while(u8::is_ascii_alphabetic).count();
                    start.part(0, length).hint(
                        "this is read as letters: it is no LaTeX command that has a meaning here",
                        "write the sign that it prints, or leave the backslash out",
                    );
                    c
                }
                other => other.unwrap_or('\\'),
            },
            other => other.ok_or_else(|| self.error_here("a symbol is missing here"))?,
        };
        word.push_all(self.source.alphabet.symbols(c.encode_utf8(&mut [0; 4])));
        Ok(())
    }

    /// Takes the rest of a class whose bracket is at `open`.
    fn class(&mut self, open: Cursor<'_>) -> Result<SymbolSet> {
        let negated: bool = self.eat('^');
        let mut ranges: Vec<(Symbol, Symbol)> = Vec::new();
        while !self.eat('⟧') {
            if self.is_empty() {
                return Err(open.error_here("this `⟦` is never closed"));
            }
            let start: Cursor<'_> = *self;
            let first: Symbol = self.class_member()?;
            let is_range: bool = !self.rest().starts_with("-⟧") && self.eat('-');
            let last: Symbol = if is_range { self.class_member()? } else { first };
            if last < first {
                return Err(start.up_to(self).error("this range ends before it starts"));
            }
            ranges.push((first, last));
        }
        let listed: SymbolSet = SymbolSet::from_ranges(ranges);
        Ok(if negated { self.source.alphabet.all().difference(&listed) } else { listed })
    }

    fn class_member(&mut self) -> Result<Symbol> {
        let (start, mut word): (Cursor<'_>, Vec<Symbol>) = (*self, Vec::new());
        if self.eat('␣') {
            return Ok(' '.into());
        }
        self.raw_symbol(&mut word)?;
        match word[..] {
            [symbol] => Ok(symbol),
            _ => Err(start.up_to(self).error("a class of bytes cannot hold a character of several bytes")),
        }
    }

    /// The whole stretch as a row of literals.
    pub fn symbol_sets(mut self) -> Result<Vec<SymbolSet>> {
        let mut sets: Vec<SymbolSet> = Vec::new();
        self = self.trimmed();
        while !self.is_empty() {
            sets.push_all(self.sets()?);
            self.skip_spaces();
        }
        Ok(sets)
    }

    /// The whole stretch as an output: symbols, and at most one piece such as `⟦upper⟧`.
    pub fn output(mut self) -> Result<Output> {
        let mut output: Output = Output::default();
        self = self.trimmed();
        while !self.is_empty() {
            let start: Cursor<'_> = self;
            if output.piece.is_none() && self.eat('⟦') {
                output.piece = Some(self.piece(start)?);
            } else {
                let word: &mut Vec<Symbol> =
                    if output.piece.is_some() { &mut output.after } else { &mut output.before };
                match self.literal()? {
                    Literal::One(symbol) => word.push(symbol),
                    Literal::Word(symbols) => word.push_all(symbols),
                    Literal::Set(_) => return Err(start.up_to(&self).error("an output is one string, not a set")),
                }
            }
            self.skip_spaces();
        }
        Ok(output)
    }

    fn piece(&mut self, open: Cursor<'_>) -> Result<Piece> {
        let name: Option<&str> = self.eat_any(&["text", "upper", "lower", "hex"]);
        let mut prefix: Vec<Symbol> = Vec::new();
        while name == Some("hex") && !self.eat('⟧') {
            prefix.push_all(self.sets()?.iter().filter_map(SymbolSet::as_single));
        }
        match name {
            Some("hex") => Ok(Piece::Hex(prefix)),
            Some("text") if self.eat('⟧') => Ok(Piece::Text),
            Some("upper") if self.eat('⟧') => Ok(Piece::Upper),
            Some("lower") if self.eat('⟧') => Ok(Piece::Lower),
            _ => Err(open.error_here("expected `⟦text⟧`, `⟦upper⟧`, `⟦lower⟧` or `⟦hex PREFIX⟧`")),
        }
    }
}

fn hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
