//! The right side of one ABNF rule.

use std::ops::Range;

use super::prose::{cited_name, class_members};
use super::tokens::{RuleText, Token};
use crate::alphabet::{Alphabet, Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{self, MAX_NESTING};
use crate::model::expr::{Expr, Kind, RuleId, Sharing};
use crate::util::{FastMap, Gather};

/// What is wrong with a rule only if the chosen rule reaches it.
#[derive(Clone, Debug)]
pub(super) enum Gap {
    Undefined,
    Prose,
    /// Prose of the form `<any X except Y>` that lists more than single characters.
    NoClass,
    OutsideAlphabet,
    DefinedTwice,
    ExtendsNothing,
}

/// A rule's meaning, and what it needs.
#[derive(Clone, Debug, Default)]
pub(super) struct Body {
    pub alternatives: Vec<Expr>,
    pub mentions: Vec<usize>,
    pub gaps: Vec<(Gap, Range<usize>)>,
    /// Each class that prose describes, as a [`Kind::Difference`] that also stands in the alternatives.
    pub classes: Vec<(Expr, Range<usize>)>,
}

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub alphabet: Alphabet,
    /// The number of each rule, by its name in lower case.
    pub numbers: &'a FastMap<String, usize>,
    pub body: &'a mut Body,
    pub sharing: &'a mut Sharing,
    pub tokens: &'a [(Token<'a>, Range<usize>)],
    /// The last token taken, to point at when one is missing.
    pub latest: Range<usize>,
}

impl<'a> Parser<'a> {
    /// Adds what `rule` says to the body.
    pub fn rule(mut self, rule: &RuleText<'_>) -> Result<()> {
        // Prose that names its own rule stands for a definition elsewhere, not for a recursion.
        if rule.prose().is_some_and(|prose| cited_name(prose).eq_ignore_ascii_case(rule.name)) {
            self.take();
            self.gap(Gap::Prose);
            return Ok(());
        }
        let expr: Expr = self.alternation(0)?;
        self.body.alternatives.push(self.sharing.shared(expr));
        match self.take() {
            None => Ok(()),
            Some(_) => Err(self.fault(format!("this bracket closes nothing in `{}`", rule.name))),
        }
    }

