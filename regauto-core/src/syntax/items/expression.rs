//! Expressions, from the loosest operator to the tightest.

use super::cursor::Cursor;
use super::syntax::{Form, Function, Syntax};
use super::token::{Delimiter, Literal, Token, TokenKind};
use crate::error::{Error, Place, Result};
use crate::limits::{self, MAX_NESTING};

/// The words that open an item, and so never continue the one before.
const ITEM_WORDS: [&str; 8] = ["let", "language", "regex", "translator", "lexer", "assert", "use", "pub"];

impl Cursor<'_> {
    /// An expression.
    pub fn expression(&mut self) -> Result<Syntax> {
        self.expression_until(&[])
    }

    /// An expression that ends at any of the words `stops`, outside brackets.
    pub fn expression_until(&mut self, stops: &[&str]) -> Result<Syntax> {
        let mut stages: Vec<Syntax> = Vec::new();
        while stages.is_empty() || self.eat(">>") {
            let mut choices: Vec<Syntax> = Vec::new();
            while choices.is_empty() || self.eat("|") {
                choices.push(self.filter(stops)?);
            }
            stages.push(joined(choices, Form::Union));
        }
        Ok(joined(stages, Form::Compose))
    }

    /// From left to right, `&` and `-` amount to one intersection less one union.
    fn filter(&mut self, stops: &[&str]) -> Result<Syntax> {
        let first: Syntax = self.concat(stops)?;
        if !self.at("&") && !self.at("-") {
            return Ok(first);
        }
        let start: Place = first.place;
        let (mut kept, mut removed): (Vec<Syntax>, Vec<Syntax>) = (vec![first], Vec::new());
        loop {
            if self.at("->") {
                return Err(Error::syntax("`->` cannot stand inside an expression")
                    .help("the rule before this one may lack its `;`")
                    .at(self.place()));
            } else if self.eat("&") {
                kept.push(self.concat(stops)?);
            } else if self.eat("-") {
                removed.push(self.concat(stops)?);
            } else {
                return Ok(Syntax { form: Form::Filter(kept, removed), place: self.since(start) });
            }
        }
    }

    fn concat(&mut self, stops: &[&str]) -> Result<Syntax> {
        let mut parts: Vec<Syntax> = vec![self.term()?];
        loop {
            match self.peek(0) {
                Some(TokenKind::Word(word)) if stops.contains(&word.as_str()) || self.at_next_statement() => break,
                Some(TokenKind::Punct('!')) if !self.at("!=") => {}
                None | Some(TokenKind::Punct(_)) => break,
                Some(_) => {}
            }
            parts.push(self.term()?);
        }
        Ok(joined(parts, Form::Concat))
    }

    /// Whether a `;` has been forgotten before this word.
    pub(super) fn at_next_statement(&self) -> bool {
        let mut ahead: Cursor<'_> = *self;
        let word: Option<&str> = ahead.word(0);
        ahead.advance();
        let defines: bool = ahead.at("->") || ahead.at("=") && !ahead.at("==") && !ahead.at("=>");
        // `set` is also a good name for a definition, so only the `=` tells.
        let is_set: bool = word == Some("set")
            && matches!(ahead.peek(1), Some(TokenKind::Punct('=')))
            && !matches!(ahead.peek(2), Some(TokenKind::Punct(_)));
        word.is_some_and(|word| defines || (is_set || ITEM_WORDS.contains(&word)) && ahead.word(0).is_some())
    }

    /// A term. `literal` and `pattern` are no keywords, so one with either is read in both ways.
    fn term(&mut self) -> Result<Syntax> {
        let bangs: usize = self.rest().iter().take_while(|token| matches!(token.kind, TokenKind::Punct('!'))).count();
        let (Some(word @ ("literal" | "pattern")), Some(TokenKind::Group(Delimiter::Parentheses, _))) =
            (self.word(bangs), self.peek(bangs + 1))
        else {
            return self.term_of(Cursor::atom);
        };
        let mut after_call: Cursor<'_> = *self;
        let call: Result<Syntax> = after_call.term_of(Cursor::quoted);
        let sequence = self.term_of(Cursor::atom).and_then(|name| Ok(joined(vec![name, self.term()?], Form::Concat)));
        match (call, sequence) {
            (Ok(call), Ok(sequence)) => Ok(Syntax {
                place: call.place,
                form: Form::Either { word: word.to_owned(), call: Box::new(call), sequence: Box::new(sequence) },
            }),
            (Err(_), Ok(sequence)) => Ok(sequence),
            (call, Err(_)) => {
                *self = after_call;
                call
            }
        }
    }

    /// `literal(TEXT)` or `pattern(TEXT)`.
    fn quoted(&mut self) -> Result<Syntax> {
        let (start, is_pattern): (Place, bool) = (self.place(), self.word(0) == Some("pattern"));
        self.advance();
        let inner: Cursor<'_> = self.eat_group(Delimiter::Parentheses).ok_or_else(|| self.expected("`(`"))?;
        let form: Form = match inner.rest() {
            [Token { kind: TokenKind::Literal(bytes @ Literal::Bytes(_)), .. }] if !is_pattern => {
                Form::Literal(bytes.clone())
            }
            _ => whole(inner, |inner| inner.joined("a string", None)).map(if is_pattern {
                Form::Pattern
            } else {
                Form::Verbatim
            })?,
        };
        Ok(Syntax { form, place: self.since(start) })
    }

    /// What `atom` reads, with its complements, repeats and output.
    fn term_of(&mut self, atom: fn(&mut Self) -> Result<Syntax>) -> Result<Syntax> {
        let start: Place = self.place();
        let mut complements: usize = 0;
        while self.eat("!") {
            complements += 1;
        }
        let mut term: Syntax = atom(self)?;
        let mut repeats: usize = 0;
        while let Some((min, max)) = self.repeat()? {
            repeats += 1;
            if repeats > MAX_STACKED_REPEATS {
                return Err(Error::limit(format!(
                    "more than the limit of {MAX_STACKED_REPEATS} repeats follow each other here"
                ))
                .help("put parentheses round the inner ones")
                .at(self.since(start)));
            }
            term = Syntax { place: self.since(term.place), form: Form::Repeat(Box::new(term), min, max) };
        }
        if complements > MAX_NESTING {
            return Err(limits::nested_too_deep().at(self.since(start)));
        }
        // Two complements cancel; one pair stays so that the operand is still checked to be a language.
        for _ in 0..complements.min(2 - complements % 2) {
            term = Syntax { form: Form::Complement(Box::new(term)), place: self.since(start) };
        }
        if self.eat(":") {
            term = Syntax { form: Form::Emit(Box::new(term), self.output_term()?), place: self.since(start) };
            let place: Place = self.place();
            if self.repeat()?.is_some() {
                return Err(Error::syntax("an output cannot be repeated")
                    .help("to repeat the reading and the writing, use parentheses: `(\"a\":\"b\")*`")
                    .at(place));
            }
        }
        Ok(term)
    }

    fn atom(&mut self) -> Result<Syntax> {
        let start: Place = self.place();
        let form: Form = match (self.peek(0), self.peek(1)) {
            (Some(TokenKind::Literal(literal)), _) if literal.bytes().is_some() => Form::Literal(literal.clone()),
            (Some(TokenKind::Group(Delimiter::Parentheses, inner)), _) => {
                whole(self.over(inner, start), Cursor::expression)?.form
            }
            (Some(TokenKind::Word(word)), Some(TokenKind::Group(delimiter, inner))) => {
                match keyword_form(word, *delimiter, self.over(inner, self.rest()[1].place)) {
                    Some(form) => {
                        self.advance();
                        form?
                    }
                    None => Form::Name(word.clone()),
                }
            }
            (Some(TokenKind::Word(word)), Some(TokenKind::Punct('!')))
                if matches!(word.as_str(), "concat" | "include_str" | "format" | "stringify" | "env") =>
            {
                return Err(Error::syntax(format!("`{word}!` is not an expression of this macro"))
                    .help(
                        "put parts side by side to join them, name them with `let`, and read files with `file(\"…\")`",
                    )
                    .help("`pattern(…)` and `literal(…)` take `concat!` and `env!`")
                    .at(start));
            }
            (Some(TokenKind::Word(word)), _) => Form::Name(word.clone()),
            (found, _) => return Err(self.no_expression(found)),
        };
        self.advance();
        Ok(Syntax { form, place: self.since(start) })
    }

    fn no_expression(&self, found: Option<&TokenKind>) -> Error {
        let error: Error = self.expected("an expression");
        match found {
            Some(TokenKind::Group(Delimiter::Brackets, _)) => {
                error.help("a class of characters goes in a pattern, `r\"[a-z]\"`; an optional part is `E?`")
            }
            Some(TokenKind::Literal(Literal::Integer(_))) => error.help("digits to match go in quotes: `\"0\"`"),
            Some(TokenKind::Punct('.')) => error.help("`any` is any one symbol"),
            Some(TokenKind::Punct('/' | '^')) => error.help("a pattern is a raw string: `r\"…\"`"),
            None | Some(TokenKind::Punct(';' | '|')) => error.help("the empty string is `\"\"`"),
            _ => error,
        }
    }
}

