//! Expressions: union binds loosest, then concatenation, then the star and the powers.

use super::cursor::Cursor;
use super::literal::Literal;
use super::names::Names;
use super::spelling::{EPSILON_WORDS, has_range, superscript};
use crate::alphabet::Symbol;
use crate::error::{Error, Result};
use crate::limits::{MAX_NESTING, check_repeat, nested_too_deep};
use crate::model::expr::{Expr, Kind, RuleId};

/// Reads a text that is one expression, perhaps under a title and over several lines.
pub(super) fn read(lines: &[Cursor<'_>]) -> Result<Expr> {
    let statements: Vec<Cursor<'_>> = joined(lines);
    let titles: usize = statements[..statements.len() - 1].iter().take_while(|line| is_prose(line.rest())).count();
    if let Some(second) = statements.get(titles + 1) {
        return Err(second
            .error("this line is not joined to the expression above it")
            .help("end the line above with `+` for a union or `·` for a concatenation, or begin a comment with `//`")
            .help("in a transition table, mark the start state with `->`; a list of words, one a line, is read as a word list"));
    }
    warn_of_other_notations(statements[titles]);
    parse(statements[titles], None)
}

/// The lines, with those that an operator or an open parenthesis ties together made one.
pub(super) fn joined<'a>(lines: &[Cursor<'a>]) -> Vec<Cursor<'a>> {
    let mut statements: Vec<Cursor<'a>> = Vec::new();
    let mut depth: usize = 0;
    for line in lines.iter().map(|line| line.trimmed()) {
        let continues = |above: &Cursor<'_>| {
            let operator = |c: Option<char>| matches!(c, Some('+' | '|' | '∪' | '·'));
            depth > 0 || operator(above.last()) && !above.rest().ends_with("^+") || operator(line.peek())
        };
        match statements.last_mut() {
            Some(above) if continues(above) => above.end = line.end,
            _ => statements.push(line),
        }
        let count = |sign: &str| line.rest().matches(sign).count();
        let quoted =
            |sign: char| count(&format!("\\{sign}")) + count(&format!("'{sign}'")) + count(&format!("\"{sign}\""));
        if line.rest().contains(['(', ')']) {
            depth = (depth + count("(") + quoted(')')).saturating_sub(count(")") + quoted('('));
        }
    }
    statements
}

/// Whether a line reads as a title and not as an expression.
pub(super) fn is_prose(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(20).collect();
    let is_word =
        |word: &&str| word.chars().filter(|c| c.is_alphabetic()).count() >= 3 && !word.contains(['*', '+', '|']);
    let capital: bool = line.starts_with(char::is_uppercase);
    line.ends_with(':') || words.iter().any(is_word) && words.len() >= if capital { 2 } else { 3 }
}

/// Warns of what a pattern or a set would mean by signs that are plain symbols here.
fn warn_of_other_notations(text: Cursor<'_>) {
    /// An exercise is short. In a long list, any of these may turn up by chance.
    const LONGEST_EXERCISE: usize = 1_000;
    let rest: &str = if text.rest().len() <= LONGEST_EXERCISE { text.rest() } else { "" };
    let part = |at: usize, length: usize| Cursor { at: text.at + at, end: text.at + at + length, ..text };
    let is_bare = |at: usize| !rest[..at].ends_with(['\\', '"', '\'']) && !rest[..at].ends_with("\\u");
    for (at, open) in rest.match_indices(['[', '{']).filter(|&(at, _)| is_bare(at)) {
        let Some((inner, after)) = rest[at + 1..].split_once(if open == "[" { ']' } else { '}' }) else { continue };
        let count: bool = !inner.is_empty() && inner.chars().all(|c| c.is_ascii_digit() || c == ',');
        let set: bool = inner.contains(',') && after.starts_with(['*', '^', '⁺']);
        if open == "[" && has_range(inner) || open == "{" && (count || set) && !rest[..at].ends_with('^') {
            part(at, inner.len() + 2).warn(
                "these brackets are read as symbols: textbook notation has no such operator",
                "write a union as `(a+b)`, a class as `⟦a-z⟧` and a power as `a^3`; or put `\\` before the bracket",
            );
        }
    }
    for word in EPSILON_WORDS {
        let alone = |at: usize| {
            !rest[..at].ends_with(char::is_alphabetic) && !rest[at + word.len()..].starts_with(char::is_alphabetic)
        };
        for (at, _) in rest.match_indices(word).filter(|&(at, _)| is_bare(at) && alone(at)) {
            let help: String =
                format!("write `ε` or `\\epsilon` for the empty string, or `\"{word}\"` for the letters");
            part(at, word.len()).warn(&format!("`{word}` is read as {} letters", word.len()), &help);
        }
    }
}

/// Reads the whole of `cursor` as an expression, in which `names` are unknowns.
pub(super) fn parse(cursor: Cursor<'_>, names: Option<&mut Names>) -> Result<Expr> {
    let mut parser: Parser<'_, '_> = Parser { cursor, names };
    let expr: Expr = parser.union(0)?;
    if !parser.cursor.is_empty() {
        return Err(parser.cursor.error_here("this `)` closes nothing").help("write `\\)` for the symbol"));
    }
    expr.check_limits()?;
    Ok(expr)
}

struct Parser<'a, 'n> {
    cursor: Cursor<'a>,
    names: Option<&'n mut Names>,
}

impl Parser<'_, '_> {
    fn union(&mut self, depth: usize) -> Result<Expr> {
        let mut parts: Vec<Expr> = vec![self.concatenation(depth)?];
        while matches!(self.cursor.peek(), Some('+' | '|' | '∪')) {
            self.cursor.bump();
            parts.push(self.concatenation(depth)?);
        }
        Ok(Expr::union(parts))
    }