    fn take(&mut self) -> Option<Token<'a>> {
        let ((token, range), rest) = self.tokens.split_first()?;
        (self.tokens, self.latest) = (rest, range.clone());
        Some(*token)
    }

    fn peek(&self) -> Option<Token<'a>> {
        self.tokens.first().map(|(token, _)| *token)
    }

    fn fault(&self, message: impl Into<String>) -> Error {
        Error::syntax(message).in_text(self.text, self.latest.clone())
    }

    fn gap(&mut self, gap: Gap) -> Expr {
        self.body.gaps.push((gap, self.latest.clone()));
        Expr::nothing()
    }

    fn alternation(&mut self, depth: usize) -> Result<Expr> {
        if depth > MAX_NESTING {
            return Err(limits::nested_too_deep().in_text(self.text, self.latest.clone()));
        }
        let mut choices: Vec<Expr> = Vec::new();
        loop {
            let mut parts: Vec<Expr> = Vec::new();
            while parts.is_empty() || !matches!(self.peek(), None | Some(Token::Mark('/' | ')' | ']'))) {
                let part: Expr = self.repetition(depth)?;
                parts.push(self.sharing.shared(part));
            }
            choices.push(Expr::concat(parts));
            if self.peek() != Some(Token::Mark('/')) {
                return Ok(Expr::union(choices));
            }
            self.take();
        }
    }

    fn repetition(&mut self, depth: usize) -> Result<Expr> {
        let Some(Token::Repeat(written)) = self.peek() else { return self.element(depth) };
        self.take();
        let (low, high): (&str, &str) = written.split_once(['*', '#']).unwrap_or((written, written));
        let count = |digits: &str| {
            (!digits.is_empty())
                .then(|| {
                    digits.parse::<u32>().map_err(|_| {
                        self.fault("a repeat is `n`, `*`, `n*`, `*m` or `n*m`, and a list the same with `#`, with numbers of a sensible size")
                    })
                })
                .transpose()
        };
        let (min, max): (u32, Option<u32>) = (count(low)?.unwrap_or(0), count(high)?);
        limits::check_repeat(min, max).map_err(|error| error.in_text(self.text, self.latest.clone()))?;
        let (mentions, gaps): (usize, usize) = (self.body.mentions.len(), self.body.gaps.len());
        let classes: usize = self.body.classes.len();
        let element: Expr = self.element(depth)?;
        if max != Some(0) && written.contains('#') {
            // A list holds its element twice, so nested ones double.
            let list: Expr = list(element, min, max);
            return list.check_limits().map(|()| list).map_err(|error| error.in_text(self.text, self.latest.clone()));
        }
        if max != Some(0) {
            return Ok(element.repeat(min, max));
        }
        // As in `0<pchar>`: what is never read need not be defined.
        self.body.mentions.truncate(mentions);
        self.body.gaps.truncate(gaps);
        self.body.classes.truncate(classes);
        Ok(Expr::epsilon())
    }

    fn element(&mut self, depth: usize) -> Result<Expr> {
        match self.take() {
            Some(Token::Name(name)) => Ok(self.mention(name, Gap::Undefined)),
            Some(Token::Prose(prose)) => match class_members(prose) {
                Some(members) => Ok(self.class(&members)),
                None => Ok(self.mention(cited_name(prose), Gap::Prose)),
            },
            Some(Token::Quoted(text, true)) => Ok(Expr::word(self.alphabet.symbols(text))),
            Some(Token::Quoted(text, false)) => Ok(self.caseless(text)),
            Some(Token::Numeric(written)) => self.numeric(written),
            Some(Token::Mark(open @ ('(' | '['))) => {
                let opening: Range<usize> = self.latest.clone();
                let inner: Expr = self.alternation(depth + 1)?;
                match (open, self.take()) {
                    ('(', Some(Token::Mark(')'))) => Ok(inner),
                    ('[', Some(Token::Mark(']'))) => Ok(inner.repeat(0, Some(1))),
                    _ => Err(Error::syntax(format!("this `{open}` is not closed")).in_text(self.text, opening)),
                }
            }
            Some(_) => Err(self.fault("expected a rule name, a string, a `%` value or a group here")),
            None => Err(self.fault("expected a rule name, a string, a `%` value or a group after this")),
        }
    }

    fn caseless(&mut self, text: &str) -> Expr {
        Expr::concat(self.alphabet.symbols(text).into_iter().map(|symbol| self.sharing.shared(either_case(symbol))))
    }

    /// The first of `members` without the others.
    fn class(&mut self, members: &[&str]) -> Expr {
        let all: Expr = self.class_member(members[0]);
        let left_out = members[1..].iter().map(|&member| {
            // Prose has plurals, as in `except CTLs`.
            let singular =
                member.strip_suffix('s').filter(|_| !self.numbers.contains_key(&member.to_ascii_lowercase()));
            self.class_member(singular.unwrap_or(member))
        });
        let class: Expr = all.difference(Expr::union(left_out));
        self.body.classes.push((class.clone(), self.latest.clone()));
        class
    }

    fn class_member(&mut self, written: &str) -> Expr {
        let member: Expr = match written.as_bytes() {
            [b'"' | b'\'' | b'<', ..] => self.caseless(&written[1..written.len() - 1]),
            [b'%', ..] => self.numeric(&written[1..]).unwrap_or_else(|_| self.gap(Gap::Prose)),
            _ => self.mention(written, Gap::Prose),
        };
        self.sharing.shared(member)
    }

    fn mention(&mut self, name: &str, if_unknown: Gap) -> Expr {
        let Some(&number) = self.numbers.get(&name.to_ascii_lowercase()) else { return self.gap(if_unknown) };
        self.body.mentions.push(number);
        Expr::new(Kind::Rule(RuleId::new(number)))
    }

    fn numeric(&mut self, written: &str) -> Result<Expr> {
        let malformed = || {
            self.fault(
                "expected `%b`, `%d` or `%x`, then a number, a range such as `%x30-39` or a sequence such as `%x0D.0A`",
            )
        };
        let radix: u32 = match written.as_bytes().first().map(u8::to_ascii_lowercase) {
            Some(b'b') => 2,
            Some(b'd') => 10,
            Some(b'x') => 16,
            _ => return Err(malformed()),
        };
        let is_range: bool = written.contains('-');
        let numbers = written[1..]
            .split(if is_range { '-' } else { '.' })
            .map(|digits| Symbol::from_str_radix(digits, radix).map_err(|_| malformed()));
        let numbers: Vec<Symbol> = numbers.gather::<Result<_>>()?;
        match numbers[..] {
            [first, last] if is_range && first > last => Err(self.fault("this range ends before it starts")),
            [first, last] if is_range && last <= self.alphabet.last() => {
                Ok(Expr::symbols(SymbolSet::range(first, last)))
            }
            [_, _, _, ..] if is_range => Err(malformed()),
            _ if numbers.iter().all(|&number| number <= self.alphabet.last() && char::from_u32(number).is_some()) => {
                Ok(Expr::word(numbers))
            }
            _ => Ok(self.gap(Gap::OutsideAlphabet)),
        }
    }
}

/// From `min` to `max` elements with commas between, as RFC 9110 has a sender write them: none is empty.
fn list(element: Expr, min: u32, max: Option<u32>) -> Expr {
    let blanks: Expr = Expr::symbols(SymbolSet::from_ranges([(9, 9), (32, 32)])).star();
    let more: Expr = Expr::concat([blanks.clone(), Expr::word(vec![','.into()]), blanks, element.clone()]);
    let some: Expr = Expr::concat([element, more.repeat(min.saturating_sub(1), max.map(|max| max - 1))]);
    if min == 0 { some.repeat(0, Some(1)) } else { some }
}

/// ABNF ignores the case of ASCII letters only.
fn either_case(symbol: Symbol) -> Expr {
    let letter: bool = u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_alphabetic());
    let other: Symbol = if letter { symbol ^ 0x20 } else { symbol };
    Expr::symbols(SymbolSet::from_ranges([(symbol, symbol), (other, other)]))
}