/// How many repeats may follow one atom, which bounds the depth that one level of brackets adds.
const MAX_STACKED_REPEATS: usize = 4;

/// The form that `word` and the group after it make, unless `word` is only a name.
fn keyword_form(word: &str, delimiter: Delimiter, inner: Cursor<'_>) -> Option<Result<Form>> {
    let call =
        |function: Function| whole(inner, Cursor::expression).map(|argument| Form::Call(function, Box::new(argument)));
    Some(match (word, delimiter) {
        ("grammar", Delimiter::Braces) => inner.grammar(),
        ("automaton", Delimiter::Braces) => inner.automaton(),
        ("rewrite", Delimiter::Braces) => inner.rewrite(),
        ("reverse", Delimiter::Parentheses) => call(Function::Reverse),
        ("ignore_case", Delimiter::Parentheses) => call(Function::IgnoreCase),
        ("inverse", Delimiter::Parentheses) => call(Function::Inverse),
        ("inputs", Delimiter::Parentheses) => call(Function::Inputs),
        ("outputs", Delimiter::Parentheses) => call(Function::Outputs),
        ("words", Delimiter::Parentheses) => whole(inner, Cursor::text).map(Form::Words),
        ("textbook", Delimiter::Parentheses) => whole(inner, Cursor::text).map(Form::Textbook),
        ("jflap", Delimiter::Parentheses) => whole(inner, Cursor::text).map(Form::Jflap),
        ("abnf", Delimiter::Parentheses) => whole(inner, |inner| {
            let text = inner.text()?;
            inner.expect(",").map_err(|error| error.help("name the rule to compile: `abnf(file(\"uri.abnf\"), \"URI\")`"))?;
            Ok(Form::Abnf(text, inner.string("the name of a rule as a string")?.into()))
        }),
        ("file", Delimiter::Parentheses) => Err(Error::syntax("a file is not an expression by itself")
            .help("say what it holds: `pattern(file(…))`, `abnf(file(…), \"rule\")`, `words(file(…))`, `textbook(file(…))` or `jflap(file(…))`")
            .at(inner.place())),
        _ => return None,
    })
}

/// What `parse` reads, which must be all that is in the brackets but for a last comma.
fn whole<'t, T>(mut inner: Cursor<'t>, parse: fn(&mut Cursor<'t>) -> Result<T>) -> Result<T> {
    let parsed: T = parse(&mut inner)?;
    inner.eat(",");
    inner.finish().map(|()| parsed)
}

fn joined(mut parts: Vec<Syntax>, join: fn(Vec<Syntax>) -> Form) -> Syntax {
    if parts.len() == 1 {
        return parts.swap_remove(0);
    }
    parts.shrink_to_fit();
    Syntax { place: parts[0].place.to(parts[parts.len() - 1].place), form: join(parts) }
}