    fn concatenation(&mut self, depth: usize) -> Result<Expr> {
        let mut parts: Vec<Expr> = Vec::new();
        let mut word: Vec<Symbol> = Vec::new();
        let mut needs_operand: bool = true;
        loop {
            self.cursor.skip_spaces();
            let start: Cursor<'_> = self.cursor;
            let mut factor: Expr = match start.peek() {
                None | Some('+' | '|' | '∪' | ')') if !needs_operand => break,
                Some('.' | '·') if !needs_operand => {
                    self.cursor.bump();
                    needs_operand = true;
                    continue;
                }
                None | Some('+' | '|' | '∪' | ')' | '.' | '·' | '*' | '^' | '⁺') => {
                    return Err(missing_operand(start));
                }
                Some('(') => self.group(depth)?,
                Some(_) => match self.names.as_mut().and_then(|names| names.take(&mut self.cursor)) {
                    Some(unknown) => Expr::new(Kind::Rule(RuleId::new(unknown))),
                    None => match self.literal()? {
                        Literal::One(symbol) if !self.power_follows() => {
                            word.push(symbol);
                            needs_operand = false;
                            continue;
                        }
                        Literal::One(symbol) => Expr::word(vec![symbol]),
                        Literal::Word(symbols) => Expr::word(symbols),
                        Literal::Set(symbols) => Expr::symbols(symbols),
                    },
                },
            };
            while self.power_follows() {
                let power: Cursor<'_> = self.cursor;
                let (min, max) = self.power()?;
                factor = factor.repeat(min, max);
                let checked: Result<()> = check_repeat(min, max).and_then(|()| factor.check_limits());
                checked.map_err(|error| error.in_text(&power.source.text, power.at..self.cursor.at))?;
            }
            parts.extend((!word.is_empty()).then(|| Expr::word(std::mem::take(&mut word))));
            parts.push(factor);
            needs_operand = false;
        }
        parts.extend((!word.is_empty()).then(|| Expr::word(word)));
        Ok(Expr::concat(parts))
    }

    fn literal(&mut self) -> Result<Literal> {
        let start: Cursor<'_> = self.cursor;
        if matches!(start.peek(), Some('-' | ':' | '→')) && self.cursor.eat_any(&["->", "→", "::="]).is_some() {
            return Err(start.up_to(&self.cursor).error("this arrow has no nonterminal before it").help(
                "a rule is `S -> aS | b`, and a transition `δ(q0, a) = q1`; put the arrow in quotes if it is text",
            ));
        }
        self.cursor.literal()
    }

    fn group(&mut self, depth: usize) -> Result<Expr> {
        let open: Cursor<'_> = self.cursor;
        if depth == MAX_NESTING {
            return Err(nested_too_deep().in_text(&open.source.text, open.at..open.at));
        }
        self.cursor.bump();
        let inner: Expr = self.union(depth + 1)?;
        if !self.cursor.eat(')') {
            return Err(open.error_here("this `(` is never closed").help("write `\\(` for the symbol"));
        }
        Ok(inner)
    }

    fn power_follows(&mut self) -> bool {
        self.cursor.skip_spaces();
        match self.cursor.peek() {
            Some('*' | '^' | '⁺') => true,
            Some(c) => !c.is_ascii() && superscript(c).is_some(),
            None => false,
        }
    }

    /// Takes `*`, `⁺`, `³` or `^` with its exponent, and returns the fewest and most repeats.
    fn power(&mut self) -> Result<(u32, Option<u32>)> {
        let start: Cursor<'_> = self.cursor;
        let caret: bool = self.cursor.eat('^');
        let braced: bool = caret && self.cursor.eat('{');
        let digit = |c: char| if caret { c.to_digit(10) } else { superscript(c) };
        let (mut count, mut digits): (u32, usize) = (0, 0);
        while let Some(value) = self.cursor.peek().and_then(digit) {
            self.cursor.bump();
            (count, digits) = (count.saturating_mul(10).saturating_add(value), digits + 1);
        }
        let counts: Option<(u32, Option<u32>)> = match digits {
            0 if self.cursor.eat('*') => Some((0, None)),
            0 if self.cursor.eat('+') || self.cursor.eat('⁺') => Some((1, None)),
            0 => None,
            2.. if caret && !braced => {
                return Err(start
                    .up_to(&self.cursor)
                    .error("it is not clear how many of these digits are the exponent")
                    .help("put the exponent in braces, as in `a^{12}`"));
            }
            _ => Some((count, Some(count))),
        };
        counts.filter(|_| !braced || self.cursor.eat('}')).ok_or_else(|| {
            start.error_here("`^` needs `*`, `+` or a number after it").help("write `\\^` for the symbol")
        })
    }
}

fn missing_operand(at: Cursor<'_>) -> Error {
    let before: &str = at.source.text[..at.at].trim_end();
    let place: Cursor<'_> = if at.is_empty() { Cursor { at: before.len(), ..at } } else { at };
    match at.peek() {
        _ if before.ends_with('+') => place
            .error_here("this `+` has nothing on its right")
            .help("`+` is union here: write `a^+` or `aa*` for one or more, and `\\+` for the symbol"),
        None | Some(')') => place.error_here("an expression is missing here").help("write `ε` for the empty string"),
        Some(c) => place
            .error_here(format!("this `{c}` has nothing on its left"))
            .help(format!("write `\\{c}` for the symbol")),
    }
}
