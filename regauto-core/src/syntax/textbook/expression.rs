//! Expressions: union binds loosest, then concatenation, then the star and the powers.

use super::cursor::Cursor;
use super::doubts;
use super::lines::{is_prose, joined};
use super::literal::Literal;
use super::spelling::superscript;
use super::vocabulary::Names;
use crate::alphabet::{Symbol, SymbolSet};
use crate::error::{Error, Result};
use crate::limits::{MAX_NESTING, check_repeat, check_size, nested_too_deep};
use crate::model::expr::{Expr, Kind, RuleId};
use crate::util::{Gather, PushAll};

const COUNTS: &str = "only `regauto pump --length` takes a language with counts, such as `{a^n b^n | n ≥ 0}`";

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
    doubts::of_other_notations(statements[titles], Cursor::warn);
    doubts::of_statement(statements[titles]);
    parse(statements[titles].without_full_stop(), None)
}

/// Reads the right side of an equation or of an extended rule.
pub(super) fn side(text: Cursor<'_>, names: &mut Names) -> Result<Expr> {
    doubts::of_other_notations(text, Cursor::hint);
    parse(text.trimmed().without_full_stop(), Some(names))
}

/// Reads the whole of `cursor` as an expression, in which `names` are unknowns.
pub(super) fn parse(cursor: Cursor<'_>, names: Option<&mut Names>) -> Result<Expr> {
    let mut parser: Parser<'_, '_> = Parser {
        cursor,
        names,
        open_sets: 0,
        last_brace: cursor.rest().rfind('}').map(|at| cursor.at + at),
        leaves: 0,
    };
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
    /// Inside a set, `,`, `;` and `}` are signs.
    open_sets: usize,
    last_brace: Option<usize>,
    /// The symbols and names so far: the least size that the whole can have.
    leaves: u64,
}

impl<'a> Parser<'a, '_> {
    fn union(&mut self, depth: usize) -> Result<Expr> {
        let mut parts: Vec<Expr> = Vec::new();
        loop {
            let start: Cursor<'_> = self.cursor;
            parts.push(self.concatenation(depth)?);
            let goes_on: bool = matches!(self.cursor.peek(), Some('+' | '|' | '∪'));
            if goes_on || parts.len() > 1 || self.open_sets > 0 {
                doubts::of_alternative(start.up_to(&self.cursor));
            }
            if !goes_on {
                return Ok(Expr::union(parts));
            }
            self.cursor.bump();
        }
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
                Some(',' | ';' | '}') if self.open_sets > 0 && needs_operand => return Err(missing_operand(start)),
                Some(',' | ';' | '}') if self.open_sets > 0 => break,
                Some('(') => self.group(depth)?,
                Some('{') if self.last_brace > Some(start.at) && !doubts::is_count(start) => self.set(depth)?,
                Some(_) => match self.count_leaf().map(|()| self.named())? {
                    Some(named) => named,
                    None => match self.literal(!needs_operand)? {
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
                checked.map_err(|error| power.source.locate(error, power.at..self.cursor.at))?;
            }
            parts.push_all((!word.is_empty()).then(|| start.source.shared(Expr::word(std::mem::take(&mut word)))));
            parts.push(self.cursor.source.shared(factor));
            needs_operand = false;
        }
        parts.push_all((!word.is_empty()).then(|| self.cursor.source.shared(Expr::word(word))));
        Ok(self.cursor.source.shared(Expr::concat(parts)))
    }

    fn count_leaf(&mut self) -> Result<()> {
        self.leaves += 1;
        check_size(self.leaves).map_err(|error| self.cursor.locate_here(error))
    }

    /// Takes an unknown, a declared terminal or the declared alphabet, if one is next.
    fn named(&mut self) -> Option<Expr> {
        if let Some(terminals) = self.cursor.source.terminals() {
            if self.cursor.eat('Σ') || self.cursor.eat('∑') {
                return terminals.any.clone();
            }
            // A terminal of one sign keeps its usual meaning, and only a capital would be taken for a name.
            let mut ahead: Cursor<'_> = self.cursor;
            let is_name = |word: &&[Symbol]| word.len() > 1 || self.cursor.peek().is_some_and(char::is_uppercase);
            if let Some(word) =
                terminals.take(&mut ahead, self.names.as_deref()).map(|one| &one.word[..]).filter(is_name)
            {
                self.cursor = ahead;
                return Some(Expr::word(word.to_vec()));
            }
        }
        self.names.as_mut()?.take(&mut self.cursor).map(|unknown| Expr::new(Kind::Rule(RuleId::new(unknown))))
    }

    fn literal(&mut self, after_operand: bool) -> Result<Literal> {
        let start: Cursor<'_> = self.cursor;
        doubts::of_sign(start, after_operand);
        if matches!(start.peek(), Some('-' | ':' | '→')) && self.cursor.eat_any(&["->", "→", "::="]).is_some() {
            return Err(start.up_to(&self.cursor).error("this arrow has no nonterminal before it").help(
                "a rule is `S -> aS | b`, and a transition `δ(q0, a) = q1`; put the arrow in quotes if it is text",
            ));
        }
        self.cursor.literal()
    }

    /// Takes an opening bracket, and returns its place.
    fn open(&mut self, depth: usize) -> Result<Cursor<'a>> {
        let open: Cursor<'a> = self.cursor;
        if depth == MAX_NESTING {
            return Err(open.locate_here(nested_too_deep()));
        }
        self.cursor.bump();
        Ok(open)
    }

    /// Takes `{01, 10}`, `{a+b}` or `{0, …, 9}`.
    fn set(&mut self, depth: usize) -> Result<Expr> {
        let open: Cursor<'_> = self.open(depth)?;
        if has_condition(self.cursor) {
            return Err(open.error_here("a set that is given by a condition cannot be read").help(COUNTS));
        }
        let mut members: Vec<Expr> = Vec::new();
        self.open_sets += 1;
        // An empty set is work too.
        if { self.cursor }.eat('}') {
            open.source.count_member()?;
        }
        while !self.cursor.eat('}') {
            if !members.is_empty() && !self.eat_comma() {
                return Err(open.error_here("this `{` is never closed").help("write `\\{` for the symbol"));
            }
            open.source.count_member()?;
            self.cursor.skip_spaces();
            let dots: Cursor<'_> = self.cursor;
            if !self.cursor.eat_ellipsis() {
                members.push(self.union(depth + 1)?);
                continue;
            }
            let last: Option<Expr> = self.eat_comma().then(|| self.union(depth + 1)).transpose()?;
            let single =
                |member: Option<&Expr>| if let Kind::Symbols(set) = member?.kind() { set.as_single() } else { None };
            match (single(members.last()), single(last.as_ref())) {
                (Some(first), Some(last)) if first < last => {
                    members.push(Expr::symbols(SymbolSet::range(first + 1, last)))
                }
                _ => {
                    return Err(dots
                        .error_here("dots stand only for the symbols between two others")
                        .help("write `{0, …, 9}` for a range, or an expression such as `a*` for an endless set"));
                }
            }
        }
        self.open_sets -= 1;
        Ok(Expr::union(members))
    }

    fn eat_comma(&mut self) -> bool {
        self.cursor.eat(',') || self.cursor.eat(';')
    }

    fn group(&mut self, depth: usize) -> Result<Expr> {
        let open: Cursor<'_> = self.open(depth)?;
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
            start.error_here("`^` needs `*`, `+` or a number after it").help("write `\\^` for the symbol").help(COUNTS)
        })
    }
}

/// Whether the set whose inside begins at `text` is one such as `{w | w ends in 01}`.
fn has_condition(text: Cursor<'_>) -> bool {
    let length: usize = text
        .rest()
        .char_indices()
        .take(100)
        .take_while(|&(_, c)| c != '}')
        .last()
        .map_or(0, |(at, c)| at + c.len_utf8());
    let inner: &str = &text.rest()[..length];
    let is_variable: bool =
        matches!(inner.split_whitespace().take(2).gather::<Vec<&str>>()[..], ["w" | "x", "∈" | "in"]);
    is_variable
        || inner.split_once(['|', '∣', ':']).is_some_and(|(before, condition)| {
            !before.ends_with(['\\', '"', '\''])
                && (condition.contains(['∈', '≥', '≤', '≠', '=', '<', '>']) || is_prose(condition.trim()))
        })
}

fn missing_operand(at: Cursor<'_>) -> Error {
    let before: &str = at.source.text[..at.at].trim_end();
    let place: Cursor<'_> = if at.is_empty() { Cursor { at: before.len(), ..at } } else { at };
    match at.peek() {
        _ if before.ends_with('+') => place
            .error_here("this `+` has nothing on its right")
            .help("`+` is union here: write `a^+` or `aa*` for one or more, and `\\+` for the symbol"),
        None | Some(')' | '}' | ',' | ';') => {
            place.error_here("an expression is missing here").help("write `ε` for the empty string")
        }
        Some(c) => place
            .error_here(format!("this `{c}` has nothing on its left"))
            .help(format!("write `\\{c}` for the symbol")),
    }
}
